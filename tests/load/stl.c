#include "load/binary.h"

#define FACET                                                                                      \
    "facet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 2 0 0\nvertex 0 -3 "                     \
    "0\nendloop\nendfacet\n"

/* Triangle i of a strip along x, which has count + 2 distinct corners. */
static Vec3 strip_corner(size_t triangle, size_t corner)
{
    return (Vec3){(double)(triangle + corner), (double)((triangle + corner) % 2), 0.5};
}

typedef struct {
    const char *header;
    uint32_t declared;
    size_t count;
    uint16_t attributes[2]; /* in turn */
    bool big_endian;
} Strip;

static Buffer binary_strip(Strip strip)
{
    Buffer file = {0};
    buffer_printf(&file, "%-80s", strip.header != NULL ? strip.header : "");
    add_integer(&file, strip.declared, 4, strip.big_endian);
    for (size_t i = 0; i < strip.count; i++) {
        for (size_t k = 0; k < 4; k++) {
            const Vec3 p = k == 0 ? (Vec3){0, 0, 1} : strip_corner(i, k - 1);
            add_float(&file, (float)p.x, strip.big_endian);
            add_float(&file, (float)p.y, strip.big_endian);
            add_float(&file, (float)p.z, strip.big_endian);
        }
        add_integer(&file, strip.attributes[i % 2], 2, strip.big_endian);
    }
    return file;
}

static void expect_strip(const char *path, size_t count, const char *warning)
{
    Mesh mesh = expect_mesh(path, warning);
    ck_assert_uint_eq(mesh.triangle_count, count);
    ck_assert_uint_eq(mesh.vertex_count, count + 2);
    expect_vector(mesh.up, (Vec3){0, 0, 1});
    double error = 0;
    for (size_t i = 0; i < 3 * count; i++) {
        error +=
            vec3_length(vec3_sub(corner_position(&mesh, i / 3, i % 3), strip_corner(i / 3, i % 3)));
    }
    ck_assert_double_eq(error, 0);
    mesh_free(&mesh);
}

static const struct {
    Strip strip;
    const char *tail;
    size_t tail_length, tail_times;
    const char *warning;
} BINARY[] = {
    {.strip = {.header = "solid facet normal vertex", .declared = 3, .count = 3}},
    {.strip = {.declared = 3, .count = 3, .big_endian = true}},
    {{.header = "solid a", .declared = 3, .count = 3}, BYTES("\0"), 500, NULL},
    {{.declared = 3, .count = 3}, BYTES("\x1A"), 70, NULL},
    {{.declared = 3, .count = 3}, BYTES("endsolid a part with a rather long name\r\n"), 3, NULL},
    {{.declared = 3, .count = 3}, BYTES("\x81\xFE\x7F"), 70, "ignored what follows"},
    {{.header = "solid a", .count = 3}, BYTES("\0"), 500, "declares 0 triangles, but 3 follow"},
    {{.declared = 2, .count = 5}, .warning = "declares 2 triangles, but 5 follow"},
    {{.declared = UINT32_MAX, .count = 3}, .warning = "holds 3 of the 4294967295"},
    {{.declared = 600000000, .count = 3}, BYTES("\0\0\x80\x3F"), 5, "truncated"},
};

START_TEST(binary_is_read_by_its_bytes_rather_than_its_count)
{
    Buffer file = binary_strip(BINARY[_i].strip);
    for (size_t i = 0; i < BINARY[_i].tail_times; i++) {
        buffer_add(&file, BINARY[_i].tail, BINARY[_i].tail_length);
    }
    expect_strip(save("model.stl", &file), BINARY[_i].strip.count, BINARY[_i].warning);
}
END_TEST

static const struct {
    const char *header;
    uint16_t attributes[2];
    uint32_t colors[2];
} COLORS[] = {
    {"", {0x8000 | 31 << 10 | 16 << 5, 0x7FFF}, {0xFF8400FF, 0}},
    {"", {0x8000 | 31, 0x8000}, {0x0000FFFF, 0x000000FF}},
    {"by Magics COLOR=\x10\x20\x30\xFF", {31, 0x8000}, {0xFF0000FF, 0x102030FF}},
    {"COLOR=\x10\x20\x30\xFF", {31 << 10, 0}, {0x0000FFFF, 0x000000FF}},
    {"COLOR=\x10\x20\x30\x01", {0, 0}, {0x102030FF, 0x102030FF}},
    {"", {0x2020, 0x2020}, {0, 0}},
};

START_TEST(colours_follow_the_convention_that_the_header_shows)
{
    Strip strip = {.header = COLORS[_i].header, .declared = 2, .count = 2};
    memcpy(strip.attributes, COLORS[_i].attributes, sizeof strip.attributes);
    Buffer file = binary_strip(strip);
    Mesh mesh = expect_mesh(save("model.stl", &file), NULL);
    for (size_t i = 0; i < 2; i++) {
        ck_assert_uint_eq(mesh.triangle_colors != NULL ? color_bits(mesh.triangle_colors[i]) : 0,
                          COLORS[_i].colors[i]);
    }
    mesh_free(&mesh);
}
END_TEST

