/* Every file of tests/data, cut at every length and with each allocation failing in turn, gives a
 * valid mesh or a message. The sanitizers add: without a bad access or a leak. */
#include "base/text.h"
#include "load/expect.h"

#include <glob.h>
#include <unistd.h>

/* The linker sends the library's calls here. Loading without a pool takes one thread. */
static size_t allocations;
static size_t failing_allocation = SIZE_MAX;

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker's names */
void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *items, size_t size);

void *__wrap_malloc(size_t size)
{
    return allocations++ == failing_allocation ? NULL : __real_malloc(size);
}

void *__wrap_calloc(size_t count, size_t size)
{
    return allocations++ == failing_allocation ? NULL : __real_calloc(count, size);
}

void *__wrap_realloc(void *items, size_t size)
{
    return allocations++ == failing_allocation ? NULL : __real_realloc(items, size);
}
/* NOLINTEND(bugprone-reserved-identifier) */

static glob_t find(const char *pattern)
{
    glob_t found;
    ck_assert_int_eq(glob(pattern, 0, NULL, &found), 0);
    return found;
}

/* Check's own assertions would cost a system call for each load. */
static void expect_valid(Loaded *loaded, const char *path, size_t step)
{
    const char *fault = loaded_fault(loaded);
    if (fault != NULL) {
        ck_abort_msg("%s at %zu: %s", path, step, fault);
    }
    mesh_free(&loaded->mesh);
}

/* Cuts a copy of the file ever shorter, and loads the model each time. */
static void cut_everywhere(const char *original, const char *copy, const char *model)
{
    size_t length = 0;
    char *bytes = file_get(original, &length);
    file_put(copy, bytes, length);
    free(bytes);
    while (length-- > 0) {
        if (truncate(copy, (off_t)length) != 0) {
            ck_abort_msg("cannot cut %s", copy);
        }
        Loaded loaded = loaded_from(model, NULL);
        expect_valid(&loaded, original, length);
    }
}

START_TEST(models_are_cut_at_every_length)
{
    glob_t models = find(DATA "/*/m*.[osp][btlf][jlyf]*");
    for (size_t i = 0; i < models.gl_pathc; i++) {
        const char *name = text_base_name(models.gl_pathv[i]);
        cut_everywhere(models.gl_pathv[i], name, name);
    }
    globfree(&models);
}
END_TEST

START_TEST(libraries_are_cut_at_every_length)
{
    file_put_text("model.obj",
                  "mtllib a.mtl\nusemtl paint\nvt 0 0\n" THREE_VERTICES "f 1/1 2/1 3/1\n");
    glob_t libraries = find(DATA "/*/*.mtl");
    for (size_t i = 0; i < libraries.gl_pathc; i++) {
        cut_everywhere(libraries.gl_pathv[i], "a.mtl", "model.obj");
    }
    globfree(&libraries);
}
END_TEST

/* Returns how many loads failed for want of memory. The others must be as if nothing had happened:
 * an allocation that only saves time or space may fail unnoticed. */
static size_t starve(const char *path)
{
    allocations = 0;
    Loaded fed = loaded_from(path, NULL);
    const size_t count = allocations;
    size_t refusals = 0;
    for (size_t i = 0; i < count; i++) {
        allocations = 0;
        failing_allocation = i;
        Loaded loaded = loaded_from(path, NULL);
        failing_allocation = SIZE_MAX;
        if (!loaded.ok && strstr(loaded.report.error.text, "out of memory") != NULL) {
            refusals++;
        } else if (loaded_difference(&loaded, &fed) != NULL) {
            ck_abort_msg("%s without allocation %zu differs in its %s", path, i,
                         loaded_difference(&loaded, &fed));
        }
        expect_valid(&loaded, path, i);
    }
    mesh_free(&fed.mesh);
    return refusals;
}

START_TEST(each_allocation_fails_in_turn)
{
    glob_t models = find(DATA "/*/m*.[osp][btlf][jlyf]*");
    for (size_t i = 0; i < models.gl_pathc; i++) {
        ck_assert_uint_gt(starve(models.gl_pathv[i]), 0);
    }
    globfree(&models);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("robustness");
    TCase *tests = scratch_case(suite);
    tcase_add_test(tests, models_are_cut_at_every_length);
    tcase_add_test(tests, libraries_are_cut_at_every_length);
    tcase_add_test(tests, each_allocation_fails_in_turn);
    return suite;
}
