/* OBJ statements, in the ways that they are written and damaged. */
#include "base/buffer.h"
#include "load/builder.h"
#include "load/expect.h"

#include <stdio.h>

/* Each is the triangle (0.5, 0, 0) (1500.5, 0, 0) (0.5, 2, -3). */
#define FACE "f 1 2 3\n"
#define VERTICES "v 0.5 0 0\nv 1500.5 0 0\nv 0.5 2 -3\n"
static const char *const SPELLINGS[] = {
    "v 0.5 0 0\rv 1500.5 0 0\rv 0.5 2 -3\rf 1 2 3\r",
    "v 0.5 0 0\r\r\nv 1500.5 0 0\nv 0.5 2 -3\r\n\r\nf 1 2 3",
    "\t v\t0.5\t0  0 \nV 1500.5 0 0\f\n v 0.5\u00A02 -3\nF 1  2\t3 \n\x1A",
    "v 0.5 0 0 # one\nv 1500.5 0 0#two\n# C:\\art\\\nv 0.5 2 -3\nf 1 2 3 # 4\n",
    "v 0.5 \\ \r\n0\\\n 0\nv 1500.5 0 0\nv 0.5 2 -3\nf \\\n1 2 3 \\",
    "o C:\\parts\\\nv 0.5 0\\\n0\ng a\\\nb\nv 1500.5 0 0\ng x\\\r\ng y\\\nv 0.5 2 -3\n" FACE,
    "v 0.5 0 0 1\nv 1500.5 0 0 0.5\nv 0.5 2 -3 2\n" FACE,
    "v 0.5,0,0\nv 1500.5,0,0\nv 0.5,2,-3\nf 1,2,3\n",
    "v 0.5 , 0 , 0\nv 1500.5, 0, 0,\nv 0.5, 2, -3;\nf 1, 2, 3;\n",
    "v 0,5;0;0\nv 1500,5; 0; 0\nv 0,5;2,0;-3\n" FACE,
    "v 0.50 0.00 0.00\nv 1,500.50 0.00 0.00\nv 0.50 2.00 -3.00\n" FACE,
    "v 5D-1 0 0\nv 1.5005E3 0f 0\nv +.5 2. \u22123\nf 1.0 +2 3e0\n",
    VERTICES "\uFEFF" FACE,
    VERTICES "f 1/ 2// 3/0/0\n",
    VERTICES "f 1/ 2/ 3/\n",
    VERTICES "f 1// 2// 3//",
    VERTICES "f 1/ 2/ 3\n",
    VERTICES "f 1/0/0 2/ 3/\n",
    VERTICES "fo -3 2 -1\n",
    "v 0.5 0 0\nf -1 2 3\nv 1500.5 0 0\nv 0.5 2 -3\n",
    "o a b\ng\ng a b c\nmg 1 0.5\nlod 3\nvp 0.5\nusemtl\nusemtl a\nmtllib\n" VERTICES FACE,
};

START_TEST(one_triangle_in_many_spellings)
{
    static const Float3 positions[] = {{0.5F, 0, 0}, {1500.5F, 0, 0}, {0.5F, 2, -3}};
    Mesh mesh = expect_obj(SPELLINGS[_i], NULL);
    ck_assert_uint_eq(mesh.vertex_count, 3);
    ck_assert_uint_eq(mesh.triangle_count, 1);
    ck_assert_mem_eq(mesh.positions, positions, sizeof positions);
    ck_assert_mem_eq(mesh.triangles, (&(Triangle){{0, 1, 2}}), sizeof(Triangle));
    ck_assert(mesh.vertex_colors == NULL && mesh.texcoord_corners == NULL);
    mesh_free(&mesh);
}
END_TEST

static const struct {
    const char *face;
    bool has_texcoords, has_normals;
} PADDED[] = {
    {"f    1/   3/   2    2/   3/   2    3/   3/   2\n", true, true},
    {"f 1 / 3 / 2 2 /3 /2 -1/\t-1/ -1 # 4/\n", true, true},
    {"f 1/3/2 2/3/ 2 3/3/2", true, true},
    {"f 1/ 3 2/ 3 3/ 3\n", true, false},
    {"f 1/ 3, 2/ 3, 3/ 3;\n", true, false},
    {"f 1//   2 2//   2 3//   2\n", false, true},
    {"f 1/ /2 2 // 2 3/ / 2 \n", false, true},
};

