/* What is made of TERM, the environment and the terminal's replies. Only entries that every
 * terminfo database has are used. */
#include "term/capabilities.h"
#include "base/memory.h"
#include "support/suite.h"
#include "term/probe.h"

#include <locale.h>
#include <string.h>

static Capabilities detect(const char *term, const char *variable, const char *value)
{
    static const char *const variables[] = {"TERM",      "TERM_PROGRAM", "COLORTERM",
                                            "COLORFGBG", "NO_COLOR",     "TMUX",
                                            "STY",       "XTERM_VERSION"};
    for (size_t i = 0; i < COUNT_OF(variables); i++) {
        unsetenv(variables[i]);
    }
    ck_assert(term == NULL || setenv("TERM", term, 1) == 0);
    ck_assert(variable == NULL || setenv(variable, value, 1) == 0);
    ck_assert_ptr_nonnull(setlocale(LC_CTYPE, "C.UTF-8"));
    Capabilities capabilities;
    capabilities_detect(&capabilities, -1);
    return capabilities;
}

static const struct {
    const char *term, *variable, *value;
    ColorDepth colors;
    bool blocks;
} KINDS[] = {
    {"xterm-256color", NULL, NULL, COLORS_256, true},
    {"xterm-256color", "COLORTERM", "truecolor", COLORS_TRUE, true},
    {"xterm-256color", "COLORTERM", "24bit", COLORS_TRUE, true},
    {"xterm-256color", "COLORTERM", "yes", COLORS_256, true},
    {"xterm-256color", "NO_COLOR", "1", COLORS_NONE, true},
    {"xterm-256color", "NO_COLOR", "", COLORS_256, true},
    {"xterm", NULL, NULL, COLORS_256, true},
    {"xterm-ghostty", NULL, NULL, COLORS_TRUE, true},
    {"not-invented-yet", NULL, NULL, COLORS_256, true},
    {NULL, NULL, NULL, COLORS_256, true},
    {"tmux-256color", NULL, NULL, COLORS_TRUE, true},
    {"screen", "TMUX", "socket,1,0", COLORS_TRUE, true},
    {"screen-256color", "COLORTERM", "truecolor", COLORS_256, true},
    {"screen", NULL, NULL, COLORS_16, true},
    {"linux", NULL, NULL, COLORS_16, false},
    {"vt100", "COLORTERM", "truecolor", COLORS_NONE, false},
    {"dumb", NULL, NULL, COLORS_NONE, false},
};

START_TEST(colors_and_glyphs_follow_the_kind_of_terminal)
{
    const Capabilities capabilities = detect(KINDS[_i].term, KINDS[_i].variable, KINDS[_i].value);
    ck_assert_int_eq(capabilities.colors, KINDS[_i].colors);
    ck_assert_int_eq(capabilities.blocks, KINDS[_i].blocks);
    ck_assert_uint_eq(capabilities.columns, 80);
    ck_assert_uint_eq(capabilities.rows, 24);
}
END_TEST

static void assert_expansion(const char *string, int first, int second, const char *expected)
{
    Buffer text = {0};
    terminfo_expand(&text, string, first, second);
    buffer_add(&text, "", 1);
    ck_assert_str_eq(text.bytes, expected);
    buffer_free(&text);
}

START_TEST(strings_have_no_padding_and_reach_256_colors)
{
    const Capabilities vt100 = detect("vt100", NULL, NULL);
    assert_expansion(vt100.terminfo.move, 4, 9, "\033[5;10H");
    const Capabilities xterm = detect("xterm", NULL, NULL);
    assert_expansion(xterm.terminfo.foreground, 1, 0, "\033[31m");
    assert_expansion(xterm.terminfo.foreground, 9, 0, "\033[91m");
    assert_expansion(xterm.terminfo.background, 200, 0, "\033[48;5;200m");
}
END_TEST

START_TEST(colorfgbg_tells_light_from_dark)
{
    ck_assert_int_eq(detect("xterm", "COLORFGBG", "0;default;15").background.g, 255);
    ck_assert_int_eq(detect("xterm", "COLORFGBG", "15;0").background.g, 0);
    ck_assert_int_eq(detect("xterm", "COLORFGBG", "15;default").background.g, 0);
}
END_TEST

