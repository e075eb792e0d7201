/* Each kind of terminal gets the best picture that it can show, and nothing that it cannot. */
#include "base/memory.h"
#include "base/text.h"
#include "support/suite.h"
#include "support/viewing.h"

static const struct {
    PtySetup setup;
    const char *environment;
    const char *picture; /* the flags that give the same */
} KINDS[] = {
    {{.term = "xterm-256color"}, "", AS_XTERM},
    {{.term = "xterm"}, "", AS_XTERM},
    {{.term = "not-invented-yet"}, "", AS_XTERM},
    {{.term = ""}, "", AS_XTERM},
    {{.mute = true}, "", AS_XTERM},
    {{.term = NULL}, "LINES=5 COLUMNS=7", AS_XTERM},
    {{.term = NULL}, "COLORTERM=truecolor", "--glyphs blocks --color truecolor"},
    {{.true_color = true}, "", "--glyphs blocks --color truecolor"},
    {{.true_color = true}, "NO_COLOR=1", "--glyphs ascii --color none"},
    {{.background = "rgb:ffff/ffff/ffff"}, "", AS_XTERM "--background light"},
    {{.term = NULL}, "COLORFGBG='0;15'", AS_XTERM "--background light"},
    {{.cell_width = 10, .cell_height = 14}, "", AS_XTERM "--cell-aspect 1.4"},
    {{.term = NULL}, "LC_ALL=C", "--glyphs ascii --color 256"},
    {{.term = "vt100"}, "", "--glyphs ascii --color none"},
    {{.term = "linux"}, "", "--glyphs ascii --color 16"},
    {{.term = "screen-256color"}, "COLORTERM=truecolor", AS_XTERM},
    {{.term = "screen"}, "TMUX=socket,1,0", "--glyphs blocks --color truecolor"},
};

START_TEST(the_picture_suits_the_terminal)
{
    char arguments[256];
    text_format(arguments, sizeof arguments, "%s " CUBE, KINDS[_i].picture);
    Pty *pty = pty_start(KINDS[_i].setup, "%s exec ttymesh " CUBE, KINDS[_i].environment);
    viewing_expect(pty, arguments);
    pty_wait_text(pty, STATUS_HINT);
    viewing_quit(pty, 0);
}
END_TEST

START_TEST(a_vt100_gets_only_ascii_and_no_strings)
{
    Pty *pty = viewing_start((PtySetup){.term = "vt100"}, CUBE);
    pty_type(pty, "?");
    pty_wait_text(pty, "orbit");
    for (size_t i = 0; i < pty->output.length; i++) {
        ck_assert_uint_lt((unsigned char)pty->output.bytes[i], 0x80);
    }
    ck_assert(!pty_wrote(pty, 0, "$<") && !pty_wrote(pty, 0, "\033]") &&
              !pty_wrote(pty, 0, "\033P"));
    viewing_quit(pty, 0);
}
END_TEST

START_TEST(a_dumb_terminal_gets_one_printed_frame)
{
    Pty *pty = pty_start((PtySetup){.term = "dumb"}, "exec ttymesh " CUBE);
    ck_assert_int_eq(pty_wait_end(pty), 0);
    ck_assert_int_gt(pty_ink(pty, 24), 100);
    ck_assert(!pty_wrote(pty, 0, "\033"));
    pty_close(pty);
}
END_TEST

START_TEST(the_first_picture_waits_for_no_answer_and_a_late_one_repaints)
{
    Pty *pty = pty_start((PtySetup){.background = "rgb:ff/ff/ff"}, "exec ttymesh " CUBE);
    pty->holding = true;
    pty_wait_text(pty, STATUS_HINT);
    pty->holding = false;
    viewing_expect(pty, AS_XTERM "--background light " CUBE);
    viewing_quit(pty, 0);
}
END_TEST

static const struct {
    const char *arguments, *introducer;
} PROTOCOLS[] = {{"--glyphs sixel " CUBE, "q\"1;1;"}, {"--glyphs kitty " CUBE, "a=T"}};

START_TEST(pixels_are_sent_only_where_the_terminal_offers_them)
{
    Pty *pty = viewing_start((PtySetup){.sixel = true, .kitty = true}, PROTOCOLS[_i].arguments);
    pty_wait_output(pty, 0, PROTOCOLS[_i].introducer);
    pty_close(pty);

    pty = pty_start((PtySetup){0}, "exec ttymesh %s", PROTOCOLS[_i].arguments);
    pty_wait_text(pty, "does not offer");
    viewing_expect(pty, AS_XTERM CUBE);
    ck_assert(!pty_wrote(pty, 0, PROTOCOLS[_i].introducer));
    viewing_quit(pty, 0);
}
END_TEST

START_TEST(print_asks_for_the_background_and_leaves_no_answer)
{
    Pty *pty = pty_start((PtySetup){.background = "rgb:ff/ff/ff"},
                         "SSH_TTY=/dev/pts/0 exec ttymesh --print --size 80x23 " CUBE);
    ck_assert_int_eq(pty_wait_end(pty), 0);
    viewing_expect(pty, AS_XTERM "--background light " CUBE);
    pty_assert_restored(pty);
    pty_close(pty);
}
END_TEST

START_TEST(print_leaves_what_was_typed_ahead)
{
    Pty *pty =
        pty_start((PtySetup){0}, "read go; ttymesh --print " CUBE "; read line; echo got $line");
    pty_type(pty, "\nahead\n");
    pty_wait_text(pty, "got ahead");
    pty_close(pty);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("kinds");
    TCase *tcase = suite_case(suite, "kinds");
    tcase_add_loop_test(tcase, the_picture_suits_the_terminal, 0, COUNT_OF(KINDS));
    tcase_add_test(tcase, a_vt100_gets_only_ascii_and_no_strings);
    tcase_add_test(tcase, a_dumb_terminal_gets_one_printed_frame);
    tcase_add_test(tcase, the_first_picture_waits_for_no_answer_and_a_late_one_repaints);
    tcase_add_loop_test(tcase, pixels_are_sent_only_where_the_terminal_offers_them, 0,
                        COUNT_OF(PROTOCOLS));
    tcase_add_test(tcase, print_asks_for_the_background_and_leaves_no_answer);
    tcase_add_test(tcase, print_leaves_what_was_typed_ahead);
    return suite;
}