START_TEST(indices_may_be_padded_with_blanks)
{
    char text[256];
    (void)snprintf(text, sizeof text, VERTICES "vt 0\nvt 0\nvt 0\nvn 1 0 0\nvn 0 1 0\n%s",
                   PADDED[_i].face);
    Mesh mesh = expect_obj(text, NULL);
    ck_assert_uint_eq(mesh.triangle_count, 1);
    ck_assert((mesh.texcoord_corners != NULL) == PADDED[_i].has_texcoords);
    ck_assert((mesh.normal_corners != NULL) == PADDED[_i].has_normals);
    for (size_t i = 0; i < 3; i++) {
        ck_assert_uint_eq(mesh.triangles[0].corner[i], i);
        ck_assert(mesh.texcoord_corners == NULL || mesh.texcoord_corners[0].corner[i] == 2);
        ck_assert(mesh.normal_corners == NULL || mesh.normal_corners[0].corner[i] == 1);
    }
    mesh_free(&mesh);
}
END_TEST

/* One triangle is left of each. */
static const struct {
    const char *text, *warning;
} DAMAGES[] = {
    {ONE_TRIANGLE "f 1 2 4\nf 1 2 3 9\nl 1 5\np 6\n",
     "model.obj:5: dropped a face, line or point that names a vertex that does not exist (4 in "
     "all)"},
    {ONE_TRIANGLE "l 1 5\n", "model.obj:5: dropped a line that names"},
    {ONE_TRIANGLE "p 5\n", "model.obj:5: dropped a point that names"},
    {"f 1 2 3\nf 1 2 5\nf 1 2 4\n" THREE_VERTICES, "model.obj:2: dropped a face"},
    {ONE_TRIANGLE "f -4 1 2\n", "model.obj:5: dropped a face"},
    {ONE_TRIANGLE "g a\\\nf 1 2 7\n", "model.obj:6: dropped a face"},
    {ONE_TRIANGLE "f 0 1 2\n", "model.obj:5: dropped a face"},
    {ONE_TRIANGLE "f 1 2 4294967299\n", "model.obj:5: dropped a face"},
    {ONE_TRIANGLE "f 1 2 \\\n x\nf 1 2 2.5\n",
     "model.obj:5: dropped a face with \"x\" for an index (2"},
    {ONE_TRIANGLE "f 3 2", "model.obj:5: the file is truncated"},
    {ONE_TRIANGLE "f 3/ 1/ 1 2/ 1/ ", "model.obj:5: the file is truncated"},
    {ONE_TRIANGLE "l 3", "model.obj:5: the file is truncated: dropped its last line"},
    {ONE_TRIANGLE "l 1\nf\np\n", "model.obj:5: dropped a line with too few vertices (3 in all)"},
    {ONE_TRIANGLE "p 1 x\n", "model.obj:5: dropped a point with \"x\" for an index"},
    {ONE_TRIANGLE "v 1 2", "model.obj:5: dropped a vertex"},
    {"v 1 x 1\nv\nv 1e39 0 0\nv 0 -1.#IND 0\n" THREE_VERTICES "f 5 6 7\nf 5 6 7 4\n",
     "model.obj:1: dropped a vertex that is not three finite numbers of at most 1e+37, with all "
     "that uses it (4"},
    {"v 0 0\nv 1 0\nv 0 1\nf 1 2 3\n", "model.obj:1: a vertex has only two coordinates"},
    {"\r\n\r\r\n\r" THREE_VERTICES "f 0 1 2\n", "model.obj:7: the indices count from zero"},
    {ONE_TRIANGLE "surf 0 1 0 1 1 2 3\nend\n", "model.obj:5: dropped a free-form"},
    {ONE_TRIANGLE "x\xC2\x9By\x7F\n", "model.obj:5: skipped an unknown statement, \"x?y?\""},
};

START_TEST(damage_is_dropped_with_one_warning)
{
    Mesh mesh = expect_obj(DAMAGES[_i].text, DAMAGES[_i].warning);
    ck_assert_uint_eq(mesh.triangle_count, 1);
    ck_assert_uint_eq(mesh.line_count + mesh.point_count, 0);
    ck_assert(mesh.bounds.min.x == 0 && mesh.bounds.max.x == 1 && mesh.bounds.max.y == 1);
    mesh_free(&mesh);
}
END_TEST

static const struct {
    const char *text, *cause;
} REFUSALS[] = {
    {THREE_VERTICES "f 1 2 4\n", "model.obj:4: a face names a vertex that does not exist"},
    {"\nf 1 2 3\n", "model.obj:2: a face names a vertex that does not exist"},
    {THREE_VERTICES "f a b c\n", "model.obj:4: a face is damaged"},
    {THREE_VERTICES "l a b\n", "model.obj:4: a line is damaged"},
    {"\nv nan 0 0\n", "model.obj:2: a vertex is not three finite numbers"},
    {"v 1e38 0 0\n", "of at most 1e+37"},
    {"Dear Sir,\n", "no geometry"},
};

