/* Normals, and the edges and the winding that they rest on, against shapes known by hand. */
#include "mesh/normals.h"
#include "base/memory.h"
#include "base/scalar.h"
#include "mesh/float3.h"
#include "mesh/winding.h"
#include "support/stage.h"
#include "support/studio.h"
#include "support/suite.h"

/* The true normal at a corner, up to its length and sign. */
typedef Vec3 Truth(Vec3 position, Vec3 face);

static Vec3 of_face(Vec3 position, Vec3 face)
{
    (void)position;
    return face;
}

static Vec3 of_ball(Vec3 position, Vec3 face)
{
    (void)face;
    return position;
}

static Vec3 of_can(Vec3 position, Vec3 face)
{
    return fabs(face.y) > 0.9 ? face : (Vec3){position.x, 0, position.z};
}

/* In degrees, over all faces that have an area. Frees the mesh. */
static double worst_error(Mesh mesh, Truth *truth)
{
    Edges edges = {0};
    PackedNormal *normals = normals_create(&mesh, &edges, NULL);
    ck_assert_ptr_nonnull(normals);
    double least_cosine = 1;
    for (Side corner = 0; corner < 3 * mesh.triangle_count; corner++) {
        const Vec3 face = vec3_normalize(
            float3_widen(float3_face_normal(&mesh, corner / 3, float3_working_scale(&mesh))));
        const Vec3 position = float3_widen(mesh.positions[side_vertex(&mesh, corner)]);
        const Vec3 expected = vec3_normalize(truth(position, face));
        const Vec3 found = vec3_normalize(float3_widen(normal_unpack(normals[corner])));
        if (vec3_length(face) > 0) {
            const double front = copysign(1, vec3_dot(expected, face));
            least_cosine = fmin(least_cosine, front * vec3_dot(expected, found));
        }
    }
    free(normals);
    edges_free(&edges);
    mesh_free(&mesh);
    return degrees(acos(least_cosine));
}

static Float3 rim(size_t step, size_t steps, float y)
{
    const double angle = 2 * PI * (double)(step % steps) / (double)steps;
    return (Float3){(float)sin(angle), y, (float)cos(angle)};
}

/* A prism about the y axis, with a lid. */
static Mesh can(size_t steps)
{
    Float3(*quads)[4] = studio_copy(NULL, 2 * steps, sizeof *quads);
    for (size_t i = 0; i < steps; i++) {
        Float3 *wall = quads[2 * i];
        Float3 *lid = quads[2 * i + 1];
        wall[0] = rim(i, steps, -1);
        wall[1] = rim(i + 1, steps, -1);
        wall[2] = lid[1] = rim(i + 1, steps, 1);
        wall[3] = lid[0] = rim(i, steps, 1);
        lid[2] = lid[3] = (Float3){0, 1, 0};
    }
    const Mesh mesh = studio_quads((const Float3(*)[4])quads, 2 * steps);
    free(quads);
    return mesh;
}

static Mesh with_groups(Mesh mesh, uint32_t first, uint32_t step)
{
    mesh.smoothing_groups = studio_copy(NULL, mesh.triangle_count, sizeof(uint32_t));
    for (uint32_t t = 0; t < mesh.triangle_count; t++) {
        mesh.smoothing_groups[t] = first + t / 2 * step;
    }
    return mesh;
}

static Mesh with_normals(Mesh mesh, Float3 scale, Float3 offset)
{
    mesh.normal_count = mesh.vertex_count;
    mesh.normals = studio_copy(mesh.positions, mesh.vertex_count, sizeof(Float3));
    for (size_t i = 0; i < mesh.vertex_count; i++) {
        const Float3 p = mesh.positions[i];
        mesh.normals[i] = float3_add((Float3){p.x * scale.x, p.y * scale.y, p.z * scale.z}, offset);
    }
    return mesh;
}

START_TEST(creases_stay_sharp)
{
    ck_assert_double_lt(worst_error(studio_cube(), of_face), 0.2);
    ck_assert_double_lt(worst_error(can(6), of_face), 0.2);
    ck_assert_double_lt(worst_error(can(8), of_face), 0.2);

    /* A ramp of 22 degrees meets a floor. */
    static const Float3 ramp[2][4] = {{{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}},
                                      {{1, 0, 0}, {2, 0, 0.4F}, {2, 1, 0.4F}, {1, 1, 0}}};
    ck_assert_double_lt(worst_error(studio_quads(ramp, 2), of_face), 0.2);
}
END_TEST

START_TEST(a_wall_is_smooth_and_its_lid_flat)
{
    ck_assert_double_lt(worst_error(can(12), of_can), 0.2);
    ck_assert_double_lt(worst_error(can(16), of_can), 0.2);
    ck_assert_double_lt(worst_error(can(32), of_can), 0.2);
}
END_TEST

/* Faces of this ball are up to 5.3 degrees off. */
START_TEST(curves_are_smooth_across_seams_whatever_the_winding)
{
    Mesh ball = studio_ball(24);
    if (_i > 0) {
        studio_reverse(&ball, (size_t)_i);
    }
    ck_assert_double_lt(worst_error(ball, of_ball), 2);
}
END_TEST

START_TEST(the_units_do_not_matter)
{
    const float unit = _i == 0 ? 1e-30F : 1e30F;
    Mesh mesh = can(32);
    for (size_t i = 0; i < mesh.vertex_count; i++) {
        mesh.positions[i] = float3_scale(mesh.positions[i], unit);
    }
    mesh.bounds = (Box){{-unit, -unit, -unit}, {unit, unit, unit}};
    ck_assert_double_lt(worst_error(mesh, of_can), 0.2);
}
END_TEST

