#include "load/binary.h"
#include "mesh/measure.h"

#include <stdio.h>
#include <stdlib.h>

#define START "ply\nformat ascii 1.0\n"
#define XYZ "property float x\nproperty float y\nproperty float z\n"
#define INDICES "property list uchar int vertex_indices\n"
#define RGB(type) "property " type " red\nproperty " type " green\nproperty " type " blue\n"
#define FOUR_VERTICES "element vertex 4\n" XYZ
#define SQUARE "0 0 0\n2 0 0\n2 2 0\n0 2 0\n"
#define SQUARE_HEADER START FOUR_VERTICES "element face 2\n" INDICES "end_header\n"
#define TWO_FACES "3 0 1 2\n3 0 2 3\n"

typedef enum { TEXT, LITTLE, BIG, ENCODINGS } Encoding;

/* By their letters in the rows below; the integers come in order of size. */
static const char TYPE_LETTERS[] = "cCsSiIlLhfd";
static const char *const TYPE_NAMES[] = {"char",  "uint8",  "int16", "ushort",  "int",   "uint32",
                                         "int64", "uint64", "half",  "float32", "double"};

static void add_value(Buffer *file, Encoding encoding, char letter, double value)
{
    const size_t type = (size_t)(strchr(TYPE_LETTERS, letter) - TYPE_LETTERS);
    if (encoding == TEXT) {
        buffer_printf(file, "%.17g ", value);
    } else if (letter == 'f') {
        add_float(file, (float)value, encoding == BIG);
    } else if (letter == 'd') {
        add_double(file, value, encoding == BIG);
    } else if (letter == 'h') {
        static const uint16_t halves[] = {0x0000, 0x3C00, 0x4000, 0x4200};
        add_integer(file, halves[(size_t)value], 2, encoding == BIG);
    } else {
        add_integer(file, (uint64_t)(int64_t)value, (size_t)1 << type / 2, encoding == BIG);
    }
}

/* In `rows` a letter sets the type of the numbers after it, and a semicolon ends a row. */
static const char *save_ply(Encoding encoding, const char *elements, const char *rows)
{
    static const char *const formats[] = {"ascii", "binary_little_endian", "binary_big_endian"};
    Buffer file = {0};
    buffer_printf(&file, "ply\nformat %s 1.0\n%send_header\n", formats[encoding], elements);
    char letter = 'f';
    while (*rows != '\0') {
        char *end = NULL;
        if (strchr("-0123456789", *rows) != NULL) {
            add_value(&file, encoding, letter, strtod(rows, &end));
        } else if (*rows == ';') {
            buffer_add_text(&file, encoding == TEXT ? "\n" : "");
        } else if (*rows != ' ') {
            letter = *rows;
        }
        rows = end != NULL ? end : rows + 1;
    }
    return save("model.ply", &file);
}

#define SQUARE_ROWS "f 0 0 0; 2 0 0; 2 2 0; 0 2 0;"

static void expect_area(Mesh mesh, size_t triangles, double area)
{
    Measures measures;
    ck_assert(measure_mesh(&mesh, &measures));
    ck_assert_uint_eq(mesh.triangle_count, triangles);
    ck_assert_double_eq(measures.area, area);
    mesh_free(&mesh);
}

START_TEST(every_type_serves_for_coordinates_lengths_and_indices)
{
    const char *name = TYPE_NAMES[_i];
    Buffer elements = {0};
    Buffer rows = {0};
    buffer_printf(&elements,
                  "element vertex 3\nproperty %s z\nproperty %s y\nproperty %s x\n"
                  "element face 1\nproperty list %s %s vertex_index\n%c",
                  name, name, name, name, name, 0);
    buffer_printf(&rows, "%c 0 0 0; 1 2 3; 0 3 0; 3 2 0 1;%c", TYPE_LETTERS[_i], 0);
    for (Encoding encoding = TEXT; encoding < ENCODINGS; encoding++) {
        Mesh mesh = expect_mesh(save_ply(encoding, elements.bytes, rows.bytes), NULL);
        expect_vector(corner_position(&mesh, 0, 0), (Vec3){0, 3, 0});
        expect_vector(corner_position(&mesh, 0, 2), (Vec3){3, 2, 1});
        mesh_free(&mesh);
    }
    buffer_free(&elements);
    buffer_free(&rows);
}
END_TEST

