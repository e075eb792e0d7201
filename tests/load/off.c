/* The cases follow the section "OFF Files" of Geomview's manual. */
#include "load/binary.h"

#define VERTICES "0 0 0\n1 0 0\n0 1 0\n"
#define FACE "3 0 1 2\n"

static const struct {
    const char *text;
    size_t triangles, points;
    const char *warning;
} SHAPES[] = {
    {"# a\nOFF # b\n\n3 1 0\n0 0 0\n# c\n1 0 0#d\n0 1 0\n# e\n" FACE "# f", 1, 0, NULL},
    {"OFF3 1 0\n" VERTICES FACE, 1, 0, NULL},
    {"3 1 3\n" VERTICES FACE, 1, 0, NULL},
    {"4OFF\n3 1 0\n0 0 0 1\n2 0 0 2\n0 4 0 4\n" FACE, 1, 0, NULL},
    {"nOFF\n2\n3 1 0\n0 0\n1 0\n0 1\n" FACE, 1, 0, NULL},
    {"OFF\n10 1 0\n0 0 0\n.2 0 0\n.4 0 0\n.6 0 0\n1 0 0\n1 1 0\n.6 1 0\n.4 1 0\n.2 1 0\n0 1 0\n"
     "10 0 1 2 3 4 5 6 7 8 9\n",
     8, 0, NULL},
    {"OFF\n3 0 0\n" VERTICES, 0, 3, NULL},
    {"OFF\n3 2 0\n" VERTICES FACE "3 0 1 3\n", 1, 0, "model.off:7: "},
    {"OFF\n3 2 0\n" VERTICES FACE "3 0 1 -1\n", 1, 0, "model.off:7: "},
    {"OFF\n3 2 0\n" VERTICES FACE "3 0 1", 1, 0, "model.off:7: dropped a face"},
    {"OFF\n3 2 0\n" VERTICES "0\n" FACE, 1, 0, "model.off:6: dropped a face"},
    {"OFF\n3 2 0\n" VERTICES FACE, 1, 0, "truncated"},
    {"OFF\n3 1 0\n" VERTICES FACE FACE, 1, 0, "model.off:7: ignored what follows"},
    {"OFF\n3 1 0\n" VERTICES "3 0 1 2 7\n", 1, 0, "ignored a colour"},
};

START_TEST(shapes_are_read_and_losses_are_told)
{
    Mesh mesh = expect_mesh(save_text("model.off", SHAPES[_i].text), SHAPES[_i].warning);
    ck_assert_uint_eq(mesh.triangle_count, SHAPES[_i].triangles);
    ck_assert_uint_eq(mesh.point_count, SHAPES[_i].points);
    expect_vector(mesh.bounds.max, (Vec3){1, 1, 0});
    mesh_free(&mesh);
}
END_TEST

START_TEST(colours_follow_normals_and_may_count_to_255)
{
    Mesh mesh =
        expect_mesh(save_text("model.off", "CNOFF\n3 1 0\n0 0 0 0 0 1 255 102 0 255\n"
                                           "1 0 0 0 0 1 0 0 1\n0 1 0 0 0 1 0.2 1.0 0 1\n" FACE),
                    NULL);
    expect_vector(float3_widen(mesh.normals[0]), (Vec3){0, 0, 1});
    ck_assert_uint_eq(color_bits(mesh.vertex_colors[0]), 0xFF6600FF);
    ck_assert_uint_eq(color_bits(mesh.vertex_colors[1]), 0x000001FF);
    ck_assert_uint_eq(color_bits(mesh.vertex_colors[2]), 0x33FF00FF);
    mesh_free(&mesh);
    expect_same_by_any_road("model.off");
}
END_TEST

START_TEST(faces_have_colours_of_their_own)
{
    Mesh mesh = expect_mesh(
        save_text("model.off", "OFF\n3 3 0\n" VERTICES "3 0 1 2 1 0 0\n" FACE "3 0 1 2 0 102 0\n"),
        NULL);
    ck_assert_uint_eq(color_bits(mesh.triangle_colors[0]), 0xFF0000FF);
    ck_assert_uint_eq(mesh.triangle_colors[1].a, 0);
    ck_assert_uint_eq(color_bits(mesh.triangle_colors[2]), 0x006600FF);
    mesh_free(&mesh);
}
END_TEST

START_TEST(a_refusal_has_its_cause)
{
    expect_refusal(save_text("model.off", "OFF BINARY\n"), "binary OFF");
    expect_refusal(save_text("model.off", "nOFF\n4\n1 0 0\n0 0 0 0\n"), "4 dimensions");
    expect_refusal(save_text("model.off", "OFF\n350000000 1 0\n"), "truncated");
    expect_refusal(save_text("model.off", "Access denied\n"), "not an OFF");
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("off");
    TCase *tests = scratch_case(suite);
    tcase_add_loop_test(tests, shapes_are_read_and_losses_are_told, 0, COUNT_OF(SHAPES));
    tcase_add_test(tests, colours_follow_normals_and_may_count_to_255);
    tcase_add_test(tests, faces_have_colours_of_their_own);
    tcase_add_test(tests, a_refusal_has_its_cause);
    return suite;
}
