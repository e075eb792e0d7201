#include "load/texture.h"
#include "load/binary.h"

#include <stdio.h>
#ifdef HAVE_PNG
#include <png.h>
#endif
#ifdef HAVE_JPEG
#include <jpeglib.h>
#endif

static const Interrupt NEVER = {0};

static void expect_refused(const void *bytes, size_t length, const char *part)
{
    Texture texture;
    Error cause;
    ck_assert_int_eq(texture_decode(bytes, length, &NEVER, &texture, &cause), TEXTURE_REFUSED);
    ck_assert_ptr_null(texture.image.pixels);
    expect_text(cause.text, part);
}

START_TEST(what_is_no_image_of_ours_is_named)
{
    expect_refused(BYTES(""), "empty");
    expect_refused(BYTES("RIFF\0\0\0\0WEBPVP8 "), "WebP");
    expect_refused(BYTES("version https://git-lfs.github.com/spec/v1\n"), "run git lfs pull");
    expect_refused(BYTES("#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 9 +X 9\n\2\2\0\11"), "Radiance");
    expect_refused(BYTES("some words"), "image");
}
END_TEST

#if defined(HAVE_PNG) || defined(HAVE_JPEG) || defined(HAVE_STB)

static bool always(void *context)
{
    (void)context;
    return true;
}

/* The first and the last texel are right, and so is the fate of each shorter piece of the file. */
static void expect_image(const void *bytes, size_t length, const uint32_t ends[2], int tolerance)
{
    Texture texture;
    Error cause = {""};
    ck_assert_msg(texture_decode(bytes, length, &NEVER, &texture, &cause) == TEXTURE_DECODED, "%s",
                  cause.text);
    const Image *image = &texture.image;
    const uint32_t found[2] = {color_bits(image->pixels[0]),
                               color_bits(image->pixels[image->width * image->height - 1])};
    for (int i = 0; i < 8; i++) {
        const int shift = i % 4 * 8;
        ck_assert_msg(abs((int)(found[i / 4] >> shift & 255) - (int)(ends[i / 4] >> shift & 255)) <=
                          tolerance,
                      "%08X is not %08X", found[i / 4], ends[i / 4]);
    }
    ck_assert(texture.has_holes == ((ends[0] & 255) == 0 || (ends[1] & 255) == 0));
    image_free(&texture.image);
    ck_assert_int_eq(texture_decode(bytes, length, &(Interrupt){always, NULL}, &texture, &cause),
                     TEXTURE_INTERRUPTED);
    for (size_t cut = 0; cut < length; cut++) {
        const TextureResult result = texture_decode(bytes, cut, &NEVER, &texture, &cause);
        image_free(&texture.image);
        ck_assert(result == TEXTURE_REFUSED || (result == TEXTURE_DECODED && cut > length / 2));
    }
}

#endif
#ifdef HAVE_PNG

/* One texel wide and two high. */
static const struct {
    int type, bits;
    uint8_t rows[2][8];
    uint32_t ends[2];
} PNGS[] = {
    {PNG_COLOR_TYPE_RGB, 8, {{1, 2, 3}, {4, 5, 6}}, {0x010203FF, 0x040506FF}},
    {PNG_COLOR_TYPE_RGBA, 8, {{1, 2, 3, 128}, {4, 5, 6, 0}}, {0x01020380, 0x04050600}},
    {PNG_COLOR_TYPE_RGB, 16, {{255, 255, 102, 102, 0, 0}, {0}}, {0xFF6600FF, 0x000000FF}},
    {PNG_COLOR_TYPE_GRAY, 1, {{0x80}, {0}}, {0xFFFFFFFF, 0x000000FF}},
    {PNG_COLOR_TYPE_GRAY_ALPHA, 8, {{9, 255}, {7, 1}}, {0x090909FF, 0x07070701}},
    {PNG_COLOR_TYPE_PALETTE, 4, {{0x10}, {0}}, {0x040506FF, 0x01020300}},
};

static void append_png(png_structp png, png_bytep bytes, size_t count)
{
    buffer_add(png_get_io_ptr(png), bytes, count);
}

static void flush_nothing(png_structp png)
{
    (void)png;
}

/* With a `side` it claims to be that large, and has no rows. */
static Buffer write_png(size_t kind, int interlace, uint32_t side)
{
    Buffer file = {0};
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
    png_infop info = png_create_info_struct(png);
    png_set_write_fn(png, &file, append_png, flush_nothing);
    png_set_IHDR(png, info, side > 0 ? side : 1, side > 0 ? side : 2, PNGS[kind].bits,
                 PNGS[kind].type, interlace, 0, 0);
    if (PNGS[kind].type == PNG_COLOR_TYPE_PALETTE) {
        png_set_PLTE(png, info, (const png_color[]){{1, 2, 3}, {4, 5, 6}}, 2);
        png_set_tRNS(png, info, (const png_byte[]){0}, 1, NULL);
    }
    png_write_info(png, info);
    if (side > 0) {
        png_write_chunk(png, (png_const_bytep) "IDAT", NULL, 0);
    }
    for (int row = 0; side == 0 && row < 2 * png_set_interlace_handling(png); row++) {
        png_write_row(png, PNGS[kind].rows[row % 2]);
    }
    png_destroy_write_struct(&png, &info);
    return file;
}

START_TEST(png_of_every_kind)
{
    Buffer file = write_png((size_t)_i / 2, _i % 2, 0);
    expect_image(file.bytes, file.length, PNGS[_i / 2].ends, 0);
    buffer_free(&file);
}
END_TEST