static const struct {
    const char *elements, *rows;
    size_t triangles;
    double area;
    const char *warning;
} LAYOUTS[] = {
    {FOUR_VERTICES "element face 2\n" INDICES, SQUARE_ROWS "C4 i 0 1 2 3; C3 i 0 1 2;", 3, 6, NULL},
    {"element face 1\n" INDICES FOUR_VERTICES, "C4 i 0 1 2 3;" SQUARE_ROWS, 2, 4, NULL},
    {"element camera 1\nproperty double a\nproperty list short float b\nelement none "
     "999999999999\n" FOUR_VERTICES
     "element face 1\nproperty uchar flags\nproperty list uchar float other\n"
     "property list uint ushort corners\nproperty float quality\nelement range_grid 2\n" INDICES,
     "d7 s2 f 1 2;" SQUARE_ROWS "C9 1 f5 I3 S 0 1 2 f1; C0; C1 i2;", 1, 2, NULL},
    {"element vertex 3\nproperty short x\nproperty list uchar char tags\nproperty char y\n"
     "element face 1\nproperty int v1\nproperty int v2\nproperty int v3\n",
     "s0 C0 c0; s-300 C2 c 1 1 0; s0 C1 c 1 -2; i 0 1 2;", 1, 300, NULL},
    {FOUR_VERTICES "element tristrips 2\nproperty list int int vertex_indices\n",
     SQUARE_ROWS "i 9 0 1 3 2 -1 0 1 -1 3; 5 0 0 1 2 2;", 3, 6, NULL},
    {FOUR_VERTICES "element face 3\n" INDICES, SQUARE_ROWS "C3 i 0 1 2; C3 i 0 -1 2; C3 i 0 4 2;",
     1, 2, "does not exist (2 in all)"},
    {FOUR_VERTICES "element face 2\n" INDICES, SQUARE_ROWS "C0; C3 i 0 1 2;", 1, 2,
     "without vertices"},
    {FOUR_VERTICES "element face 4000000000\n" INDICES, SQUARE_ROWS "C3 i 0 1 2; C3 i 0 1", 1, 2,
     "truncated: it holds 1 of the 4000000000 'face'"},
    {FOUR_VERTICES "element face 2\nproperty list uint int vertex_indices\n",
     SQUARE_ROWS "I 3 0 1 2; 4000000000 0 1 2;", 1, 2, "truncated"},
    {FOUR_VERTICES "element face 2\nproperty list int int vertex_indices\n",
     SQUARE_ROWS "i 3 0 1 2; -3 0 1 2;", 1, 2, "'face' element"},
    {FOUR_VERTICES "element face 1\n" INDICES, SQUARE_ROWS "C3 i 0 1 2; C3 i 0 2 99;", 1, 2,
     "ignored"},
    {"element vertex 0\n" XYZ, SQUARE_ROWS, 0, 0, "declares 0 vertices, but 4 follow"},
};

START_TEST(any_layout_is_read_in_any_encoding)
{
    for (Encoding encoding = TEXT; encoding < ENCODINGS; encoding++) {
        const char *path = save_ply(encoding, LAYOUTS[_i].elements, LAYOUTS[_i].rows);
        expect_area(expect_mesh(path, LAYOUTS[_i].warning), LAYOUTS[_i].triangles,
                    LAYOUTS[_i].area);
    }
}
END_TEST

START_TEST(all_triangles_of_a_strip_face_one_way)
{
    Mesh mesh = expect_mesh(save_ply(LITTLE, FOUR_VERTICES "element tristrips 1\n" INDICES,
                                     SQUARE_ROWS "C9 i 0 1 3 2 -1 1 2 0 3;"),
                            NULL);
    ck_assert_uint_eq(mesh.triangle_count, 4);
    for (size_t i = 0; i < mesh.triangle_count; i++) {
        const Vec3 a = corner_position(&mesh, i, 0);
        expect_vector(vec3_cross(vec3_sub(corner_position(&mesh, i, 1), a),
                                 vec3_sub(corner_position(&mesh, i, 2), a)),
                      (Vec3){0, 0, 4});
    }
    mesh_free(&mesh);
}
END_TEST

static const struct {
    const char *properties, *values;
} ORANGES[] = {
    {RGB("uchar") "property uchar alpha\n", "C 255 102 0 0"},
    {"property uchar B\nproperty uchar G\nproperty uchar R\n", "C 0 102 255"},
    {RGB("float"), "f 1 0.4 0"},
    {RGB("double"), "d 1.2 0.4 -0.1"},
    {RGB("float"), "f 255 102 0"},
    {RGB("int"), "i 255 102 0"},
    {RGB("ushort"), "S 65535 26214 0"},
    {RGB("ushort"), "S 255 102 0"},
    {"property uint rgba\n", "I 4294927872"},     /* 0xFFFF6600 */
    {"property float rgb\n", "f 2.34546422e-38"}, /* has the bits 0x00FF6600 */
    {"property float f_dc_0\nproperty float f_dc_1\nproperty float f_dc_2\n",
     "f 9 -0.35449 -1.7725"},
};

