/* What reaches the z-buffer: properties, and cases worked by hand. */
#include "render/pipeline.h"
#include "base/memory.h"
#include "base/scalar.h"
#include "geometry/projection.h"
#include "mesh/float3.h"
#include "support/stage.h"
#include "support/suite.h"

#include <string.h>

enum { SIDE = 40, SAMPLES_IN_ALL = SIDE * SIDE, GRID = 6 };

/* Two triangles that face the eye. */
static void put_plate(Float3 corners[6], float reach, float z)
{
    const Float3 plate[6] = {{-reach, -reach, z}, {reach, -reach, z}, {reach, reach, z},
                             {-reach, -reach, z}, {reach, reach, z},  {-reach, reach, z}};
    memcpy(corners, plate, sizeof plate);
}

static ZSample sample_at(const ZBuffer *zbuffer, size_t column, size_t row)
{
    return zbuffer->samples[row * zbuffer->width + column];
}

static size_t covered_by(const Mesh *mesh, const Scene *scene)
{
    ZBuffer zbuffer = stage_draw(mesh, scene);
    const size_t covered = stage_covered(&zbuffer);
    zbuffer_free(&zbuffer);
    return covered;
}

/* Drawing each triangle alone, how many samples are not covered exactly once. */
static size_t cracks_and_doubles(const Mesh *mesh, const Scene *scene)
{
    const Pipeline pipeline = pipeline_for_scene(mesh, scene, 0);
    ZSample samples[SAMPLES_IN_ALL];
    const Band band = {samples, SIDE, 0, SIDE};
    unsigned times[SAMPLES_IN_ALL] = {0};
    for (size_t triangle = 0; triangle < mesh->triangle_count; triangle++) {
        memset(samples, 0xFF, sizeof samples);
        pipeline_draw_triangle(&pipeline, &band, triangle);
        for (size_t i = 0; i < SAMPLES_IN_ALL; i++) {
            times[i] += samples[i] != ZSAMPLE_EMPTY;
        }
    }
    size_t faults = 0;
    for (size_t i = 0; i < SAMPLES_IN_ALL; i++) {
        faults += times[i] != 1;
    }
    return faults;
}

/* A sheet wider than the picture, wound both ways, whose vertices lie on multiples of `step`
 * samples. They are at different depths, but moved along their lines of sight. */
static Mesh crumpled_sheet(Random *random, double step)
{
    Float3 nodes[GRID + 1][GRID + 1];
    for (int row = 0; row <= GRID; row++) {
        for (int column = 0; column <= GRID; column++) {
            const double x =
                round((9 * (column - 3) + random_between(random, -2, 2)) / step) * step;
            const double y = round((9 * (row - 3) + random_between(random, -2, 2)) / step) * step;
            const double distance = random_between(random, 2, 50);
            nodes[row][column] =
                float3_narrow(vec3_scale((Vec3){2 * x / SIDE, 2 * y / SIDE, -1}, distance));
        }
    }
    Float3 corners[GRID][GRID][6];
    for (int row = 0; row < GRID; row++) {
        for (int column = 0; column < GRID; column++) {
            Float3 *pair = corners[row][column];
            pair[0] = pair[3] = nodes[row][column];
            pair[1] = pair[4] = nodes[row + 1][column + 1];
            pair[2] = nodes[row][column + 1];
            pair[5] = nodes[row + 1][column];
        }
    }
    return stage_mesh((const Float3 *)corners, (size_t)2 * GRID * GRID, 0, 0);
}

/* With steps of half a sample, many edges and corners fall exactly on samples. */
START_TEST(triangles_that_share_edges_cover_each_sample_once)
{
    Random random = {1};
    const Scene scene = stage_scene(SIDE, SIDE);
    for (int trial = 0; trial < 60; trial++) {
        Mesh mesh = crumpled_sheet(&random, trial % 2 == 0 ? 0.5 : 1e-6);
        ck_assert_uint_eq(cracks_and_doubles(&mesh, &scene), 0);
        mesh_free(&mesh);
    }
}
END_TEST

