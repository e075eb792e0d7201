/* The fast path of the OBJ reader, on any number of threads and with or without vector code, gives
 * just what the careful reader does. */
#include "base/buffer.h"
#include "load/blocks.h"
#include "load/expect.h"
#include "load/obj_runs.h"
#include "support/random.h"

enum { FILE_SIZE = 1100000 }; /* enough to be read in parallel */

typedef struct {
    Buffer text;
    Random random;
    const char *line_end;
    size_t vertices;
} Writer;

static bool one_in(Writer *writer, size_t odds)
{
    return random_below(&writer->random, odds) == 0;
}

static void write_vector(Writer *writer, const char *keyword, size_t count)
{
    buffer_add_text(&writer->text, keyword);
    for (size_t i = 0; i < count; i++) {
        const double size =
            one_in(writer, 20) ? pow(10, random_between(&writer->random, 0, 10)) : 1;
        const double value = random_between(&writer->random, i < 3 ? -size : 0, size);
        const int places = one_in(writer, 10) ? (int)random_below(&writer->random, 20) : 6;
        buffer_printf(&writer->text, one_in(writer, 50) ? " %.*e" : " %.*f", places, value);
    }
}

static void write_face(Writer *writer, size_t corners, size_t form)
{
    static const char *const separators[][2] = {{0}, {"/"}, {"//"}, {"/", "/"}};
    const int width = one_in(writer, 20) ? 4 : 0;
    buffer_add_text(&writer->text, "f");
    for (size_t i = 0; i < corners; i++) {
        long index = 1 + (long)random_below(&writer->random, writer->vertices + 2);
        index = one_in(writer, 300) ? -index : one_in(writer, 300) ? index * 99999 : index;
        buffer_printf(&writer->text, " %ld", index);
        for (size_t k = 0; k < 2 && separators[form][k] != NULL; k++) {
            buffer_printf(&writer->text, "%s%*ld", separators[form][k], width, index / 3 + 1);
        }
    }
}

/* Changes one of the last bytes, to come close to the common lines without being one. */
static void spoil(Writer *writer)
{
    static const char bytes[] = " \t\r\n\\#-+./,0e\x80";
    const size_t back = 1 + random_below(&writer->random, 12);
    writer->text.bytes[writer->text.length - back] =
        bytes[random_below(&writer->random, sizeof bytes)];
}

static void write_run(Writer *writer)
{
    const size_t kind = random_below(&writer->random, 10);
    const size_t corners = one_in(writer, 2) ? 3 : 1 + random_below(&writer->random, 18);
    const size_t form = one_in(writer, 2) ? 0 : random_below(&writer->random, 4);
    for (size_t lines = random_below(&writer->random, 30); lines > 0; lines--) {
        if (kind < 3) {
            write_vector(writer, "v", kind == 0 ? 6 : 3);
            writer->vertices++;
        } else if (kind < 5) {
            write_vector(writer, kind == 3 ? "vn" : "vt", kind == 3 ? 3 : 2 + form % 2);
        } else if (kind < 9) {
            write_face(writer, corners, form);
        } else {
            buffer_printf(&writer->text, one_in(writer, 2) ? "usemtl m%zu" : "s %zu", form);
        }
        buffer_add_text(&writer->text, one_in(writer, 100) ? " \\" : "");
        buffer_add_text(&writer->text, writer->line_end);
        if (one_in(writer, 25)) {
            spoil(writer);
        }
    }
}

static void expect_same(const Loaded *careful, size_t threads, const char *simd)
{
    ck_assert_int_eq(setenv("TTYMESH_SIMD", simd, 1), 0);
    Pool *pool = pool_create(threads);
    Loaded loaded = loaded_from("model.obj", pool);
    ck_assert_pstr_eq(loaded_difference(&loaded, careful), NULL);
    mesh_free(&loaded.mesh);
    pool_destroy(pool);
}

static const char *const LINE_ENDS[] = {"\n", "\r\n", "\r"};

START_TEST(random_files_give_the_same_mesh_and_warnings)
{
    Writer writer = {.random = {(uint64_t)_i}, .line_end = LINE_ENDS[_i]};
    buffer_add_text(&writer.text, ONE_TRIANGLE);
    while (writer.text.length < FILE_SIZE) {
        write_run(&writer);
    }
    file_put("model.obj", writer.text.bytes, writer.text.length);
    Loaded careful = loaded_carefully("model.obj");
    ck_assert_pstr_eq(loaded_fault(&careful), NULL);
    ck_assert_uint_gt(careful.mesh.triangle_count, 1000);
    ck_assert_uint_gt(careful.report.warning_count, 2);
    expect_same(&careful, 1, "1");
    expect_same(&careful, 2, "0");
    expect_same(&careful, 5, "1");
    mesh_free(&careful.mesh);
    buffer_free(&writer.text);
}
END_TEST

/* Wherever a block ends, it is inside a continued line. */
START_TEST(line_numbers_hold_across_blocks)
{
    const char *end = LINE_ENDS[_i];
    Buffer text = {0};
    size_t lines = 4;
    buffer_add_text(&text, ONE_TRIANGLE);
    for (; text.length < FILE_SIZE; lines += 4) {
        buffer_printf(&text, "f \\%s1 \\ %s2 \\%s3%s", end, end, end, end);
    }
    buffer_add_text(&text, "f 1 2 4\n");
    file_put("model.obj", text.bytes, text.length);
    buffer_clear(&text);
    buffer_printf(&text, "model.obj:%zu: dropped a face%c", lines + 1, '\0');
    Mesh mesh = expect_mesh("model.obj", text.bytes);
    ck_assert_uint_eq(mesh.triangle_count, lines / 4);
    mesh_free(&mesh);
    buffer_free(&text);
}
END_TEST

START_TEST(common_lines_do_take_the_fast_path)
{
    static const char lines[] =
        "v 1 2.5 -3e-2\nv  1 2 3 \r\nv 1 2 3 1 1 1\nvn 0 0 1\nvt 0 1\nvt 0 1 0\n"
        "f 1 2 3\nf -1/1 2/2 3/3 4/4\nf 1//1 2//2 3//3 \nf 1/1/1 2/2/2 3/3/3\n";
    char block[BLOCK_MARGIN + sizeof lines + BLOCK_MARGIN] = {0};
    memcpy(block + BLOCK_MARGIN, lines, sizeof lines);
    ObjRuns runs;
    obj_runs_start(&runs);
    ck_assert(obj_runs_parse(&runs, span_of(block + BLOCK_MARGIN), false));
    ck_assert_uint_eq(runs.runs.count, 8);
    for (size_t i = 0; i < runs.runs.count; i++) {
        ck_assert_int_ne(((const ObjRun *)runs.runs.items)[i].kind, OBJ_RUN_OTHER);
    }
    obj_runs_free(&runs);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("obj_blocks");
    TCase *tests = scratch_case(suite);
    tcase_add_loop_test(tests, random_files_give_the_same_mesh_and_warnings, 0,
                        COUNT_OF(LINE_ENDS));
    tcase_add_loop_test(tests, line_numbers_hold_across_blocks, 0, COUNT_OF(LINE_ENDS));
    tcase_add_test(tests, common_lines_do_take_the_fast_path);
    return suite;
}