START_TEST(every_spelling_of_a_colour_gives_the_same)
{
    Buffer elements = {0};
    Buffer rows = {0};
    buffer_printf(&elements, "element vertex 1\n" XYZ "%s%c", ORANGES[_i].properties, 0);
    buffer_printf(&rows, "f 1 2 3 %s;%c", ORANGES[_i].values, 0);
    for (Encoding encoding = TEXT; encoding < ENCODINGS; encoding++) {
        Mesh mesh = expect_mesh(save_ply(encoding, elements.bytes, rows.bytes), NULL);
        ck_assert_uint_eq(mesh.point_count, 1);
        ck_assert_uint_eq(color_bits(mesh.vertex_colors[0]), 0xFF6600FF);
        mesh_free(&mesh);
    }
    buffer_free(&elements);
    buffer_free(&rows);
}
END_TEST

START_TEST(a_late_bright_colour_sets_the_scale_of_the_early_ones)
{
    Buffer file = {0};
    buffer_add_text(&file, START "element vertex 2000\n" XYZ RGB("float") "end_header\n");
    for (int i = 0; i < 2000; i++) {
        buffer_printf(&file, "%d 0 0 %d 1 0\n", i, i == 1999 ? 200 : 0);
    }
    Mesh mesh = expect_mesh(save("model.ply", &file), NULL);
    ck_assert_uint_eq(color_bits(mesh.vertex_colors[0]), 0x000100FF);
    ck_assert_uint_eq(color_bits(mesh.vertex_colors[1999]), 0xC80100FF);
    mesh_free(&mesh);
}
END_TEST

START_TEST(normals_materials_and_edges_are_kept)
{
    Mesh mesh = expect_mesh(
        save_ply(
            _i,
            "element vertex 3\nproperty double x\nproperty double y\nproperty double z\n"
            "property float nx\nproperty float ny\nproperty float nz\n"
            "element face 1\n" INDICES "property int material_index\nelement material 2\n" RGB(
                "uchar") "element edge 1\nproperty int vertex1\nproperty int vertex2\n" RGB("ucha"
                                                                                            "r"),
            "d 500000.125 4000000.001 0 f 0 0 1; d 500001 4000000 0 f 0 1 0; d 500000 4000001 0 f "
            "1 0 0;"
            "C3 i 0 1 2 1; C 1 1 1; 4 5 6; i 2 1 C 7 8 9;"),
        NULL);
    expect_vector(corner_position(&mesh, 0, 0), (Vec3){500000.125, 4000000.001, 0});
    expect_vector(float3_widen(mesh.normals[1]), (Vec3){0, 1, 0});
    ck_assert_uint_eq(color_bits(mesh.materials[mesh.triangle_materials[0]].color), 0x040506FF);
    ck_assert(mesh.line_count == 1 && mesh.lines[0].end[0] == 2 && mesh.lines[0].end[1] == 1);
    ck_assert_uint_eq(color_bits(mesh.materials[mesh.line_materials[0]].color), 0x070809FF);
    mesh_free(&mesh);
}
END_TEST

#ifdef HAVE_STB
static uint32_t texel_of(const Mesh *mesh, size_t triangle)
{
    const uint32_t texture = mesh->materials[mesh->triangle_materials[triangle]].texture;
    return color_bits(mesh->textures[texture].image.pixels[0]);
}

