/* Walks through the viewer inside real tmux and GNU screen, each on a socket of its own. The pty
 * is the terminal outside them. */
#include "support/run.h"
#include "support/suite.h"
#include "support/viewing.h"

#include <stdio.h>
#include <string.h>

/* The picture is in ASCII, which both pass on unchanged. */
#define PLAIN "--glyphs ascii --color none "
#define PROMPT "prompt>"

static bool installed(const char *program)
{
    Run run = run_shell("command -v %s", program);
    const bool found = run.status == 0;
    run_free(&run);
    if (!found) {
        printf("SKIP: %s is not installed\n", program);
        (void)fflush(stdout);
    }
    return found;
}

static void walk_through(Pty *pty)
{
    pty_wait_text(pty, PROMPT);
    pty_type(pty, "ttymesh " PLAIN BARN "\r");
    viewing_expect(pty, PLAIN BARN);
    pty_type(pty, "7");
    viewing_expect(pty, PLAIN "--view top " BARN);

    pty_type(pty, "\x1a");
    pty_wait_text(pty, "Stopped");
    pty_type(pty, "fg\r");
    viewing_expect(pty, PLAIN "--view top " BARN);
    pty_resize(pty, 100, 30);
    viewing_expect(pty, PLAIN "--view top " BARN);

    pty_type(pty, "?");
    pty_wait_text(pty, "orbit");
}

static bool shows_third_prompt(Pty *pty, const void *unused)
{
    (void)unused;
    int count = 0;
    for (const char *at = pty_text(pty); (at = strstr(at, PROMPT)) != NULL; at++) {
        count++;
    }
    return count == 3;
}

/* A stray answer would spoil the command. */
static void quit_to_a_working_shell(Pty *pty)
{
    pty_type(pty, "q");
    pty_wait(pty, shows_third_prompt, NULL, "the prompt");
    pty_type(pty, "echo status $?\r");
    pty_wait_text(pty, "status 0");
    pty_type(pty, "exit\r");
    pty_wait_end(pty);
    pty_close(pty);
}

START_TEST(in_tmux)
{
    if (!installed("tmux")) {
        return;
    }
    /* If the test fails, its pty closes and the server goes with the client. */
    file_put_text("tmux.conf", "set -g status off\nset -g exit-unattached on\n");
    Pty *pty = pty_start((PtySetup){0},
                         "SHELL=/bin/sh exec tmux -S socket -f tmux.conf new-session \"PS1='" PROMPT
                         "' ENV= sh -i\"");
    walk_through(pty);
    pty_type(pty, "?1");
    viewing_expect(pty, PLAIN "--view front " BARN);
    ck_assert(pty->mouse);
    pty_type(pty, "\033[<0;40;10M\033[<32;50;12M\033[<0;50;12m");
    pty_wait_no_text(pty, "front");
    quit_to_a_working_shell(pty);
}
END_TEST

START_TEST(in_gnu_screen)
{
    if (!installed("screen")) {
        return;
    }
    file_put_text("screenrc", "altscreen on\nautodetach off\nstartup_message off\ndeflogin off\n");
    Pty *pty = pty_start(
        (PtySetup){.background = "rgb:0/0/0"},
        "mkdir -m 700 sockets; SCREENDIR=$PWD/sockets exec screen -c screenrc env PS1='" PROMPT
        "' ENV= sh -i");
    walk_through(pty);
    quit_to_a_working_shell(pty);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("multiplexers");
    TCase *tcase = suite_case(suite, "multiplexers");
    tcase_add_checked_fixture(tcase, scratch_enter, scratch_leave);
    tcase_add_test(tcase, in_tmux);
    tcase_add_test(tcase, in_gnu_screen);
    return suite;
}