START_TEST(png_is_believed_only_as_far_as_its_bytes_go)
{
    Buffer file = write_png(0, 0, 16384 + (uint32_t)_i);
    expect_refused(file.bytes, file.length, _i == 0 ? "truncated" : "too large: 16385x16385");
    buffer_free(&file);
    file = write_png(0, 0, 65536 + (uint32_t)_i);
    expect_refused(file.bytes, file.length, _i == 0 ? "is 16384x16384" : "is 65536 a side");
    buffer_free(&file);
}
END_TEST

#endif
#ifdef HAVE_JPEG

static const struct {
    J_COLOR_SPACE given, stored;
    int channels;
    uint8_t texel[4];
    uint32_t color;
} JPEGS[] = {
    {JCS_RGB, JCS_YCbCr, 3, {255, 102, 0}, 0xFF6600FF},
    {JCS_RGB, JCS_RGB, 3, {255, 102, 0}, 0xFF6600FF},
    {JCS_GRAYSCALE, JCS_GRAYSCALE, 1, {102}, 0x666666FF},
    /* Inverted, as Adobe's marker says: no cyan, half magenta, all yellow and a fifth of black. */
    {JCS_CMYK, JCS_CMYK, 4, {255, 128, 0, 204}, 0xCC6600FF},
    {JCS_CMYK, JCS_YCCK, 4, {255, 128, 0, 204}, 0xCC6600FF},
};

START_TEST(jpeg_of_every_kind)
{
    enum { SIDE = 17 };
    const size_t kind = (size_t)_i / 2;
    struct jpeg_error_mgr errors;
    struct jpeg_compress_struct jpeg = {.err = jpeg_std_error(&errors)};
    unsigned char *bytes = NULL;
    unsigned long length = 0;
    jpeg_create_compress(&jpeg);
    jpeg_mem_dest(&jpeg, &bytes, &length);
    jpeg.image_width = jpeg.image_height = SIDE;
    jpeg.input_components = JPEGS[kind].channels;
    jpeg.in_color_space = JPEGS[kind].given;
    jpeg_set_defaults(&jpeg);
    jpeg_set_colorspace(&jpeg, JPEGS[kind].stored);
    jpeg_set_quality(&jpeg, 100, TRUE);
    if (_i % 2 == 1) {
        jpeg_simple_progression(&jpeg);
    }
    jpeg_start_compress(&jpeg, TRUE);
    JSAMPLE row[4 * SIDE];
    for (int i = 0; i < 4 * SIDE; i++) {
        row[i] = JPEGS[kind].texel[i % JPEGS[kind].channels];
    }
    for (int y = 0; y < SIDE; y++) {
        jpeg_write_scanlines(&jpeg, &(JSAMPROW){row}, 1);
    }
    jpeg_finish_compress(&jpeg);
    jpeg_destroy_compress(&jpeg);
    expect_image(bytes, length, (const uint32_t[]){JPEGS[kind].color, JPEGS[kind].color}, 2);
    free(bytes);
}
END_TEST

#endif
#ifdef HAVE_STB

#define TGA(type, size, format) "\0\0" type "\0\0\0\0\0\0\0\0\0" size format

static const struct {
    const char *bytes;
    size_t length;
    uint32_t ends[2];
} RARE[] = {
    {BYTES(TGA("\2", "\1\0\2\0", "\30\0") "\3\2\1\6\5\4"), {0x040506FF, 0x010203FF}},
    {BYTES(TGA("\2", "\1\0\2\0", "\40\50") "\3\2\1\377\6\5\4\0"), {0x010203FF, 0x04050600}},
    {BYTES(TGA("\12", "\1\0\2\0", "\40\0") "\201\3\2\1\0"), {0x010203FF, 0x010203FF}},
    {BYTES("P6 1 2 255\n\1\2\3\4\5\6"), {0x010203FF, 0x040506FF}},
    {BYTES("BM\76\0\0\0\0\0\0\0\66\0\0\0\50\0\0\0\1\0\0\0\376\377\377\377\1\0\30\0"
           "\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\3\2\1\0\6\5\4\0"),
     {0x010203FF, 0x040506FF}},
};

START_TEST(rare_kinds)
{
    expect_image(RARE[_i].bytes, RARE[_i].length, RARE[_i].ends, 0);
}
END_TEST

START_TEST(rare_kinds_are_believed_only_as_far_as_their_bytes_go)
{
    expect_refused(BYTES(TGA("\12", "\0\100\0\100", "\30\0") "\377\1\2\3"), "truncated");
    expect_refused(BYTES(TGA("\12", "\0\200\0\200", "\30\0") "\377\1\2\3"), "too large");
    expect_refused(BYTES(TGA("\2", "\2\0\2\0", "\30\0") "\1\2\3\4\5\6\7"), "truncated");
    expect_refused(BYTES("P6 1 1 65535\n123456"), "image");
}
END_TEST

#endif

Suite *test_suite(void)
{
    Suite *suite = suite_create("texture");
    TCase *tests = suite_case(suite, "texture");
    tcase_add_test(tests, what_is_no_image_of_ours_is_named);
#ifdef HAVE_PNG
    tcase_add_loop_test(tests, png_of_every_kind, 0, 2 * COUNT_OF(PNGS));
    tcase_add_loop_test(tests, png_is_believed_only_as_far_as_its_bytes_go, 0, 2);
#else
    puts("SKIP: PNG textures, without libpng");
#endif
#ifdef HAVE_JPEG
    tcase_add_loop_test(tests, jpeg_of_every_kind, 0, 2 * COUNT_OF(JPEGS));
#else
    puts("SKIP: JPEG textures, without libjpeg");
#endif
#ifdef HAVE_STB
    tcase_add_loop_test(tests, rare_kinds, 0, COUNT_OF(RARE));
    tcase_add_test(tests, rare_kinds_are_believed_only_as_far_as_their_bytes_go);
#else
    puts("SKIP: rare textures, without stb_image");
#endif
    return suite;
}