START_TEST(smoothing_groups_overrule_the_angle)
{
    ck_assert_double_lt(worst_error(with_groups(can(6), 1, 0), of_can), 0.2);
    ck_assert_double_lt(worst_error(with_groups(can(32), 0, 0), of_face), 0.2);
    ck_assert_double_lt(worst_error(with_groups(can(32), 1, 1), of_face), 0.2);
}
END_TEST

START_TEST(sound_normals_of_the_file_are_kept_at_any_length_and_sign)
{
    const float length = _i == 0 ? 1e-30F : -7;
    const Mesh cube = with_normals(studio_cube(), (Float3){length, length, length}, (Float3){0});
    ck_assert_double_lt(worst_error(cube, of_ball), 0.2);
}
END_TEST

START_TEST(unsound_normals_of_the_file_are_replaced)
{
    const Float3 none = {0};
    ck_assert_double_lt(worst_error(with_normals(studio_ball(24), none, none), of_ball), 2);
    ck_assert_double_lt(
        worst_error(with_normals(studio_ball(24), none, (Float3){0, 0, 1}), of_ball), 2);
    Mesh ball = with_normals(studio_ball(24), (Float3){1, 1, 1}, none);
    ball.normals[75] = none;
    ck_assert_double_lt(worst_error(ball, of_ball), 2);
}
END_TEST

/* Too large to be joined up. Its one ridge bends by 90 degrees. */
START_TEST(a_large_mesh_keeps_its_crease)
{
    enum { SIDE = 502 };
    Mesh roof = stage_ring(SIDE);
    for (size_t i = 0; i < roof.vertex_count; i++) {
        const size_t row = i / SIDE;
        const float x = (float)(i % SIDE) - 250;
        roof.positions[i] = (Float3){x, (float)row, -fabsf(x)};
    }
    size_t kept = 0;
    for (size_t t = 0; t < roof.triangle_count; t++) {
        if (t / 2 % SIDE < SIDE - 1 && t / 2 / SIDE < SIDE - 1) {
            roof.triangles[kept++] = roof.triangles[t];
        }
    }
    roof.triangle_count = kept;
    roof.bounds = (Box){{-250, 0, -251}, {251, SIDE, 0}};
    ck_assert_double_lt(worst_error(roof, of_face), 0.2);
}
END_TEST

START_TEST(a_cube_has_twelve_right_angles_and_six_flat_diagonals)
{
    Mesh cube = studio_cube();
    Edges edges;
    ck_assert(edges_find(&edges, &cube, NULL));
    for (Side side = 0; side < 36; side++) {
        ck_assert_uint_lt(edges.across[side], 36);
        ck_assert_uint_eq(edges.across[edges.across[side]], side);
        ck_assert_int_eq(edges.hinges[side].bend, side_is_diagonal(&cube, side) ? 0 : 90);
        ck_assert(!edges.hinges[side].flipped);
    }
    edges_free(&edges);
    mesh_free(&cube);
}
END_TEST

START_TEST(a_fin_on_a_plane_leaves_the_plane_joined)
{
    static const Float3 corners[] = {{0, 0, 0}, {0, 1, 0}, {-1, 0, 0}, {0, 0, 0}, {0, 1, 0},
                                     {0, 0, 1}, {0, 1, 0}, {0, 0, 0},  {1, 0, 0}};
    Mesh mesh = stage_mesh(corners, 3, 0, 0);
    Edges edges;
    ck_assert(edges_find(&edges, &mesh, NULL));
    ck_assert_uint_eq(edges.across[0], 6);
    ck_assert_uint_eq(edges.across[3], MESH_NONE);
    edges_free(&edges);
    mesh_free(&mesh);
}
END_TEST

START_TEST(reversed_triangles_are_found)
{
    Mesh ring = stage_ring(12);
    studio_reverse(&ring, (size_t)_i);
    Edges edges;
    ck_assert(edges_find(&edges, &ring, NULL));
    bool *reversed = winding_find_reversed(&ring, &edges);
    ck_assert_ptr_nonnull(reversed);
    for (size_t t = 0; t < ring.triangle_count; t++) {
        ck_assert_int_eq(reversed[t], t % (size_t)_i == 0);
    }
    free(reversed);
    edges_free(&edges);
    mesh_free(&ring);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("normals");
    TCase *normals = suite_case(suite, "normals");
    tcase_add_test(normals, creases_stay_sharp);
    tcase_add_test(normals, a_wall_is_smooth_and_its_lid_flat);
    tcase_add_loop_test(normals, curves_are_smooth_across_seams_whatever_the_winding, 0, 4);
    tcase_add_loop_test(normals, the_units_do_not_matter, 0, 2);
    tcase_add_test(normals, smoothing_groups_overrule_the_angle);
    tcase_add_loop_test(normals, sound_normals_of_the_file_are_kept_at_any_length_and_sign, 0, 2);
    tcase_add_test(normals, unsound_normals_of_the_file_are_replaced);
    tcase_add_test(normals, a_large_mesh_keeps_its_crease);
    TCase *edges = suite_case(suite, "edges");
    tcase_add_test(edges, a_cube_has_twelve_right_angles_and_six_flat_diagonals);
    tcase_add_test(edges, a_fin_on_a_plane_leaves_the_plane_joined);
    tcase_add_loop_test(edges, reversed_triangles_are_found, 1, 4);
    return suite;
}