START_TEST(what_leaves_nothing_is_refused_with_its_line)
{
    file_put_text("model.obj", REFUSALS[_i].text);
    expect_refusal("model.obj", REFUSALS[_i].cause);
}
END_TEST

START_TEST(corners_keep_their_attributes_in_a_concave_face)
{
    /* A dart whose corner 2 points inwards: the only diagonal runs from it to corner 4. */
    Mesh mesh = expect_obj("v 0 0 0\nv 2 1 0\nv 4 0 0\nv 2 4 0\n"
                           "vt 0\nvt 1\nvt 2\nvt 3\nvn 0 0 1\nvn 0 0 2\nvn 0 0 3\nvn 0 0 4\n"
                           "f 1/4/2 2/3/3 3/2/4 4/1/1\n",
                           NULL);
    ck_assert_uint_eq(mesh.triangle_count, 2);
    for (size_t i = 0; i < 6; i++) {
        const uint32_t vertex = mesh.triangles[i / 3].corner[i % 3];
        const uint32_t next = mesh.triangles[i / 3].corner[(i + 1) % 3];
        ck_assert_uint_eq(mesh.texcoord_corners[i / 3].corner[i % 3], 3 - vertex);
        ck_assert_uint_eq(mesh.normal_corners[i / 3].corner[i % 3], (vertex + 1) % 4);
        ck_assert(vertex % 2 == 1 || next % 2 == 1);
        ck_assert_uint_eq(mesh.diagonals[i / 3] >> i % 3 & 1, vertex % 2 == 1 && next % 2 == 1);
    }
    mesh_free(&mesh);
}
END_TEST

/* Both files name vertex 0 and never the last one: a grid of 4 by 4 squares that counts from zero,
 * and the same from one with a spare vertex and a damaged face. */
START_TEST(a_stray_zero_does_not_shift_a_sound_mesh)
{
    Buffer text = {0};
    for (int i = 0; i < 25 + _i; i++) {
        buffer_printf(&text, "v %d %d 0\n", i % 5, i / 5);
    }
    for (int square = 0; square < 16; square++) {
        const int i = _i + square / 4 * 5 + square % 4;
        buffer_printf(&text, "f %d %d %d %d\n", i, i + 1, i + 6, i + 5);
    }
    buffer_add_text(&text, _i == 0 ? "" : "f 0 1 2\n");
    buffer_add(&text, "", 1);
    Mesh mesh = expect_obj(text.bytes, _i == 0 ? ":26: the indices count" : ":43: dropped a face");
    ck_assert_uint_eq(mesh.triangle_count, 32);
    ck_assert(mesh.bounds.min.y == 0 && mesh.bounds.max.y == 4);
    mesh_free(&mesh);
    buffer_free(&text);
}
END_TEST

START_TEST(smoothing_groups_begin_switched_off)
{
    Mesh mesh = expect_obj(ONE_TRIANGLE "s 7\n" FACE "s off\n" FACE "s on\n" FACE, NULL);
    ck_assert_mem_eq(mesh.smoothing_groups, ((uint32_t[]){0, 7, 0, 1}), 4 * sizeof(uint32_t));
    mesh_free(&mesh);
}
END_TEST

START_TEST(one_color_above_one_sets_the_scale_of_all)
{
    Mesh mesh = expect_obj("v 0 0 0 1 0 1\nv 1 0 0\nv 0 1 0 10 200 30 255\n" FACE, NULL);
    ck_assert_uint_eq(color_bits(mesh.vertex_colors[0]), 0x010001FF);
    ck_assert_uint_eq(mesh.vertex_colors[1].a, 0);
    ck_assert_uint_eq(color_bits(mesh.vertex_colors[2]), 0x0AC81EFF);
    mesh_free(&mesh);
}
END_TEST

START_TEST(colors_may_have_sixteen_bits)
{
    Mesh mesh = expect_obj("v 0 0 0 1 0 1\nv 1 0 0 0 255 0\nv 0 1 0 51400 10280 65535\n", NULL);
    ck_assert_uint_eq(color_bits(mesh.vertex_colors[0]), 0x000000FF);
    ck_assert_uint_eq(color_bits(mesh.vertex_colors[1]), 0x000100FF);
    ck_assert_uint_eq(color_bits(mesh.vertex_colors[2]), 0xC828FFFF);
    mesh_free(&mesh);
}
END_TEST

START_TEST(normals_after_positions_are_no_colors)
{
    Mesh mesh = expect_obj("v 0 0 0 0 0 1\nv 1 0 0 0 -1 0\nv 0 1 0 1 0 0\n", NULL);
    ck_assert_ptr_null(mesh.vertex_colors);
    mesh_free(&mesh);
}
END_TEST

