/* --info, --explain and --bench: scripts rely on these keys and forms. */
#include "base/memory.h"
#include "base/text.h"
#include "support/run.h"
#include "support/suite.h"

#include <string.h>

#define FROM_ORIGIN "\"$MODELS/barn.obj\" --eye 0,0,0 --look 0,0,-1 --window=-1,1,-1,1 --near 1 "

static void assert_has(const Run *run, const char *text)
{
    ck_assert_msg(strstr(run->out, text) != NULL, "no %s in %s%s", text, run->out, run->err);
}

START_TEST(info_has_the_keys_of_the_contract)
{
    Run run = run_shell("cd \"$MODELS\" && ttymesh --info --json --scale 2,2,2 cube.obj");
    ck_assert_str_eq(run.out, "{\"file\":\"cube.obj\",\"format\":\"obj\",\"vertices\":8,"
                              "\"triangles\":12,\"lines\":0,\"points\":0,\"materials\":6,"
                              "\"min\":[-1,-1,-1],\"max\":[1,1,1],\"area\":24,\"volume\":8,"
                              "\"watertight\":true}\n");
    run_free(&run);
}
END_TEST

START_TEST(any_name_is_valid_json_and_harmless_text)
{
    file_put_text("a\"\\\n\x1B\xC2\x9B\xFF\xF0\x9F\x98\x80.obj",
                  "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
    Run json = run_shell("ttymesh --info --json a*");
    assert_has(&json, "\"a\\\"\\\\\\u000a\\u001b\\u009b\\ufffd\\ud83d\\ude00.obj\"");
    assert_has(&json, "\"area\":0.5,\"volume\":null,\"watertight\":false");
    Run text = run_shell("ttymesh --info a*");
    assert_has(&text, "a\"\\????\xF0\x9F\x98\x80.obj\n");
    Run ascii = run_shell("LC_ALL=C ttymesh --info a*");
    assert_has(&ascii, "a\"\\?????.obj\n");
    run_free(&json);
    run_free(&text);
    run_free(&ascii);
}
END_TEST

START_TEST(a_bad_file_does_not_stop_the_others)
{
    Run run = run_shell("ttymesh --info --json \"$MODELS/cube.obj\" gone.obj \"$MODELS/barn.obj\"");
    ck_assert_int_eq(run.status, 1);
    assert_has(&run, "cube.obj");
    assert_has(&run, "}\n{");
    assert_has(&run, "barn.obj");
    ck_assert_ptr_eq(strstr(run.err, "ttymesh: gone.obj: "), run.err);
    run_free(&run);
}
END_TEST

/* With N = 1 and F = 100: a = -101/99 and b = -200/99, so z = 2/99 and w = 2. */
START_TEST(explain_follows_a_point_through_every_stage)
{
    Run run = run_shell("ttymesh " FROM_ORIGIN "--far 100 --explain 1,1,-2 --json");
    assert_has(&run, "\"world\":[1,1,-2]");
    assert_has(&run, "\"view_matrix\":[[1,0,0,0],[0,1,0,0],[0,0,1,0],[0,0,0,1]]");
    assert_has(&run, "\"eye\":[1,1,-2]");
    assert_has(&run, "\"projection_matrix\":[[1,0,0,0],[0,1,0,0],[0,0,-1.0202020202");
    assert_has(&run, "\"clip\":[1,1,0.0202020202");
    assert_has(&run, "\"outcode\":0,");
    assert_has(&run, "\"ndc\":[0.5,0.5,0.0101010101");
    assert_has(&run, "\"window\":[60,18,0.5050505050");
    run_free(&run);
}
END_TEST

START_TEST(a_point_behind_the_eye_has_an_outcode_and_no_window_position)
{
    /* w = -3 and x = y = 0 fail all four sides; z = -5.08 fails near, and not far. */
    Run run = run_shell("ttymesh " FROM_ORIGIN "--far 100 --explain 0,0,3 --json");
    assert_has(&run, "\"outcode\":31,\"ndc\":null,\"window\":null}\n");
    run_free(&run);
}
END_TEST

START_TEST(explain_applies_the_modelling_transform_and_the_cut)
{
    Run run = run_shell("ttymesh " FROM_ORIGIN "--far 9 --scale 2,1,1 --rotate 0,90,0 "
                        "--cut 0,1,0,-1 --explain 1,0,0 --json");
    assert_has(&run, "\"world\":[0,0,-2]");
    assert_has(&run, "\"outcode\":64,");
    run_free(&run);
}
END_TEST

START_TEST(bench_reports_every_stage)
{
    static const char *const keys[] = {"frame_ms", "visibility_ms", "shading_ms", "fit_ms",
                                       "write_ms", "frame_bytes",   "first_ms",   "still_ms"};
    Run run = run_shell("ttymesh --bench 3 --json \"$MODELS/knot.obj\"");
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        char key[32];
        text_format(key, sizeof key, "\"%s\":", keys[i]);
        assert_has(&run, key);
        ck_assert_double_gt(strtod(strstr(run.out, key) + strlen(key), NULL), 0);
    }
    run_free(&run);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("reports");
    TCase *tcase = suite_case(suite, "reports");
    tcase_add_checked_fixture(tcase, scratch_enter, scratch_leave);
    tcase_add_test(tcase, info_has_the_keys_of_the_contract);
    tcase_add_test(tcase, any_name_is_valid_json_and_harmless_text);
    tcase_add_test(tcase, a_bad_file_does_not_stop_the_others);
    tcase_add_test(tcase, explain_follows_a_point_through_every_stage);
    tcase_add_test(tcase, a_point_behind_the_eye_has_an_outcode_and_no_window_position);
    tcase_add_test(tcase, explain_applies_the_modelling_transform_and_the_cut);
    tcase_add_test(tcase, bench_reports_every_stage);
    return suite;
}
