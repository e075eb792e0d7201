/* What the tests of loading share. They run in a scratch folder. */
#ifndef TTYMESH_TESTS_LOAD_EXPECT_H
#define TTYMESH_TESTS_LOAD_EXPECT_H

#include "base/memory.h"
#include "support/loaded.h"
#include "support/run.h"
#include "support/suite.h"

#include <string.h>

#define DATA SOURCE_DIR "/tests/data"
#define THREE_VERTICES "v 0 0 0\nv 1 0 0\nv 0 1 0\n"
#define ONE_TRIANGLE THREE_VERTICES "f 1 2 3\n"

static inline TCase *scratch_case(Suite *suite)
{
    TCase *tests = suite_case(suite, "in a scratch folder");
    tcase_add_checked_fixture(tests, scratch_enter, scratch_leave);
    return tests;
}

static inline void expect_text(const char *text, const char *part)
{
    ck_assert_msg(strstr(text, part) != NULL, "\"%s\" lacks \"%s\"", text, part);
}

/* The file gives a valid mesh, and one warning that holds `warning`; none if that is NULL. */
static inline Mesh expect_mesh(const char *path, const char *warning)
{
    const Loaded loaded = loaded_from(path, NULL);
    ck_assert_msg(loaded.ok, "%s", loaded.report.error.text);
    ck_assert_pstr_eq(loaded_fault(&loaded), NULL);
    ck_assert_msg(loaded.report.warning_count == (warning != NULL), "%zu warnings: %s",
                  loaded.report.warning_count, loaded.report.warnings[0].text);
    expect_text(loaded.report.warnings[0].text, warning != NULL ? warning : "");
    return loaded.mesh;
}

static inline Mesh expect_obj(const char *text, const char *warning)
{
    file_put_text("model.obj", text);
    return expect_mesh("model.obj", warning);
}

static inline void expect_refusal(const char *path, const char *cause)
{
    const Loaded loaded = loaded_from(path, NULL);
    ck_assert_msg(!loaded.ok, "%s was not refused for \"%s\"", path, cause);
    ck_assert_pstr_eq(loaded_fault(&loaded), NULL);
    expect_text(loaded.report.error.text, cause);
}

/* As 0xRRGGBBAA. */
static inline uint32_t color_bits(Rgba color)
{
    return (uint32_t)color.r << 24 | (uint32_t)color.g << 16 | (uint32_t)color.b << 8 | color.a;
}

#endif