START_TEST(a_cloud_loses_bad_points_with_their_colors_and_normals)
{
    Mesh mesh = expect_obj("v inf 0 0 1 0 0\nvn 1 0 0\nv 1 2 3 0 1 0\nvn 0 1 0\n", ":1: dropped");
    ck_assert_uint_eq(mesh.point_count, 1);
    ck_assert_uint_eq(color_bits(mesh.vertex_colors[0]), 0x00FF00FF);
    ck_assert_float_eq(mesh.normals[0].y, 1);
    mesh_free(&mesh);
}
END_TEST

/* A millimetre's detail after vertices that no face uses. */
static const struct {
    const char *stray;
    size_t strays;
    double x;
} PLACES[] = {{"v 9e9 9e9 9e9\n", 1, 0},    {"v 1 1 1\n", 1, 5412345},
              {"v 0 0 0\n", 1000, 5412345}, {"v 9e9 -9e9 9e9\n", 1000, 0},
              {"v 1 1 1\n", 3, -5412345},   {"v 1 1 1\nv 1 2 1\nv 2 1 3\n", 200, 5412345}};

START_TEST(strays_cost_no_precision)
{
    const double x = PLACES[_i].x;
    Buffer text = {0};
    for (size_t i = 0; i < PLACES[_i].strays; i++) {
        buffer_add_text(&text, PLACES[_i].stray);
    }
    buffer_printf(&text, "v %.3f 0 0\nv %.3f 0 0\nv %.3f 0.001 0\nf -3 -2 -1\n", x + 0.001,
                  x + 0.002, x + 0.001);
    file_put("model.obj", text.bytes, text.length);
    Mesh mesh = expect_mesh("model.obj", NULL);
    ck_assert_double_eq_tol(mesh.bounds.min.x, x + 0.001, 1e-8);
    ck_assert_double_eq_tol(mesh.bounds.max.x, x + 0.002, 1e-8);
    ck_assert_double_eq_tol(mesh.bounds.max.y, 0.001, 1e-8);
    mesh_free(&mesh);
    buffer_free(&text);
}
END_TEST

START_TEST(a_face_may_have_very_many_corners_but_not_any_number)
{
    enum { CORNERS = 100000 };
    Buffer text = {0};
    for (int i = 0; i < CORNERS; i++) {
        buffer_printf(&text, "v %d %d 0\n", i, i == 0 || i == CORNERS - 1 ? -1 : i % 2);
    }
    buffer_add_text(&text, "f");
    for (int i = 0; i < CORNERS; i++) {
        buffer_printf(&text, " %d", i + 1);
    }
    file_put("model.obj", text.bytes, text.length);
    Mesh mesh = expect_mesh("model.obj", NULL);
    ck_assert_uint_eq(mesh.triangle_count, CORNERS - 2);
    mesh_free(&mesh);

    for (int i = CORNERS; i <= BUILDER_MOST_CORNERS; i++) {
        buffer_add_text(&text, " 1");
    }
    file_put("model.obj", text.bytes, text.length);
    expect_refusal("model.obj", "model.obj:100001: a face has more than the limit");
    buffer_free(&text);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("obj");
    TCase *tests = scratch_case(suite);
    tcase_add_loop_test(tests, one_triangle_in_many_spellings, 0, COUNT_OF(SPELLINGS));
    tcase_add_loop_test(tests, indices_may_be_padded_with_blanks, 0, COUNT_OF(PADDED));
    tcase_add_loop_test(tests, damage_is_dropped_with_one_warning, 0, COUNT_OF(DAMAGES));
    tcase_add_loop_test(tests, what_leaves_nothing_is_refused_with_its_line, 0, COUNT_OF(REFUSALS));
    tcase_add_test(tests, corners_keep_their_attributes_in_a_concave_face);
    tcase_add_loop_test(tests, a_stray_zero_does_not_shift_a_sound_mesh, 0, 2);
    tcase_add_test(tests, smoothing_groups_begin_switched_off);
    tcase_add_test(tests, one_color_above_one_sets_the_scale_of_all);
    tcase_add_test(tests, colors_may_have_sixteen_bits);
    tcase_add_test(tests, normals_after_positions_are_no_colors);
    tcase_add_test(tests, a_cloud_loses_bad_points_with_their_colors_and_normals);
    tcase_add_loop_test(tests, strays_cost_no_precision, 0, COUNT_OF(PLACES));
    tcase_add_test(tests, a_face_may_have_very_many_corners_but_not_any_number);
    return suite;
}
