/* However the viewer ends or stops, it leaves a working terminal and no answer for the shell. */
#include "base/memory.h"
#include "support/run.h"
#include "support/suite.h"
#include "support/viewing.h"

#include <signal.h>
#include <sys/wait.h>

/* Over SSH the viewer waits longer for an answer, so a busy machine cannot fail these tests. */
#define REMOTE "export SSH_TTY=/dev/pts/0; "
#define PASTE_OFF "\033[?2004l"

static void assert_died_by(Pty *pty, int number)
{
    pty_wait_end(pty);
    ck_assert(WIFSIGNALED(pty->status));
    ck_assert_int_eq(WTERMSIG(pty->status), number);
    pty_assert_restored(pty);
    pty_close(pty);
}

/* A sanitizer would turn a crash into a report and an exit status. */
static Pty *start_spinning(void)
{
    Pty *pty = pty_start((PtySetup){0},
                         "ASAN_OPTIONS=$ASAN_OPTIONS:handle_segv=0:handle_sigbus=0:handle_sigfpe=0 "
                         "exec ttymesh --spin " CUBE);
    pty_wait_text(pty, STATUS_HINT);
    ck_assert(pty->alternate_screen && pty->cursor_hidden && pty->mouse);
    return pty;
}

START_TEST(q_leaves_the_screen_as_it_was)
{
    Pty *pty = pty_start((PtySetup){0}, "echo before; ttymesh " CUBE " && echo after");
    pty_wait_text(pty, STATUS_HINT);
    pty_type(pty, "q");
    ck_assert_int_eq(pty_wait_end(pty), 0);
    ck_assert_int_eq(pty_cell(pty, 0, 0).chars[0], 'b');
    ck_assert_int_eq(pty_cell(pty, 0, 1).chars[0], 'a');
    ck_assert_int_eq(pty_ink(pty, 24), 11);
    pty_assert_restored(pty);
    pty_close(pty);
}
END_TEST

START_TEST(without_an_alternate_screen_the_prompt_gets_an_empty_row)
{
    Pty *pty = viewing_start((PtySetup){.term = "vt100"}, CUBE);
    pty_signal(pty, _i == 0 ? SIGTERM : SIGABRT);
    pty_wait_end(pty);
    ck_assert_int_gt(pty_ink(pty, 23), 0);
    ck_assert_int_eq(pty_ink(pty, 24), pty_ink(pty, 23));
    pty_close(pty);
}
END_TEST

static const int FATAL_SIGNALS[] = {SIGINT,  SIGTERM, SIGQUIT, SIGHUP, SIGUSR1,
                                    SIGSEGV, SIGBUS,  SIGFPE,  SIGILL, SIGABRT};

START_TEST(a_signal_restores_the_terminal_and_then_kills)
{
    Pty *pty = start_spinning();
    pty_signal(pty, FATAL_SIGNALS[_i]);
    assert_died_by(pty, FATAL_SIGNALS[_i]);
}
END_TEST

/* The script must not end first, or the shell would take a terminal that is not yet restored. */
START_TEST(a_signal_key_also_ends_the_script_around_the_viewer)
{
    Pty *pty = pty_start((PtySetup){0}, "ttymesh " CUBE "; echo carried on");
    pty_wait_text(pty, STATUS_HINT);
    pty_type(pty, _i == 0 ? "\x03" : "\x1c");
    pty_wait_end(pty);
    ck_assert(!pty_shows(pty, "carried on"));
    assert_died_by(pty, _i == 0 ? SIGINT : SIGQUIT);
}
END_TEST

START_TEST(ctrl_backslash_quits)
{
    Pty *pty = start_spinning();
    pty_type(pty, "\x1c");
    assert_died_by(pty, SIGQUIT);
}
END_TEST

START_TEST(ctrl_s_does_not_freeze_it)
{
    Pty *pty = viewing_start((PtySetup){0}, CUBE);
    pty_type(pty, "\x13");
    viewing_quit(pty, 0);
}
END_TEST

START_TEST(a_dropped_connection_ends_it_even_with_sighup_ignored)
{
    const bool ignored = _i & 1;
    Pty *pty = pty_start((PtySetup){0}, "%s exec ttymesh %s " CUBE, ignored ? "trap '' HUP;" : "",
                         _i & 2 ? "--spin" : "");
    pty_wait_text(pty, STATUS_HINT);
    pty_hang_up(pty);
    ck_assert_int_eq(pty_wait_end(pty), ignored ? 1 : 128 + SIGHUP);
    pty_close(pty);
}
END_TEST

START_TEST(sigterm_ends_it_while_the_terminal_takes_no_output)
{
    Pty *pty = start_spinning();
    ck_assert_int_eq(tcflow(pty->slave, TCOOFF), 0);
    pty_signal(pty, SIGTERM);
    ck_assert_int_eq(pty_wait_end(pty), 128 + SIGTERM);
    struct termios modes;
    ck_assert_int_eq(tcgetattr(pty->slave, &modes), 0);
    ck_assert_uint_eq(modes.c_lflag, pty->first_modes.c_lflag);
    pty_close(pty);
}
END_TEST

