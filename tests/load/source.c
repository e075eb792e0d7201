/* Where the bytes come from: encodings, gzip, pipes, limits and giving up. */
#include "base/buffer.h"
#include "base/scalar.h"
#include "load/expect.h"
#include "load/scanner.h"

#include <fcntl.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>
#ifdef HAVE_ZLIB
#include <zlib.h>
#endif

static void expect_triangles(const char *path, size_t count, const char *warning)
{
    Mesh mesh = expect_mesh(path, warning);
    ck_assert_uint_eq(mesh.triangle_count, count);
    mesh_free(&mesh);
}

static void add_unit(Buffer *text, uint32_t unit, size_t width, bool big_endian)
{
    for (size_t i = 0; i < width; i++) {
        const uint8_t byte = (uint8_t)(unit >> 8 * (big_endian ? width - 1 - i : i));
        buffer_add(text, &byte, 1);
    }
}

/* The bits of _i choose the width, the byte order and whether there is a mark. */
START_TEST(wide_encodings_become_utf8)
{
    enum { FACES = 9000 }; /* more than one read */
    const size_t width = (_i & 1) ? 4 : 2;
    const bool big_endian = _i & 2;
    Buffer plain = {0};
    Buffer wide = {0};
    buffer_add_text(&plain, THREE_VERTICES);
    for (size_t i = 0; i < FACES; i++) {
        buffer_add_text(&plain, "f 1 2 3\n");
    }
    if (_i & 4) {
        add_unit(&wide, 0xFEFF, width, big_endian);
    }
    for (size_t i = 0; i < plain.length; i++) {
        add_unit(&wide, (uint8_t)plain.bytes[i], width, big_endian);
    }
    add_unit(&wide, 0xE9, width, big_endian);
    add_unit(&wide, width == 4 ? 0x1F600 : 0xD83D, width, big_endian);
    add_unit(&wide, width == 4 ? ' ' : 0xDE00, width, big_endian);
    file_put("model", wide.bytes, wide.length);
    expect_triangles("model", FACES, "\"\u00E9\U0001F600\"");
    buffer_free(&plain);
    buffer_free(&wide);
}
END_TEST

#ifdef HAVE_ZLIB

static void append_gzip(const char *path, const char *text, size_t times)
{
    gzFile file = gzopen(path, "ab6");
    ck_assert_ptr_nonnull(file);
    while (times-- > 0) {
        gzputs(file, text);
    }
    ck_assert_int_eq(gzclose(file), Z_OK);
}

START_TEST(gzip_members_follow_each_other_and_padding_is_ignored)
{
    append_gzip("model.obj.gz", ONE_TRIANGLE "f 1 2", 1);
    append_gzip("model.obj.gz", " 3\n", 1);
    ck_assert_int_eq(truncate("model.obj.gz", 512), 0);
    expect_triangles("model.obj.gz", 2, NULL);
}
END_TEST

START_TEST(damaged_gzip_is_read_as_far_as_it_goes)
{
    size_t length = 0;
    append_gzip("model.gz", ONE_TRIANGLE, 1);
    char *bytes = file_get("model.gz", &length);
    file_put("model.gz", bytes, length - 4);
    expect_triangles("model.gz", 1, "the gzip data is truncated");
    bytes[length - 6] ^= 1; /* in the checksum */
    file_put("model.gz", bytes, length);
    expect_triangles("model.gz", 1, "the gzip data is damaged");
    file_put("model.gz", bytes, 10);
    expect_refusal("model.gz", "the gzip data is truncated");
    free(bytes);
}
END_TEST

START_TEST(gzip_may_expand_freely_only_up_to_16_mb)
{
    char comment[1 << 16] = {0};
    memset(comment, '#', sizeof comment - 2);
    comment[sizeof comment - 2] = '\n';
    append_gzip("model.gz", ONE_TRIANGLE, 1);
    append_gzip("model.gz", comment, 255);
    expect_triangles("model.gz", 1, NULL);
    append_gzip("model.gz", comment, 2);
    expect_refusal("model.gz", "expands over 200 times");
}
END_TEST