/* Most of its faces pass behind the eye. */
START_TEST(a_solid_round_the_eye_covers_each_sample_once)
{
    static const Float3 faces[] = {{9, 9, 9},   {9, -9, -9}, {-9, 9, -9}, {9, 9, 9},
                                   {9, -9, -9}, {-9, -9, 9}, {9, 9, 9},   {-9, 9, -9},
                                   {-9, -9, 9}, {9, -9, -9}, {-9, 9, -9}, {-9, -9, 9}};
    Mesh mesh = stage_mesh(faces, 4, 0, 0);
    Scene scene = stage_scene(SIDE, SIDE);
    Random random = {2};
    for (int trial = 0; trial < 300; trial++) {
        scene.view = mat4_multiply(
            scene.view, mat4_rotation((Vec3){1, 2, trial % 5}, random_between(&random, 0, 360)));
        ck_assert_uint_eq(cracks_and_doubles(&mesh, &scene), 0);
    }
    mesh_free(&mesh);
}
END_TEST

START_TEST(what_is_behind_the_eye_draws_nothing)
{
    Random random = {3};
    Mesh mesh = stage_litter(&random, 500, 100, 50);
    Scene scene = stage_scene(SIDE, SIDE);
    scene.model = mat4_translation((Vec3){0, 0, 2.1});
    ck_assert_uint_eq(covered_by(&mesh, &scene), 0);
    scene.model = mat4_translation((Vec3){0, 0, -2.1});
    ck_assert_uint_gt(covered_by(&mesh, &scene), 100);
    mesh_free(&mesh);
}
END_TEST

/* With N = 1 and F = 100, window depth at distance d is (100 - 100/d) / 99. */
START_TEST(the_nearer_of_two_plates_wins)
{
    const size_t nearer = (size_t)_i;
    Float3 corners[12];
    put_plate(&corners[6 * nearer], 1, -2);
    put_plate(&corners[6 * (1 - nearer)], 4, -4);
    Mesh mesh = stage_mesh(corners, 4, 0, 0);
    const Scene scene = stage_scene(SIDE, SIDE);
    ZBuffer zbuffer = stage_draw(&mesh, &scene);
    ck_assert_uint_eq(stage_covered(&zbuffer), SAMPLES_IN_ALL);
    ck_assert_uint_eq(zsample_primitive(sample_at(&zbuffer, 10, 10)) / 2, nearer);
    ck_assert_double_eq_tol(zsample_depth(sample_at(&zbuffer, 10, 10)), 50.0 / 99, 1e-9);
    ck_assert_uint_eq(zsample_primitive(sample_at(&zbuffer, 9, 10)) / 2, 1 - nearer);
    ck_assert_double_eq_tol(zsample_depth(sample_at(&zbuffer, 9, 10)), 75.0 / 99, 1e-9);
    zbuffer_free(&zbuffer);
    mesh_free(&mesh);
}
END_TEST

START_TEST(the_largest_pictures_do_not_overflow)
{
    enum { LARGEST = 16384, LAST = LARGEST - 1, CORNER = LARGEST * SUBSAMPLES - SUBSAMPLES / 2 };
    const RasterVertex corners[3] = {raster_vertex((Vec4){-1, -1, -1, 1}, LARGEST, LARGEST),
                                     raster_vertex((Vec4){1, -1, 1, 1}, LARGEST, LARGEST),
                                     raster_vertex((Vec4){1, 1, 1, 1}, LARGEST, LARGEST)};
    ck_assert_int_eq(corners[1].x, CORNER);
    ck_assert_int_eq(corners[1].y, CORNER);
    ZBuffer rows = {0};
    ck_assert(zbuffer_resize(&rows, LARGEST, 3));
    memset(rows.samples, 0xFF, (size_t)3 * LARGEST * sizeof(ZSample));
    raster_triangle(&(Band){rows.samples, LARGEST, 0, 3}, corners, 7, NULL);
    ck_assert_uint_eq(stage_covered(&rows), 1 + 2 + 3);
    ck_assert_double_eq_tol(zsample_depth(sample_at(&rows, LAST - 2, 2)), 1 - 2.5 / LARGEST, 1e-9);
    zbuffer_free(&rows);
}
END_TEST

