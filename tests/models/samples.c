/* The committed sample models are what the generator writes, but for the last digit: sin and cos
 * may round differently in another C library. */
#include "base/text.h"
#include "support/run.h"
#include "support/suite.h"

#include <glob.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef HAVE_PNG
#include <png.h>

static void compare_words(const char *name, const char *committed, const char *generated)
{
    char *committed_end = NULL;
    char *generated_end = NULL;
    const double difference = strtod(committed, &committed_end) - strtod(generated, &generated_end);
    ck_assert_msg(*committed_end == '\0' && *generated_end == '\0' && fabs(difference) < 0.0011,
                  "%s has %s where the generator writes %s", name, committed, generated);
}

static void compare_text(const char *name, const char *committed_path)
{
    char *committed = file_get(committed_path, NULL);
    char *generated = file_get(name, NULL);
    char *committed_rest = NULL;
    char *generated_rest = NULL;
    const char *committed_word = strtok_r(committed, " \n", &committed_rest);
    const char *generated_word = strtok_r(generated, " \n", &generated_rest);
    while (committed_word != NULL && generated_word != NULL) {
        if (strcmp(committed_word, generated_word) != 0) {
            compare_words(name, committed_word, generated_word);
        }
        committed_word = strtok_r(NULL, " \n", &committed_rest);
        generated_word = strtok_r(NULL, " \n", &generated_rest);
    }
    ck_assert_msg(committed_word == generated_word, "%s differs in length", name);
    free(committed);
    free(generated);
}

static uint32_t *read_pixels(const char *path, size_t *count)
{
    png_image image = {.version = PNG_IMAGE_VERSION};
    ck_assert(png_image_begin_read_from_file(&image, path));
    image.format = PNG_FORMAT_RGBA;
    *count = (size_t)image.width * image.height;
    uint32_t *pixels = calloc(*count, sizeof *pixels);
    ck_assert(png_image_finish_read(&image, NULL, pixels, 0, NULL));
    return pixels;
}

/* A pixel right on the border of two tints may fall to either. */
static void compare_pictures(const char *name, const char *committed_path)
{
    size_t count = 0;
    size_t generated_count = 0;
    uint32_t *committed = read_pixels(committed_path, &count);
    uint32_t *generated = read_pixels(name, &generated_count);
    ck_assert_uint_eq(count, generated_count);
    size_t differing = 0;
    for (size_t i = 0; i < count; i++) {
        differing += committed[i] != generated[i];
    }
    ck_assert_uint_le(differing, 4);
    free(committed);
    free(generated);
}

START_TEST(the_samples_are_what_the_generator_writes)
{
    Run run = run_shell("'" BUILD_DIR "/models/generate' && for file in *; do "
                        "test -f \"$MODELS/$file\" || echo \"$file is not committed\"; done");
    ck_assert_int_eq(run.status, 0);
    ck_assert_str_eq(run.out, "");
    run_free(&run);

    glob_t committed;
    ck_assert_int_eq(glob(SAMPLES "/*.*", 0, NULL, &committed), 0);
    for (size_t i = 0; i < committed.gl_pathc; i++) {
        const char *path = committed.gl_pathv[i];
        if (text_ends_with(path, ".png")) {
            compare_pictures(text_base_name(path), path);
        } else {
            compare_text(text_base_name(path), path);
        }
    }
    globfree(&committed);
}
END_TEST
#endif

START_TEST(the_samples_take_under_a_megabyte)
{
    Run run = run_shell("cd \"$MODELS\" && cat *.obj *.mtl *.png");
    ck_assert_int_eq(run.status, 0);
    ck_assert_uint_lt(run.out_length, 1000000);
    run_free(&run);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("samples");
    TCase *tcase = suite_case(suite, "samples");
    tcase_add_checked_fixture(tcase, scratch_enter, scratch_leave);
    tcase_add_test(tcase, the_samples_take_under_a_megabyte);
#ifdef HAVE_PNG
    tcase_add_test(tcase, the_samples_are_what_the_generator_writes);
#else
    puts("SKIP: the generator of the samples needs libpng");
#endif
    return suite;
}