START_TEST(textures_are_mapped_by_faces_or_by_vertices)
{
    file_put_text("a skin.ppm", "P6 1 1 255\nAAA");
    file_put_text("b.ppm", "P6 1 1 255\nBBB");
    Mesh mesh = expect_mesh(
        save_ply(_i,
                 "comment TextureFile a skin.ppm\ncomment TextureFile b.ppm\n" FOUR_VERTICES
                 "element face 3\n" INDICES
                 "property list uchar float texcoord\nproperty int texnumber\n",
                 SQUARE_ROWS "C3 i 0 1 2 C6 f 0 0 1 0 0.5 0.25 i1; C3 i 0 2 3 C6 f 0 0 0 0 0 0 i0; "
                             "C3 i 0 1 3 C0 i0;"),
        NULL);
    ck_assert_uint_eq(texel_of(&mesh, 0), 0x424242FF);
    ck_assert_uint_eq(texel_of(&mesh, 1), 0x414141FF);
    ck_assert_uint_eq(mesh.triangle_materials[2], MESH_NONE);
    ck_assert_float_eq(mesh.texcoords[mesh.texcoord_corners[0].corner[2]].v, 0.25F);
    mesh_free(&mesh);

    mesh = expect_mesh(save_ply(_i,
                                "comment TextureFile b.ppm\nelement vertex 3\n" XYZ
                                "property float s\nproperty float t\nelement face 1\n" INDICES,
                                "f 0 0 0 0 0; 1 0 0 0.5 0.75; 0 1 0 0 0; C3 i 0 1 2;"),
                       NULL);
    ck_assert_uint_eq(texel_of(&mesh, 0), 0x424242FF);
    ck_assert(mesh.texcoords[1].u == 0.5F && mesh.texcoords[1].v == 0.75F);
    mesh_free(&mesh);
}
END_TEST

/* The second face has no texture, then no coordinates, and then all it needs. */
START_TEST(colours_are_kept_if_a_face_has_no_texture)
{
    static const char *const mappings[] = {"6 0 0 0 0 0 0 -1", "0 0", "6 0 0 0 0 0 0 0"};
    file_put_text("b.ppm", "P6 1 1 255\nBBB");
    char text[1024];
    (void)snprintf(
        text, sizeof text,
        START
        "comment TextureFile b.ppm\nelement vertex 3\n" XYZ RGB("uchar") "element face 2\n" INDICES
            RGB("uchar") "property list uchar float texcoord\nproperty int texnumber\nend_header\n"
                         "0 0 0 1 2 3\n1 0 0 1 2 3\n0 1 0 1 2 3\n"
                         "3 0 1 2 0 0 0 6 0 0 0 0 0 0 0\n3 2 1 0 4 5 6 %s\n",
        mappings[_i]);
    Mesh mesh = expect_mesh(save_text("model.ply", text), NULL);
    ck_assert_uint_eq(texel_of(&mesh, 0), 0x424242FF);
    if (_i < 2) {
        ck_assert_uint_eq(color_bits(mesh.vertex_colors[0]), 0x010203FF);
        ck_assert_uint_eq(color_bits(mesh.triangle_colors[1]), 0x040506FF);
    } else {
        ck_assert(mesh.vertex_colors == NULL && mesh.triangle_colors == NULL);
    }
    mesh_free(&mesh);
}
END_TEST
#endif

static const struct {
    const char *text;
    size_t triangles;
    const char *warning;
} TEXTS[] = {
    {"PLY\rFORMAT ASCII 1.0\rCreated by hand\r\r  ELEMENT  Vertex\t4\rPROPERTY FLOAT X\rPROPERTY "
     "REAL Y\r"
     "element face 2\rproperty list unsigned char int vertex_indices\rend_header \r"
     "0 0\r2 0\r2 2\r0 2\r3 0 1 2\r3 0 2 3",
     2, NULL},
    {SQUARE_HEADER "\n# the corners\n0,0 0,0 0,0\n2e0 0 0\n\n2, 2, 0\n0 2 0 \ncomment faces\n3 0.0 "
                   "1.0 2.0\n3 0 2 3\n\n\x1A",
     2, NULL},
    {START FOUR_VERTICES
     "element face 2\n" INDICES
     "element multi_texture_vertex 1\nproperty float u\nproperty float v\nend_header\n" SQUARE
         TWO_FACES "0 0\n",
     2, "dropped the texture"},
    {SQUARE_HEADER "0 0 0 2 0 0 2 2 0 0 2 0 3 0 1 2 3 0 2 3\n", 2, NULL},
    {SQUARE_HEADER "0 0\n0\n2 0 0\n2 2 0\n0 2 0\n3\n0 1\n2\n3 0 2 3\n", 2, NULL},
    {SQUARE_HEADER "0 0 0 9 9 9\n2 0 0 9 9 9\n2 2 0 9 9 9\n0 2 0 9 9 9\n3 0 1 2 9\n3 0 2 3 9\n", 2,
     NULL},
    {START FOUR_VERTICES "property float quality\nelement face 2\n" INDICES
                         "end_header\n" SQUARE TWO_FACES,
     2, ":11: a vertex lacks some of its declared properties (4 in all)"},
    {SQUARE_HEADER "0 0 0\n2 0\n2 2 0\n0 2 0\n" TWO_FACES, 1, ":11: dropped a vertex"},
    {SQUARE_HEADER "0 0 0\n2 oops 0\n2 2 0\n0 2 0\n" TWO_FACES, 1, ":11: dropped a vertex"},
    {SQUARE_HEADER SQUARE "3 0 1\n3 0 2 3\n", 1, ":14: dropped an incomplete 'face'"},
    {SQUARE_HEADER SQUARE "3 0 1 2\n3 0 2 7\n", 1, ":15: dropped a face"},
};