/* The answers to the first questions and frames are all still on their way. */
START_TEST(late_answers_do_not_reach_the_shell)
{
    enum { QUIT, SUSPEND, TERMINATE, CRASH };
    Pty *pty = pty_start((PtySetup){.background = "rgb:0/0/0"}, REMOTE "exec ttymesh " CUBE);
    pty->holding = true;
    pty_wait_output(pty, 0, "\033[5n");
    if (_i == QUIT || _i == SUSPEND) {
        pty_type(pty, _i == QUIT ? "q" : "\x1a");
    } else {
        pty_signal(pty, _i == TERMINATE ? SIGTERM : SIGABRT);
    }
    pty_wait_output(pty, 0, PASTE_OFF);
    pty_linger(pty, 0.1);
    pty->holding = false;
    if (_i == SUSPEND) {
        pty_wait_stop(pty);
    } else {
        pty_wait_end(pty);
    }
    pty_assert_restored(pty);
    pty_close(pty);
}
END_TEST

/* Types `q`, and waits until the viewer has asked its last question, which stays unanswered. */
static Pty *quit_on_a_stalled_link(void)
{
    Pty *pty = viewing_start((PtySetup){.background = "rgb:ff/ff/ff"}, CUBE);
    viewing_expect(pty, AS_XTERM "--background light " CUBE); /* it has had a reply */
    pty->holding = true;
    pty_type(pty, "q");
    pty_wait_output(pty, 0, PASTE_OFF "\033[c");
    return pty;
}

START_TEST(a_signal_during_the_wait_for_answers_is_heeded)
{
    Pty *pty = quit_on_a_stalled_link();
    pty_signal(pty, SIGTERM);
    ck_assert_int_eq(pty_wait_end(pty), 128 + SIGTERM);
    ck_assert(!pty->alternate_screen);
    pty_close(pty);
}
END_TEST

/* The replies to the first questions come while it leaves, and the frame's answer later still. */
START_TEST(a_terminal_that_replies_late_is_waited_for_to_the_end)
{
    Pty *pty = pty_start((PtySetup){.mute = true}, REMOTE "exec ttymesh " CUBE);
    pty_wait_text(pty, STATUS_HINT);
    pty_type(pty, "q");
    pty_wait_output(pty, 0, PASTE_OFF);
    pty_type(pty, "\033[?62c");
    pty_wait_output(pty, 0, PASTE_OFF "\033[c");
    pty_type(pty, "\033[0n\033[?62c\033[?62c");
    ck_assert_int_eq(pty_wait_end(pty), 0);
    pty_assert_restored(pty);
    pty_close(pty);
}
END_TEST

/* The shell has the terminal by then, so a question's reply would be typed at its prompt. */
START_TEST(killed_after_sigstop_it_ends_and_asks_nothing)
{
    Pty *pty = viewing_start((PtySetup){0}, CUBE);
    viewing_expect(pty, AS_XTERM CUBE);
    pty_signal(pty, SIGSTOP);
    pty_wait_stop(pty);
    pty_take_terminal(pty);
    pty_type(pty, "for the shell\n");
    const size_t from = pty->output.length;
    pty_signal(pty, SIGTERM);
    pty_continue(pty);
    ck_assert_int_eq(pty_wait_end(pty), 128 + SIGTERM);
    ck_assert(!pty_wrote(pty, from, PASTE_OFF "\033[c") && !pty->alternate_screen &&
              !pty->cursor_hidden && !pty->mouse);
    struct termios modes;
    ck_assert_int_eq(tcgetattr(pty->slave, &modes), 0);
    ck_assert_uint_eq(modes.c_lflag, pty->first_modes.c_lflag);
    pty_close(pty);
}
END_TEST

/* As when a script around it is stopped. It learns of that from the first line that is typed. */
START_TEST(when_the_shell_takes_the_terminal_it_stops_and_can_be_killed)
{
    Pty *pty = viewing_start((PtySetup){0}, CUBE);
    viewing_expect(pty, AS_XTERM CUBE);
    pty_take_terminal(pty);
    pty_type(pty, "for the shell\n");
    pty_wait_stop(pty);
    ck_assert(!pty->alternate_screen && !pty->cursor_hidden && !pty->mouse);
    pty_signal(pty, SIGTERM);
    pty_continue(pty);
    ck_assert_int_eq(pty_wait_end(pty), 128 + SIGTERM);
    pty_close(pty);
}
END_TEST

