/* A file is known by its content first, and by its name second. */
#include "load/recognize.h"

#include "load/expect.h"

#include <glob.h>

/* The format, or else the error. */
static Error recognize(const char *name, Span bytes)
{
    const LoadRequest request = {.path = name};
    LoadReport report;
    Reader reader;
    reader_start(&reader, &request, &report);
    Source source = source_from_memory(&reader, bytes);
    const char *format = recognize_format(&source);
    if (format != NULL) {
        error_set(&report.error, "%s", format);
    }
    reader_finish(&reader);
    return report.error;
}

START_TEST(no_name_misleads)
{
    static const char *const names[] = {"-", "a.obj", "a.stl", "a.ply", "a.txt"};
    glob_t found;
    ck_assert_int_eq(glob(DATA "/[omtsp]*/model.[osp][btl][jly]", 0, NULL, &found), 0);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        const char *path = found.gl_pathv[i];
        size_t length = 0;
        char *bytes = file_get(path, &length);
        for (size_t k = 0; k < COUNT_OF(names) && strstr(path, "obj-utf16") == NULL; k++) {
            const Error verdict = recognize(names[k], (Span){bytes, bytes + length});
            ck_assert_msg(strcmp(verdict.text, strrchr(path, '.') + 1) == 0, "%s as %s: %s", path,
                          names[k], verdict.text);
        }
        free(bytes);
    }
    globfree(&found);
}
END_TEST

#define BYTES(text) text, sizeof(text) - 1

static const struct {
    const char *name;
    const char *bytes;
    size_t length;
    const char *verdict;
} FILES[] = {
    {"a.obj", BYTES("glTF\2\0\0\0"), "glb"},
    {"-", BYTES(" {\"asset\": {}}"), "gltf"},
    {"-", BYTES("# a cube\nOFF\n8 6 0\n"), "off"},
    {"-", BYTES("<?xml version=\"1.0\"?>\n<COLLADA>"), "dae"},
    {"-", BYTES("PK\3\4....3D/3dmodel.model"), "3mf"},
    {"A.3DS.GZ", BYTES("MM\1\0"), "3ds"},
    {"a.nff", BYTES("v 1 2 3\n"), "nff"},
    {"a.stl", BYTES("PK\3\4....a.stl"), "a ZIP archive"},
    {"a.stl", BYTES("\3757zXZ\0"), "xz"},
    {"a.ply", BYTES("\xEF\xBB\xBF\r\n<HTML>"), "a web page"},
    {"a.glb", BYTES("version https://git-lfs.github.com/spec/v1\n"), "Git LFS"},
    {"a.obj", BYTES("\177ELF\2\1"), "compiler"},
    {"a.obj", BYTES("\x4C\x01\3\0"), "compiler"},
    {"a.obj", BYTES("x\0y\0\0z"), "binary data"},
    {"a.obj", BYTES(" \n\0\0"), "empty"},
    {"a.mtl", BYTES("# colours\nnewmtl a\n"), "a material library"},
    {"a.stp", BYTES("ISO-10303-21;\n"), "STEP"},
    {"a.pcd", BYTES("# .PCD v0.7 - Point Cloud Data file format\nVERSION 0.7\n"), "PCD"},
    {"a.vtk", BYTES("# vtk DataFile Version 3.0\ncube\nASCII\n"), "VTK"},
    {"a.stl", BYTES("{\"error\":\"Not Found\"}"), "error message"},
    {"a.glb", BYTES("{\"error\":\"Not Found\"}"), "error message"},
    {"a.ply", BYTES("Access denied\n"), "error message"},
    {"-", BYTES("# a cube\n\nf 1 2 3\n"), "obj"},
    {"a.md", BYTES("# Notes\n\nA cube.\n"), "not a model in any known format"},
    {"a.txt", BYTES("Dear Sir,\n"), "not a model in any known format"},
};

START_TEST(other_files_are_named_for_what_they_are)
{
    for (size_t i = 0; i < COUNT_OF(FILES); i++) {
        const Span bytes = {FILES[i].bytes, FILES[i].bytes + FILES[i].length};
        const Error verdict = recognize(FILES[i].name, bytes);
        expect_text(verdict.text, FILES[i].verdict);
    }
}
END_TEST

START_TEST(a_3mf_may_open_with_a_large_thumbnail)
{
    static char zip[50000] = "PK\3\4";
    static const char part[] = "3D/3dmodel.model";
    memcpy(zip + sizeof zip - sizeof part, part, sizeof part);
    const Error verdict = recognize("-", (Span){zip, zip + sizeof zip});
    ck_assert_str_eq(verdict.text, "3mf");
}
END_TEST

START_TEST(the_header_of_a_binary_stl_may_imitate_anything)
{
    static const char *const headers[] = {"ply\n", "%PDF-1.4", "v 1 2 3\n", "<html>"};
    size_t length = 0;
    char *bytes = file_get(DATA "/stl-plain-binary/model.stl", &length);
    for (size_t i = 0; i < COUNT_OF(headers); i++) {
        memcpy(bytes, headers[i], strlen(headers[i]) + 1);
        const Error verdict = recognize("-", (Span){bytes, bytes + length});
        ck_assert_str_eq(verdict.text, "stl");
    }
    free(bytes);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("recognize");
    TCase *tests = suite_case(suite, "recognize");
    tcase_add_test(tests, no_name_misleads);
    tcase_add_test(tests, other_files_are_named_for_what_they_are);
    tcase_add_test(tests, a_3mf_may_open_with_a_large_thumbnail);
    tcase_add_test(tests, the_header_of_a_binary_stl_may_imitate_anything);
    return suite;
}