START_TEST(text_is_read_however_it_is_laid_out)
{
    Mesh mesh = expect_mesh(save_text("model.ply", TEXTS[_i].text), TEXTS[_i].warning);
    expect_area(mesh, TEXTS[_i].triangles, 2.0 * (double)TEXTS[_i].triangles);
}
END_TEST

static const struct {
    const char *text, *cause;
} REFUSED[] = {
    {START FOUR_VERTICES, "truncated"},
    {START FOUR_VERTICES SQUARE, ":7: data comes before end_header"},
    {START "element vertex 4000000000000\n" XYZ "end_header\n1 2", "no whole vertex"},
    {START "element vertex -1\n", ":3: the element 'vertex' has no valid count"},
    {START "property float x\n", ":3: a property comes before any element"},
    {START "element vertex 0\n" XYZ "end_header\n", "no geometry"},
    {START "element vertex 1\nproperty uint packed_position\nend_header\n1\n",
     "no vertices with x"},
    {"ply\nformat zipped 1.0\n", ":2: unknown PLY format 'zipped'"},
    {"ply\nformat binary_big_endian 1.0\nelement vertex 1\nproperty real x\n",
     ":4: unknown type 'real'"},
    {"ply\n" FOUR_VERTICES "end_header\n", "names no format"},
};

START_TEST(what_cannot_be_read_is_refused_with_its_cause)
{
    expect_refusal(save_text("model.ply", REFUSED[_i].text), REFUSED[_i].cause);
}
END_TEST

/* A ribbon of unit squares, of which every seventh is one face and the others two. */
START_TEST(large_files_are_read_alike_by_any_road)
{
    enum { SQUARES = 21000 };
    Buffer rows = {0};
    for (int i = 0; i <= SQUARES; i++) {
        buffer_printf(&rows, "%d 0 0; %d 1 0;", i, i);
    }
    for (int i = 0, v = 0; i < SQUARES; i++, v += 2) {
        if (i % 7 == 0) {
            buffer_printf(&rows, "C4 i %d %d %d %d;", v, v + 2, v + 3, v + 1);
        } else {
            buffer_printf(&rows, "C3 i %d %d %d; C3 i %d %d %d;", v, v + 2, v + 3, v, v + 3, v + 1);
        }
    }
    buffer_add(&rows, "", 1);
    const char *path =
        save_ply(_i, "element vertex 42002\n" XYZ "element face 39000\n" INDICES, rows.bytes);
    buffer_free(&rows);
    expect_area(expect_mesh(path, NULL), (size_t)2 * SQUARES, SQUARES);
    expect_same_by_any_road(path);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("ply");
    TCase *tests = scratch_case(suite);
    tcase_add_loop_test(tests, every_type_serves_for_coordinates_lengths_and_indices, 0,
                        COUNT_OF(TYPE_NAMES));
    tcase_add_loop_test(tests, any_layout_is_read_in_any_encoding, 0, COUNT_OF(LAYOUTS));
    tcase_add_test(tests, all_triangles_of_a_strip_face_one_way);
    tcase_add_loop_test(tests, every_spelling_of_a_colour_gives_the_same, 0, COUNT_OF(ORANGES));
    tcase_add_test(tests, a_late_bright_colour_sets_the_scale_of_the_early_ones);
    tcase_add_loop_test(tests, normals_materials_and_edges_are_kept, 0, ENCODINGS);
#ifdef HAVE_STB
    tcase_add_loop_test(tests, textures_are_mapped_by_faces_or_by_vertices, 0, ENCODINGS);
    tcase_add_loop_test(tests, colours_are_kept_if_a_face_has_no_texture, 0, 3);
#else
    puts("SKIP: textured PLY, without stb_image");
#endif
    tcase_add_loop_test(tests, text_is_read_however_it_is_laid_out, 0, COUNT_OF(TEXTS));
    tcase_add_loop_test(tests, what_cannot_be_read_is_refused_with_its_cause, 0, COUNT_OF(REFUSED));
    tcase_add_loop_test(tests, large_files_are_read_alike_by_any_road, 0, ENCODINGS);
    return suite;
}
