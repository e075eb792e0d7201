/* The program on every file of tests/data, against expected.tsv. */
#include "base/memory.h"
#include "load/span.h"
#include "support/run.h"
#include "support/suite.h"

#include <math.h>
#include <stdio.h>

#define DATA SOURCE_DIR "/tests/data"

enum { CASE, PATH, OUTCOME, TRIANGLES, POINTS, LINES, AREA, MIN, MAX, COLOR, MENTIONS, COLUMNS };
enum { FIELD_SIZE = 128, MOST_ROWS = 256 };

typedef struct {
    char fields[COLUMNS][FIELD_SIZE];
} Row;

static Row rows[MOST_ROWS]; /* [0] is the heading */

/* Runs before any test, so it cannot assert. */
static int read_table(void)
{
    FILE *file = fopen(DATA "/expected.tsv", "r");
    int count = 0;
    char line[1024];
    for (; file != NULL && count < MOST_ROWS && fgets(line, sizeof line, file) != NULL; count++) {
        const char *field = line;
        for (size_t column = 0; column < COLUMNS; column++) {
            const size_t length = strcspn(field, "\t");
            (void)snprintf(rows[count].fields[column], FIELD_SIZE, "%.*s", (int)length, field);
            field += length + (field[length] == '\t');
        }
    }
    if (file == NULL || fclose(file) != 0 || count < 2 || count == MOST_ROWS) {
        abort();
    }
    return count;
}

/* Compares lists of numbers: the table's, and those that follow a key in the JSON. */
static void expect_numbers(const Row *row, int column, const char *json, double tolerance)
{
    char key[FIELD_SIZE + 4];
    (void)snprintf(key, sizeof key, "\"%s\":", rows[0].fields[column]);
    const char *actual = strstr(json, key);
    ck_assert_ptr_nonnull(actual);
    actual += strlen(key);
    for (const char *expected = row->fields[column]; *expected != '\0';) {
        char *actual_end = NULL;
        char *expected_end = NULL;
        const double difference = strtod(actual + strspn(actual, "[, "), &actual_end) -
                                  strtod(expected + strspn(expected, ","), &expected_end);
        ck_assert_msg(expected_end != expected && fabs(difference) <= tolerance,
                      "%s: %s should be %s in %s", row->fields[CASE], key, row->fields[column],
                      json);
        actual = actual_end;
        expected = expected_end;
    }
}

/* Frees the run if it needed an optional library that is absent. */
static bool is_skipped(const Row *row, Run *run)
{
    const bool skipped = strstr(run->err, "this build cannot") != NULL;
    if (skipped) {
        printf("SKIP: %s needs an optional library\n", row->fields[CASE]);
        run_free(run);
    }
    return skipped;
}

static void expect_info(const Row *row)
{
    const bool refused = strcmp(row->fields[OUTCOME], "error") == 0;
    const bool silent = strcmp(row->fields[OUTCOME], "ok") == 0;
    /* From within the case's folder, since its name would mention the very words looked for. */
    const char *name = strchr(row->fields[PATH], '/') + 1;
    Run run = run_shell("cd '" DATA "/%s' && ttymesh --info --json %s", row->fields[CASE], name);
    if (is_skipped(row, &run)) {
        return;
    }
    ck_assert_msg(run.status == refused && silent == (run.err[0] == '\0'), "%s: status %d, \"%s\"",
                  row->fields[CASE], run.status, run.err);
    ck_assert_msg(strcmp(row->fields[MENTIONS], "-") == 0 ||
                      span_contains(span_of(run.err), row->fields[MENTIONS]),
                  "%s: \"%s\" lacks %s", row->fields[CASE], run.err, row->fields[MENTIONS]);
    for (int column = TRIANGLES; column <= MAX && !refused; column++) {
        expect_numbers(row, column, run.out, 1e-5);
    }
    run_free(&run);
}

static void parse_color(const char *text, double rgb[3])
{
    for (size_t i = 0; i < 3; i++) {
        char *end = NULL;
        rgb[i] = strtod(text, &end);
        text = end + (*end != '\0');
    }
}

static bool is_within_two(const double shown[3], const double expected[3], double brightness)
{
    return fabs(shown[0] - expected[0] * brightness) <= 2 &&
           fabs(shown[1] - expected[1] * brightness) <= 2 &&
           fabs(shown[2] - expected[2] * brightness) <= 2;
}

/* Where the model covers only part of a half cell, its colour is faded towards the background. */
static void expect_color(const Row *row)
{
    double expected[3];
    parse_color(row->fields[COLOR], expected);
    Run run = run_shell("ttymesh --print --shade unlit --glyphs half --color truecolor "
                        "--background dark --size 40x12 '" DATA "/%s'",
                        row->fields[PATH]);
    if (is_skipped(row, &run)) {
        return;
    }
    ck_assert_int_eq(run.status, 0);
    size_t exact = 0;
    for (const char *at = run.out; (at = strstr(at, "8;2;")) != NULL; at++) {
        double shown[3];
        parse_color(at + strlen("8;2;"), shown);
        const double brightness =
            (shown[0] + shown[1] + shown[2]) / (expected[0] + expected[1] + expected[2]);
        if (!is_within_two(shown, expected, fmin(brightness, 1))) {
            ck_abort_msg("%s shows %g,%g,%g", row->fields[CASE], shown[0], shown[1], shown[2]);
        }
        exact += is_within_two(shown, expected, 1);
    }
    ck_assert_msg(exact > 0, "%s never shows %s", row->fields[CASE], row->fields[COLOR]);
    run_free(&run);
}

START_TEST(each_case_is_as_expected)
{
    expect_info(&rows[_i]);
    if (strcmp(rows[_i].fields[COLOR], "-") != 0) {
        expect_color(&rows[_i]);
    }
}
END_TEST

START_TEST(pipes_and_gzip_give_what_the_file_does)
{
    static const char *const files[] = {"obj-utf16/model.obj", "stl-plain-ascii/model.stl",
                                        "stl-binary-solid-header/model.stl",
                                        "ply-plain-ascii/model.ply", "ply-crlf-header/model.ply"};
#ifdef HAVE_ZLIB
    static const char *const filters[] = {"cat", "gzip -c"};
#else
    static const char *const filters[] = {"cat"};
    puts("SKIP: reading gzip needs zlib");
#endif
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        Run direct = run_shell("ttymesh --info --json '" DATA "/%s'", files[i]);
        for (size_t k = 0; k < COUNT_OF(filters); k++) {
            Run piped =
                run_shell("%s '" DATA "/%s' | ttymesh --info --json -", filters[k], files[i]);
            ck_assert_str_eq(piped.err, "");
            ck_assert_str_eq(strstr(piped.out, "\"format\""), strstr(direct.out, "\"format\""));
            run_free(&piped);
        }
        run_free(&direct);
    }
}
END_TEST

Suite *test_suite(void)
{
    const int count = read_table();
    Suite *suite = suite_create("cases");
    TCase *tests = suite_case(suite, "cases");
    tcase_add_checked_fixture(tests, scratch_enter, scratch_leave);
    tcase_add_loop_test(tests, each_case_is_as_expected, 1, count);
    tcase_add_test(tests, pipes_and_gzip_give_what_the_file_does);
    return suite;
}
