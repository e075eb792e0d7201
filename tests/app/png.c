#include "app/png.h"
#include "support/random.h"
#include "support/suite.h"

#include <stdio.h>
#include <string.h>

enum { WIDTH = 37, HEIGHT = 11 };

#ifdef HAVE_PNG

#include <png.h>

START_TEST(noise_comes_back_unchanged)
{
    Rgba pixels[WIDTH * HEIGHT];
    Random random = {1};
    for (size_t i = 0; i < sizeof pixels; i++) {
        ((uint8_t *)pixels)[i] = (uint8_t)random_bits(&random);
    }
    Buffer file = {0};
    Error error;
    ck_assert(png_encode(&(Image){WIDTH, HEIGHT, pixels, 0}, &file, &error));

    png_image png = {.version = PNG_IMAGE_VERSION};
    ck_assert(png_image_begin_read_from_memory(&png, file.bytes, file.length));
    ck_assert(png.width == WIDTH && png.height == HEIGHT && png.format == PNG_FORMAT_RGBA);
    Rgba decoded[WIDTH * HEIGHT];
    ck_assert(png_image_finish_read(&png, NULL, decoded, 0, NULL));
    ck_assert_mem_eq(decoded, pixels, sizeof pixels);
    ck_assert_mem_eq(file.bytes + file.length - 8, "IEND", 4);
    buffer_free(&file);
}
END_TEST

#endif

START_TEST(what_cannot_be_written_is_an_error)
{
    Buffer file = {0};
    Error error;
    ck_assert(!png_encode(&(Image){.width = 1 << 16, .height = 1 << 16}, &file, &error));
    ck_assert_ptr_nonnull(strstr(error.text, "PNG"));
    ck_assert_uint_eq(file.length, 0);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("png");
    TCase *tests = suite_case(suite, "png");
#ifdef HAVE_PNG
    tcase_add_test(tests, noise_comes_back_unchanged);
#else
    puts("SKIP: writing PNG needs libpng");
#endif
    tcase_add_test(tests, what_cannot_be_written_is_an_error);
    return suite;
}