static const struct {
    const char *text, *warning;
} TEXTS[] = {
    {"solid\n" FACET "endsolid\n", NULL},
    {FACET, NULL},
    {"\xEF\xBB\xBF  solid vertex 1 2 3\n" FACET "endsolid vertex 1 2 3", NULL},
    {"solid a\nendsolid a\nsolid b\n" FACET "endsolid b\n\x1A", NULL},
    {"SOLID A\rFACET NORMAL NAN NAN NAN\rOUTER LOOP\rVERTEX 0 0 0\rVERTEX +2.E0 0 0\r"
     "VERTEX\t0\t-.3e+001\t-0\rEND LOOP\rEND FACET\rEND SOLID\r",
     NULL},
    {"solid a facet normal 0 0 1 outer loop vertex 0 0 0 vertex 2 0 0 vertex 0 -3 0 endloop "
     "endfacet endsolid",
     NULL},
    {"solid\ncolor 1 0 0\nfacet\nvertex\n0\n0 0\nvertex 2,0 0,0 0,0\nvertex-0 -3 "
     "0\nendfacet\nend_solid\n",
     NULL},
    {"solid\nfacet\nvertex 0 0 0\nvertex 1 1 1\nendfacet\n" FACET "endsolid\n",
     ":3: dropped a facet"},
    {"solid\nfacet\nvertex 0 0 0\nvertex 1 1\nvertex 1 0 0\nendfacet\n" FACET "endsolid\n",
     ":3: dropped a facet"},
    {"solid\nfacet\nvertex 0 0 0\nvertex nan 1 1\nvertex 1 0 0\nendfacet\n" FACET "endsolid\n",
     ":4: dropped a vertex"},
    {"solid\n" FACET "facet normal 0 0 1\nvertex 0 0 0\nvertex 1 0 0\nvertex 1 1 1",
     ":9: truncated"},
    {"solid\n" FACET, ":8: perhaps truncated"},
    {"solid a\n" FACET "endsolid a\nsolid b\n", ":10: perhaps truncated"},
};

START_TEST(text_is_read_however_it_is_laid_out)
{
    Mesh mesh = expect_mesh(save_text("model.stl", TEXTS[_i].text), TEXTS[_i].warning);
    ck_assert_uint_eq(mesh.triangle_count, 1);
    expect_vector(corner_position(&mesh, 0, 0), (Vec3){0, 0, 0});
    expect_vector(corner_position(&mesh, 0, 1), (Vec3){2, 0, 0});
    expect_vector(corner_position(&mesh, 0, 2), (Vec3){0, -3, 0});
    mesh_free(&mesh);
}
END_TEST

START_TEST(a_facet_on_a_map_may_have_four_corners)
{
    Mesh mesh = expect_mesh(
        save_text("model.stl", "solid\nfacet\nouter loop\n"
                               "vertex 500000.001 4000000.001 0\nvertex 500000.002 4000000.001 0\n"
                               "vertex 500000.002 4000000.002 0\nvertex 500000.001 4000000.002 0\n"
                               "endloop\nendfacet\nendsolid\n"),
        NULL);
    ck_assert_uint_eq(mesh.triangle_count, 2);
    ck_assert_uint_eq(mesh.vertex_count, 4);
    expect_vector(corner_position(&mesh, 0, 2), (Vec3){500000.002, 4000000.002, 0});
    mesh_free(&mesh);
}
END_TEST

START_TEST(large_files_are_welded_alike_by_any_road)
{
    const size_t count = _i == 0 ? 40000 : 10000;
    Buffer file = {0};
    if (_i == 0) {
        file =
            binary_strip((Strip){.header = "solid", .declared = (uint32_t)count, .count = count});
    }
    for (size_t i = 0; _i == 1 && i < 3 * count; i++) {
        const Vec3 p = strip_corner(i / 3, i % 3);
        buffer_printf(&file, "%svertex %g %g %g\n%s",
                      i % 3 == 0 ? "facet normal 0 0 1\nouter loop\n" : "", p.x, p.y, p.z,
                      i % 3 == 2 ? "endloop\nendfacet\n" : "");
    }
    expect_strip(save("model.stl", &file), count, NULL);
    expect_same_by_any_road("model.stl");
}
END_TEST

START_TEST(what_holds_no_triangle_is_refused_with_its_cause)
{
    expect_refusal(save_text("model.stl", "solid a\nendsolid a\n"), "no geometry");
    expect_refusal(save_text("model.stl", "solid a\nfacet normal 0 0 1\n"),
                   ":2: the file is truncated");
    expect_refusal(save_text("model.stl", "made by \x01"), "truncated");
    Buffer file = binary_strip((Strip){.header = "nothing"});
    expect_refusal(save("model.stl", &file), "no geometry");
    for (uint32_t i = 0; i < 500; i++) {
        add_integer(&file, (uint64_t)i * i * 2654435761U + 0x7F00FE01U, 4, false);
    }
    expect_refusal(save("model.stl", &file), "not an STL file");
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("stl");
    TCase *tests = scratch_case(suite);
    tcase_add_loop_test(tests, binary_is_read_by_its_bytes_rather_than_its_count, 0,
                        COUNT_OF(BINARY));
    tcase_add_loop_test(tests, colours_follow_the_convention_that_the_header_shows, 0,
                        COUNT_OF(COLORS));
    tcase_add_loop_test(tests, text_is_read_however_it_is_laid_out, 0, COUNT_OF(TEXTS));
    tcase_add_test(tests, a_facet_on_a_map_may_have_four_corners);
    tcase_add_loop_test(tests, large_files_are_welded_alike_by_any_road, 0, 2);
    tcase_add_test(tests, what_holds_no_triangle_is_refused_with_its_cause);
    return suite;
}