static bool asks(Capabilities capabilities, const char *bytes)
{
    Buffer out = {0};
    probe_ask(&(Probe){0}, &capabilities, PROBE_ALL, &out);
    buffer_add(&out, "", 1);
    const bool found = strstr(out.bytes, bytes) != NULL;
    buffer_free(&out);
    return found;
}

START_TEST(strings_go_only_where_they_are_safe)
{
    const char *introducer = _i == 0 ? "\033P" : "\033_";
    ck_assert(asks(detect("xterm-256color", NULL, NULL), introducer));
    ck_assert(!asks(detect("xterm-256color", "TERM_PROGRAM", "Apple_Terminal"), introducer));
    ck_assert(!asks(detect("xterm-256color", "TMUX", "socket,1,0"), introducer));
    ck_assert(!asks(detect("screen-256color", NULL, NULL), introducer));
    ck_assert(!asks(detect("linux", NULL, NULL), introducer));
    ck_assert(!asks(detect("linux", NULL, NULL), "\033]"));
    ck_assert(!asks(detect("dumb", NULL, NULL), "\033"));
}
END_TEST

START_TEST(no_reply_overrules_no_color_or_gives_an_absurd_cell)
{
    Capabilities capabilities = detect("xterm-256color", "NO_COLOR", "1");
    Probe probe = {0};
    ck_assert(!probe_learn(&probe, &capabilities, &(Reply){.kind = REPLY_TRUE_COLOR, .yes = true}));
    ck_assert_int_eq(capabilities.colors, COLORS_NONE);
    ck_assert(!probe_learn(&probe, &capabilities, &(Reply){.kind = REPLY_CELL_SIZE, .height = 9}));
    ck_assert(!probe_learn(&probe, &capabilities,
                           &(Reply){.kind = REPLY_CELL_SIZE, .width = 9, .height = 99999}));
    ck_assert_double_eq(capabilities.cell_height, 0);
}
END_TEST

START_TEST(xterm_is_known_by_its_variable_until_the_terminal_names_itself)
{
    ck_assert(!detect("xterm", NULL, NULL).short_blocks);
    Capabilities capabilities = detect("xterm", "XTERM_VERSION", "XTerm(379)");
    ck_assert(capabilities.short_blocks);
    ck_assert(probe_learn(&(Probe){0}, &capabilities, &(Reply){.kind = REPLY_NAME, .yes = false}));
    ck_assert(!capabilities.short_blocks);
}
END_TEST

START_TEST(under_gnu_screen_the_background_is_owed_after_the_attributes)
{
    Capabilities capabilities = detect("screen", NULL, NULL);
    Probe probe = {0};
    Buffer out = {0};
    probe_ask(&probe, &capabilities, PROBE_ALL, &out);
    buffer_free(&out);
    probe_learn(&probe, &capabilities, &(Reply){.kind = REPLY_ATTRIBUTES});
    ck_assert(probe_is_owed(&probe));
    probe_learn(&probe, &capabilities, &(Reply){.kind = REPLY_BACKGROUND});
    ck_assert(!probe_is_owed(&probe));
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("capabilities");
    TCase *tcase = suite_case(suite, "capabilities");
    tcase_add_loop_test(tcase, colors_and_glyphs_follow_the_kind_of_terminal, 0, COUNT_OF(KINDS));
    tcase_add_test(tcase, strings_have_no_padding_and_reach_256_colors);
    tcase_add_test(tcase, colorfgbg_tells_light_from_dark);
    tcase_add_loop_test(tcase, strings_go_only_where_they_are_safe, 0, 2);
    tcase_add_test(tcase, no_reply_overrules_no_color_or_gives_an_absurd_cell);
    tcase_add_test(tcase, under_gnu_screen_the_background_is_owed_after_the_attributes);
    tcase_add_test(tcase, xterm_is_known_by_its_variable_until_the_terminal_names_itself);
    return suite;
}