/* It would otherwise leave and take the screen again, for as long as the line is unread. */
START_TEST(when_it_cannot_stop_for_the_shell_it_ends)
{
    Pty *pty = pty_start((PtySetup){0}, "trap '' TSTP TTOU; exec ttymesh " CUBE);
    viewing_expect(pty, AS_XTERM CUBE);
    pty_take_terminal(pty);
    pty_type(pty, "for the shell\n");
    ck_assert_int_eq(pty_wait_end(pty), 128 + SIGHUP);
    ck_assert(!pty->alternate_screen && !pty->cursor_hidden && !pty->mouse);
    pty_close(pty);
}
END_TEST

START_TEST(mouse_reports_on_their_way_do_not_reach_the_shell)
{
    Pty *pty = viewing_start((PtySetup){0}, CUBE);
    viewing_expect(pty, AS_XTERM CUBE);
    pty->holding = true;
    pty_type(pty, "q");
    pty_wait_output(pty, 0, PASTE_OFF);
    pty_linger(pty, 0.1);
    pty_type(pty, "\033[<64;10;10M");
    pty->holding = false;
    ck_assert_int_eq(pty_wait_end(pty), 0);
    pty_assert_restored(pty);
    pty_close(pty);
}
END_TEST

START_TEST(suspend_and_fg_work_with_a_resize_between)
{
    Pty *pty = viewing_start((PtySetup){0}, CUBE);
    for (int round = 0; round < 2; round++) {
        if (round == 0) {
            pty_type(pty, "\x1a");
        } else {
            pty_signal(pty, SIGTSTP);
        }
        pty_wait_stop(pty);
        pty_assert_restored(pty);
        pty_resize(pty, 60 + 40 * round, 20 + 10 * round);
        pty_continue(pty);
        viewing_expect(pty, AS_XTERM CUBE);
        ck_assert(pty->alternate_screen && pty->cursor_hidden && pty->mouse);
    }
    viewing_quit(pty, 0);
}
END_TEST

START_TEST(a_suspended_viewer_can_be_killed)
{
    Pty *pty = viewing_start((PtySetup){0}, CUBE);
    pty_type(pty, "\x1a");
    pty_wait_stop(pty);
    pty_signal(pty, SIGTERM);
    pty_continue(pty);
    assert_died_by(pty, SIGTERM);
}
END_TEST

START_TEST(after_sigstop_it_takes_the_terminal_again)
{
    Pty *pty = viewing_start((PtySetup){0}, CUBE);
    viewing_expect(pty, AS_XTERM CUBE);
    pty_signal(pty, SIGSTOP);
    pty_wait_stop(pty);
    ck_assert_int_eq(tcsetattr(pty->slave, TCSANOW, &pty->first_modes), 0);
    vterm_input_write(pty->vterm, "\033[HStopped", 10);
    pty_continue(pty);
    viewing_expect(pty, AS_XTERM CUBE);
    viewing_quit(pty, 0);
}
END_TEST

START_TEST(a_closed_pipe_ends_print_quietly)
{
    Run run = run_shell("ttymesh --print --size 400x200 --color truecolor " CUBE " | true");
    ck_assert_str_eq(run.err, "");
    run_free(&run);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("endings");
    TCase *tcase = suite_case(suite, "endings");
    tcase_add_test(tcase, q_leaves_the_screen_as_it_was);
    tcase_add_loop_test(tcase, without_an_alternate_screen_the_prompt_gets_an_empty_row, 0, 2);
    tcase_add_loop_test(tcase, a_signal_restores_the_terminal_and_then_kills, 0,
                        COUNT_OF(FATAL_SIGNALS));
    tcase_add_loop_test(tcase, a_signal_key_also_ends_the_script_around_the_viewer, 0, 2);
    tcase_add_test(tcase, ctrl_backslash_quits);
    tcase_add_test(tcase, ctrl_s_does_not_freeze_it);
    tcase_add_loop_test(tcase, a_dropped_connection_ends_it_even_with_sighup_ignored, 0, 4);
    tcase_add_test(tcase, sigterm_ends_it_while_the_terminal_takes_no_output);
    tcase_add_loop_test(tcase, late_answers_do_not_reach_the_shell, 0, 4);
    tcase_add_test(tcase, a_signal_during_the_wait_for_answers_is_heeded);
    tcase_add_test(tcase, a_terminal_that_replies_late_is_waited_for_to_the_end);
    tcase_add_test(tcase, killed_after_sigstop_it_ends_and_asks_nothing);
    tcase_add_test(tcase, when_the_shell_takes_the_terminal_it_stops_and_can_be_killed);
    tcase_add_test(tcase, when_it_cannot_stop_for_the_shell_it_ends);
    tcase_add_test(tcase, mouse_reports_on_their_way_do_not_reach_the_shell);
    tcase_add_test(tcase, suspend_and_fg_work_with_a_resize_between);
    tcase_add_test(tcase, a_suspended_viewer_can_be_killed);
    tcase_add_test(tcase, after_sigstop_it_takes_the_terminal_again);
    tcase_add_test(tcase, a_closed_pipe_ends_print_quietly);
    return suite;
}
