/* The command line, as a user meets it. */
#include "app/option_table.h"
#include "base/memory.h"
#include "base/text.h"
#include "support/run.h"
#include "support/suite.h"

#include <string.h>

/* The arguments, and what the message must mention. */
static const char *const WRONG[][2] = {
    {"--eye 1,2,3 --look 1,2,3", "--eye"},
    {"--near 5 --far 5", "--near"},
    {"--near 0", "--near"},
    {"--glyphs sixel --output a.txt", "--glyphs sixel needs escape codes"},
    {"--view one-point --far -1", "--far"},
    {"--view front --perspective --near -1", "--near"},
    {"--eye 1,2", "--eye"},
    {"--eye 1,2,3,4", "--eye"},
    {"--look 1,x,3", "--look"},
    {"--fov nan", "--fov"},
    {"--fov 180", "--fov"},
    {"--fov 0", "--fov"},
    {"--fov 30deg", "--fov"},
    {"--roll inf", "--roll"},
    {"--azimuth 1e999", "--azimuth"},
    {"--elevation ''", "--elevation"},
    {"--zoom 0", "--zoom"},
    {"--up 0,0,0", "--up"},
    {"--up w", "x, y, z, -x, -y, -z"},
    {"--window 1,1,0,1", "--window"},
    {"--window 0,1e-320,0,1", "--window"},
    {"--near 1e-320", "--near"},
    {"--ortho --near 0 --far 1e-320", "--near"},
    {"--oblique 45,1 --perspective", "--oblique"},
    {"--scale 1,0,1", "--scale"},
    {"--cut 0,0,0,1", "--cut"},
    {"--shade glossy", "lit, depth, flat, normal, unlit"},
    {"--background '#12345'", "#RRGGBB"},
    {"--ramp ''", "--ramp"},
    {"--ramp \"$(printf 'a\\033b')\"", "--ramp"},
    {"--cell-aspect 1/0", "--cell-aspect"},
    {"--size 0x5", "--size"},
    {"--size 80x-5", "--size"},
    {"--size 1001x10", "1000x500 cells"},
    {"--size 99999999999999999999999x1", "--size"},
    {"--size 9000x10 --output a.png", "8192x8192 pixels"},
    {"--threads 1.5", "--threads"},
    {"--bench 0", "--bench"},
    {"--output a.gif", ".png"},
    {"--output a.txt other.obj", "one picture"},
    {"--output a.txt --info", "cannot be combined"},
    {"--info --print", "cannot be combined"},
    {"--json", "--info"},
    {"--axes=yes", "takes no value"},
    {"--colour 256", "did you mean --color?"},
    {"--no", "--no-status or --no-mouse"},
    {"--abracadabra", "--azimuth"},
    {"-Z", "-Z"},
    {"--near", "--near needs a value"},
};

START_TEST(wrong_usage_names_the_flag_and_exits_2)
{
    Run run = run_shell("ttymesh \"$MODELS/cube.obj\" %s", WRONG[_i][0]);
    ck_assert_msg(run.status == 2, "%s: status %d", WRONG[_i][0], run.status);
    ck_assert_str_eq(run.out, "");
    ck_assert_ptr_eq(strstr(run.err, "ttymesh: "), run.err);
    ck_assert_msg(strstr(run.err, WRONG[_i][1]) != NULL, "%s: %s", WRONG[_i][0], run.err);
    run_free(&run);
}
END_TEST

/* Two ways to say the same thing. */
static const char *const SAME[][2] = {
    {"--azimuth 0 --elevation 0 --ortho", "--view front"},
    {"--view top --azimuth 0", "--azimuth 0 --elevation 90 --ortho"},
    {"--oblique 45,0.5", "--view cabinet"},
    {"--up 0,0,2", "--up z"},
    {"--eye 1,2,12 --look 1,2,0 --roll 90", "--eye 1,2,12 --look 1,2,0 --up -x"},
    {"--eye 1,2,20 --look 1,2,0 --zoom 2", "--eye 1,2,10 --look 1,2,0"},
    {"--eye 1,2,6 --fov 90 --size 40x20 --near 2",
     "--eye 1,2,6 --window -2,2,-2,2 --size 40x20 --near 2"},
    {"--view front --rotate 0,90,0 --shade depth", "--view left --shade depth"},
    {"--cell-aspect 17/8", "--cell-aspect 2.125"},
    {"--ortho --near -3 --perspective --near 4", "--near 4"},
};

START_TEST(equivalent_flags_give_the_same_picture)
{
    Run first = run_shell("ttymesh %s \"$MODELS/letter-f.obj\"", SAME[_i][0]);
    Run second = run_shell("ttymesh %s \"$MODELS/letter-f.obj\"", SAME[_i][1]);
    ck_assert_int_eq(first.status, 0);
    ck_assert_uint_gt(first.out_length, 200);
    ck_assert_str_eq(first.out, second.out);
    run_free(&first);
    run_free(&second);
}
END_TEST

START_TEST(help_fits_80_columns_and_has_every_option)
{
    Run run = run_shell("ttymesh --help");
    ck_assert_int_eq(run.status, 0);
    for (const char *line = run.out; *line != '\0'; line += strcspn(line, "\n") + 1) {
        ck_assert_uint_lt(strcspn(line, "\n"), 80);
    }
    for (size_t i = 0; i < OPTION_COUNT; i++) {
        char start[40];
        text_format(start, sizeof start, "\n  --%s", OPTIONS[i].name);
        ck_assert_msg(strstr(run.out, start) > strstr(run.out, "Examples:"), "no%s", start);
    }
    run_free(&run);
}
END_TEST

START_TEST(without_a_file_it_names_the_samples)
{
    Run run = run_shell("ttymesh");
    ck_assert_int_eq(run.status, 2);
    ck_assert_ptr_nonnull(strstr(run.err, "knot.obj"));
    run_free(&run);
}
END_TEST

START_TEST(without_a_file_it_reads_a_pipe)
{
    Run piped = run_shell("cat \"$MODELS/knot.obj\" | ttymesh");
    Run named = run_shell("ttymesh \"$MODELS/knot.obj\"");
    ck_assert_int_eq(piped.status, 0);
    ck_assert_str_eq(piped.out, named.out);
    run_free(&piped);
    run_free(&named);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("options");
    TCase *tcase = suite_case(suite, "options");
    tcase_add_checked_fixture(tcase, scratch_enter, scratch_leave);
    tcase_add_loop_test(tcase, wrong_usage_names_the_flag_and_exits_2, 0, COUNT_OF(WRONG));
    tcase_add_loop_test(tcase, equivalent_flags_give_the_same_picture, 0, COUNT_OF(SAME));
    tcase_add_test(tcase, help_fits_80_columns_and_has_every_option);
    tcase_add_test(tcase, without_a_file_it_names_the_samples);
    tcase_add_test(tcase, without_a_file_it_reads_a_pipe);
    return suite;
}