#else

START_TEST(gzip_is_refused_without_zlib)
{
    file_put_text("model.gz", "\x1F\x8B\x08");
    expect_refusal("model.gz", "zlib");
    puts("SKIP: reading gzip needs zlib");
}
END_TEST

#endif

START_TEST(an_endless_line_is_refused)
{
    file_put_text("model.obj", ONE_TRIANGLE "g");
    ck_assert_int_eq(truncate("model.obj", SCANNER_LONGEST_LINE + 100), 0);
    expect_refusal("model.obj", "model.obj:5: the line is longer than the limit");
}
END_TEST

START_TEST(what_cannot_be_opened_is_refused_with_the_cause)
{
    expect_refusal("gone.obj", "gone.obj: No such file");
    expect_refusal(".", "directory");
    expect_refusal("\x1B[2J\xC2\x9B.obj", "?[2J?.obj");
}
END_TEST

START_TEST(a_dash_is_standard_input)
{
    int ends[2];
    ck_assert_int_eq(pipe(ends), 0);
    ck_assert_int_eq(write(ends[1], ONE_TRIANGLE "?", sizeof ONE_TRIANGLE), sizeof ONE_TRIANGLE);
    ck_assert(close(ends[1]) == 0 && dup2(ends[0], STDIN_FILENO) == STDIN_FILENO);
    expect_triangles("-", 1, "standard input:5:");
    ck_assert_int_ge(fcntl(STDIN_FILENO, F_GETFD), 0);
}
END_TEST

/* Plays the pipe's writer from within the progress callback: so every call shows that the loader
 * has not blocked. */
typedef struct {
    pthread_t thread;
    int pipe;
    size_t bytes_left;
    size_t silent_calls;
} Feeder;

static bool feed(void *context, uint64_t done, uint64_t total)
{
    (void)done;
    Feeder *feeder = context;
    ck_assert(pthread_equal(pthread_self(), feeder->thread) && total == 0);
    while (feeder->bytes_left > 0) {
        if (write(feeder->pipe, ONE_TRIANGLE, strlen(ONE_TRIANGLE)) < 0) {
            return true;
        }
        feeder->bytes_left -= size_min(feeder->bytes_left, strlen(ONE_TRIANGLE));
    }
    return ++feeder->silent_calls < 4;
}

START_TEST(a_silent_pipe_can_be_abandoned)
{
    ck_assert_int_eq(mkfifo("pipe", 0600), 0);
    Feeder feeder = {pthread_self(), open("pipe", O_RDWR | O_NONBLOCK), (size_t)_i * 300000, 0};
    const LoadRequest request = {
        .path = "pipe", .pool = pool_create(4), .progress = feed, .context = &feeder};
    Loaded loaded = {0};
    ck_assert(!load_model(&request, &loaded.mesh, &loaded.report));
    ck_assert_uint_eq(feeder.silent_calls, 4);
    ck_assert_pstr_eq(loaded_fault(&loaded), NULL);
    expect_text(loaded.report.error.text, "abandoned");
    pool_destroy(request.pool);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("source");
    TCase *tests = scratch_case(suite);
    tcase_add_loop_test(tests, wide_encodings_become_utf8, 0, 8);
#ifdef HAVE_ZLIB
    tcase_add_test(tests, gzip_members_follow_each_other_and_padding_is_ignored);
    tcase_add_test(tests, damaged_gzip_is_read_as_far_as_it_goes);
    tcase_add_test(tests, gzip_may_expand_freely_only_up_to_16_mb);
#else
    tcase_add_test(tests, gzip_is_refused_without_zlib);
#endif
    tcase_add_test(tests, an_endless_line_is_refused);
    tcase_add_test(tests, what_cannot_be_opened_is_refused_with_the_cause);
    tcase_add_test(tests, a_dash_is_standard_input);
    tcase_add_loop_test(tests, a_silent_pipe_can_be_abandoned, 0, 2);
    return suite;
}