START_TEST(a_far_origin_costs_no_precision)
{
    Mesh mesh = stage_ring(20);
    Scene scene = stage_scene(SIDE, SIDE);
    scene.view = mat4_translation((Vec3){0, 0, -3});
    ZBuffer home = stage_draw(&mesh, &scene);
    mesh.origin = (Vec3){4e11, -6e11, 1e11};
    scene.view = mat4_translation((Vec3){-4e11, 6e11, -1e11 - 3});
    ZBuffer away = stage_draw(&mesh, &scene);
    ck_assert_uint_gt(stage_covered(&home), 100);
    ck_assert_mem_eq(home.samples, away.samples, SAMPLES_IN_ALL * sizeof(ZSample));
    zbuffer_free(&home);
    zbuffer_free(&away);
    mesh_free(&mesh);
}
END_TEST

START_TEST(no_mirror_turns_a_front_into_a_back)
{
    Float3 corners[6];
    put_plate(corners, 1, -2);
    Mesh mesh = stage_mesh(corners, 2, 0, 0);
    Scene scene = stage_scene(SIDE, SIDE);
    scene.model = mat4_scaling((Vec3){_i % 2 == 0 ? 1 : -1, 1, 1});
    scene.projection = mat4_multiply(mat4_scaling((Vec3){1, _i < 2 ? 1 : -1, 1}), scene.projection);
    scene.cull = CULL_BACK;
    ck_assert_uint_eq(covered_by(&mesh, &scene), SAMPLES_IN_ALL / 4);
    scene.cull = CULL_FRONT;
    ck_assert_uint_eq(covered_by(&mesh, &scene), 0);
    mesh_free(&mesh);
}
END_TEST

START_TEST(each_triangle_is_counted_once)
{
    static const Float3 corners[] = {
        {0, 0, -2},  {1, 0, -2}, {0, 1, -2}, /* inside, facing the eye */
        {0, 0, -2},  {0, 1, -2}, {1, 0, -2}, /* inside, facing away */
        {0, -1, -2}, {0, -1, 5}, {1, -1, 5}, /* a floor that passes behind the eye */
        {3, 0, -2},  {4, 9, -2}, {4, 0, -2}, /* to the right */
        {0, 0, 2},   {1, 0, 2},  {0, 1, 2},  /* behind */
    };
    static const TriangleCounts expected[] = {
        [CULL_NONE] = {.accepted = 2, .rejected = 2, .clipped = 1},
        [CULL_BACK] = {.accepted = 1, .rejected = 2, .clipped = 1, .culled = 1},
        [CULL_FRONT] = {.accepted = 1, .rejected = 2, .culled = 2}};
    Mesh mesh = stage_mesh(corners, 5, 0, 0);
    Scene scene = stage_scene(SIDE, SIDE);
    scene.cull = (Cull)_i;
    Renderer *renderer = renderer_create(&mesh, NULL);
    const TriangleCounts counts = renderer_count(renderer, &scene);
    ck_assert_mem_eq(&counts, &expected[_i], sizeof counts);
    renderer_destroy(renderer);
    mesh_free(&mesh);
}
END_TEST

/* On a floor that slopes away at about 65 degrees; and one more line, well beneath it. */
START_TEST(lines_and_points_stay_whole_on_their_face)
{
    static const Float3 corners[] = {{-9, -4, -2}, {9, -4, -2},  {0, 2, -14}, {-2, -2, -6},
                                     {2, -1, -8},  {-1, -2, -9}, {1, -2, -9}, {1, 0, -10}};
    Mesh mesh = stage_mesh(corners, 1, 2, 1);
    Scene scene = stage_scene((size_t)5 * SIDE, (size_t)5 * SIDE);
    scene.pen = (Extent){_i, _i};
    ZBuffer with_face = stage_draw(&mesh, &scene);
    mesh.triangle_count = 0;
    ZBuffer alone = stage_draw(&mesh, &scene);
    size_t seen[4] = {0};
    size_t whole[3] = {0};
    for (size_t i = 0; i < scene.width * scene.height; i++) {
        if (alone.samples[i] != ZSAMPLE_EMPTY) {
            whole[zsample_primitive(alone.samples[i])]++;
            seen[zsample_primitive(with_face.samples[i])]++;
        }
    }
    ck_assert_uint_eq(whole[2], (size_t)_i * (size_t)_i);
    ck_assert_uint_eq(seen[3], whole[2]);
    ck_assert_uint_ge(seen[1], whole[0]);
    ck_assert_uint_gt(whole[0], 50 * (size_t)_i);
    ck_assert_uint_gt(whole[1], 0);
    ck_assert_uint_eq(seen[2], 0);
    zbuffer_free(&with_face);
    zbuffer_free(&alone);
    mesh_free(&mesh);
}
END_TEST

