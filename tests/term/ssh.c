/* The viewer through a real ssh and sshd, and a slow link between them. */
#include "support/pty.h"
#include "support/run.h"
#include "support/suite.h"

#include <stdio.h>
#include <string.h>

#define OVER_SSH "sh '" SOURCE_DIR "/tests/support/over-ssh' '" BUILD_DIR "' ssh 512 40"
#define VIEWER "'" PROGRAM "' --color truecolor '" SAMPLES "/globe.obj'"

enum { COLUMNS = 60, ROWS = 20 };

static bool has_openssh(void)
{
    Run run = run_shell("PATH=$PATH:/usr/sbin:/usr/local/sbin; command -v sshd && command -v ssh");
    const bool found = run.status == 0;
    run_free(&run);
    return found;
}

/* The picture to expect comes from --print, and never passes through the pacer. The first frame is
 * only a draft of it. */
START_TEST(the_final_screen_is_exact_and_no_answer_leaks)
{
    if (!has_openssh()) {
        puts("SKIP: OpenSSH's client and server are needed");
        return;
    }
    const PtySetup setup = {.columns = COLUMNS, .rows = ROWS};
    Pty *printed = pty_start((PtySetup){.columns = COLUMNS, .rows = ROWS + 1},
                             VIEWER " --print --size %dx%d --view top", COLUMNS, ROWS);
    ck_assert_int_eq(pty_wait_end(printed), 0);

    Pty *pty = pty_start(setup, "exec " OVER_SSH " \"" VIEWER " --no-status; echo left with \\$?;"
                                " read -r line; echo read \\${#line} characters\"");
    pty_wait_output(pty, 0, "\033[5n");
    const char *question = memmem(pty->output.bytes, pty->output.length, "\033[5n", 4);
    ck_assert_uint_lt((size_t)(question - pty->output.bytes), printed->output.length / 2);
    pty_type(pty, "llllllllkkkk7");
    pty_wait_same(pty, printed, ROWS);

    const size_t sharp = pty->output.length;
    pty_type(pty, "l");
    pty_wait_output(pty, sharp, "\033[5n");
    pty_type(pty, "q");
    pty_wait_text(pty, "left with 0");
    pty_type(pty, "\r");
    pty_wait_text(pty, "read 0 characters");
    ck_assert_int_eq(pty_wait_end(pty), 0);
    pty_close(pty);
    pty_close(printed);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("ssh");
    TCase *tests = suite_case(suite, "ssh");
    tcase_add_checked_fixture(tests, scratch_enter, scratch_leave);
    tcase_add_test(tests, the_final_screen_is_exact_and_no_answer_leaks);
    return suite;
}
