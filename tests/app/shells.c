/* The completions, with a real Tab in the real shells. */
#include "base/memory.h"
#include "support/pty.h"
#include "support/run.h"
#include "support/suite.h"

#include <stdio.h>

/* `setup` writes what `start` reads. Zsh finds its file as it would an installed one. */
static const struct {
    const char *name, *setup, *start;
} SHELLS[] = {
    {"bash", "{ cat completion; echo 'PS1=\"ready \"'; } >bashrc", "bash --rcfile bashrc"},
    {"zsh",
     "mv completion _ttymesh && "
     "echo 'fpath=($PWD $fpath); autoload -U compinit; compinit -u -D; PS1=\"ready \"' >.zshrc",
     "zsh --no-globalrcs"},
    {"fish", "echo 'function fish_prompt; echo \"ready \"; end' >>completion",
     "fish --no-config --init-command 'source completion'"},
};

static const struct {
    const char *keys, *arguments;
} LINES[] = {
    {"ttymesh --no-st\t\r", "<--no-status>"},
    {"ttymesh --view cava\t\r", "<--view><cavalier>"},
    {"ttymesh --glyphs=bra\t\r", "<--glyphs=braille>"},
    {"ttymesh --ortho tea\t\r", "<--ortho><tea pot.obj>"},
    {"ttymesh --output pic\t\r", "<--output><picture.png>"},
    {"ttymesh --output=pic\t\r", "<--output=picture.png>"},
    {"ttymesh --fov pic\t\r", "<--fov><pic>"},
};

static bool is_at_prompt(Pty *pty, const void *context)
{
    (void)context;
    struct termios modes;
    ck_assert_int_eq(tcgetattr(pty->slave, &modes), 0);
    return (modes.c_lflag & ICANON) == 0 && pty_shows(pty, "ready");
}

START_TEST(tab_completes_options_values_and_files)
{
    Run run = run_shell("command -v %s", SHELLS[_i].name);
    const bool installed = run.status == 0;
    run_free(&run);
    if (!installed) {
        printf("SKIP: %s is not installed\n", SHELLS[_i].name);
        return;
    }
    /* In the shell, ttymesh is a script that clears the screen and shows its arguments. */
    file_put_text("ttymesh", "#!/bin/sh\nprintf '\\033[H\\033[2J'; printf '<%s>' \"$@\"; echo\n");
    run = run_shell("ttymesh --completion %s >completion && %s && chmod +x ttymesh && "
                    "touch 'tea pot.obj' picture.png",
                    SHELLS[_i].name, SHELLS[_i].setup);
    ck_assert_msg(run.status == 0, "%s", run.err);
    run_free(&run);

    Pty *pty = pty_start((PtySetup){0},
                         "unset XDG_CONFIG_HOME XDG_DATA_HOME INPUTRC HISTFILE; "
                         "exec env HOME=\"$PWD\" ZDOTDIR=\"$PWD\" PATH=\"$PWD:$PATH\" %s",
                         SHELLS[_i].start);
    for (size_t i = 0; i < COUNT_OF(LINES); i++) {
        pty_wait(pty, is_at_prompt, NULL, "the prompt");
        pty_type(pty, LINES[i].keys);
        pty_wait_text(pty, LINES[i].arguments);
    }
    pty_wait(pty, is_at_prompt, NULL, "the prompt");
    pty_type(pty, "exit\r");
    ck_assert_int_eq(pty_wait_end(pty), 0);
    pty_close(pty);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("shells");
    TCase *tcase = suite_case(suite, "shells");
    tcase_add_checked_fixture(tcase, scratch_enter, scratch_leave);
    tcase_add_loop_test(tcase, tab_completes_options_values_and_files, 0, COUNT_OF(SHELLS));
    return suite;
}