/* The cloud samples a square that fills a quarter of the picture. */
START_TEST(a_cloud_reads_as_its_surface_at_any_sampling)
{
    enum { POINTS = 6000 };
    Float3 points[POINTS];
    Random random = {4};
    for (size_t i = 0; i < POINTS; i++) {
        points[i].x = (float)random_between(&random, -1, 1);
        points[i].y = (float)random_between(&random, -1, 1);
        points[i].z = -2;
    }
    static const Extent cells[] = {{2, 4}, {8, 8}, {8, 16}};
    Mesh mesh = stage_mesh(points, 0, 0, POINTS);
    Scene scene = stage_scene(80 * (size_t)cells[_i].width, 40 * (size_t)cells[_i].height);
    scene.cell = cells[_i];
    scene.sample_aspect = 2 * scene.cell.width / scene.cell.height;
    const double part = (double)covered_by(&mesh, &scene) / (double)(scene.width * scene.height);
    ck_assert_double_eq_tol(part, 0.255, 0.01);
    mesh_free(&mesh);
}
END_TEST

/* The left half of the near plate's texture is clear. */
START_TEST(holes_show_what_lies_behind)
{
    Float3 corners[12];
    put_plate(corners, 2, -2);
    put_plate(corners + 6, 4, -4);
    Mesh mesh = stage_mesh(corners, 4, 0, 0);
    TexCoord texcoords[12];
    for (size_t i = 0; i < 12; i++) {
        texcoords[i] = (TexCoord){corners[i].x > 0 ? 1 : 0, 0.5F};
    }
    Mesh textured = mesh;
    textured.texcoords = texcoords;
    textured.texcoord_count = 12;
    textured.triangle_materials = (uint32_t[]){0, 0, MESH_NONE, MESH_NONE};
    textured.materials = &(Material){.texture = 0};
    textured.textures = &(Texture){{2, 1, (Rgba[]){{9, 9, 9, 0}, {9, 9, 9, 255}}, 2}, true};
    textured.material_count = textured.texture_count = 1;
    const Scene scene = stage_scene(SIDE, SIDE);
    ZBuffer zbuffer = stage_draw(&textured, &scene);
    for (size_t i = 0; i < SAMPLES_IN_ALL; i++) {
        ck_assert_uint_eq(zsample_primitive(zbuffer.samples[i]) / 2, i % SIDE < SIDE / 2);
    }
    zbuffer_free(&zbuffer);
    mesh_free(&mesh);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("pipeline");
    TCase *tests = suite_case(suite, "pipeline");
    tcase_add_test(tests, triangles_that_share_edges_cover_each_sample_once);
    tcase_add_test(tests, a_solid_round_the_eye_covers_each_sample_once);
    tcase_add_test(tests, what_is_behind_the_eye_draws_nothing);
    tcase_add_loop_test(tests, the_nearer_of_two_plates_wins, 0, 2);
    tcase_add_test(tests, the_largest_pictures_do_not_overflow);
    tcase_add_test(tests, a_far_origin_costs_no_precision);
    tcase_add_loop_test(tests, no_mirror_turns_a_front_into_a_back, 0, 4);
    tcase_add_loop_test(tests, each_triangle_is_counted_once, CULL_NONE, CULL_FRONT + 1);
    tcase_add_loop_test(tests, lines_and_points_stay_whole_on_their_face, 1, 5);
    tcase_add_loop_test(tests, a_cloud_reads_as_its_surface_at_any_sampling, 0, 3);
    tcase_add_test(tests, holes_show_what_lies_behind);
    return suite;
}
