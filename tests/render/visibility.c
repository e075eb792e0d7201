/* Every fast path, on any number of threads, against the plain pipeline: bit for bit. */
#include "render/visibility.h"
#include "base/memory.h"
#include "geometry/projection.h"
#include "mesh/float3.h"
#include "mesh/spacing.h"
#include "render/footprint.h"
#include "support/stage.h"
#include "support/suite.h"

#include <string.h>

typedef struct {
    const char *simd;
    size_t threads;
} Way;

static const Way WAYS[] = {{"1", 1}, {"1", 2}, {"1", 7}, {"0", 1}, {"0", 3}};

/* Each way twice: a fresh Visibility streams the mesh, and a prepared one sweeps its clusters. */
typedef struct {
    const Mesh *mesh;
    Pool *pools[COUNT_OF(WAYS)];
    Visibility *prepared[COUNT_OF(WAYS)];
    size_t covered;
} Trial;

static Visibility *create_for_way(const Trial *trial, size_t way)
{
    ck_assert_int_eq(setenv("TTYMESH_SIMD", WAYS[way].simd, 1), 0);
    Visibility *visibility = visibility_create(trial->mesh, trial->pools[way]);
    ck_assert_ptr_nonnull(visibility);
    return visibility;
}

static Trial trial_open(const Mesh *mesh)
{
    ck_assert(mesh->triangle_count < 100 || mesh->triangle_count >= VISIBILITY_FEWEST_TO_SWEEP);
    Trial trial = {.mesh = mesh};
    for (size_t way = 0; way < COUNT_OF(WAYS); way++) {
        trial.pools[way] = pool_create(WAYS[way].threads);
        trial.prepared[way] = create_for_way(&trial, way);
        visibility_prepare(trial.prepared[way], (Interrupt){0});
    }
    return trial;
}

static void trial_close(Trial *trial)
{
    ck_assert_uint_gt(trial->covered, 1000);
    for (size_t way = 0; way < COUNT_OF(WAYS); way++) {
        visibility_destroy(trial->prepared[way]);
        pool_destroy(trial->pools[way]);
    }
}

static ZBuffer draw_plainly(const Mesh *mesh, const Scene *scene, TriangleCounts *counts)
{
    ZBuffer zbuffer = {0};
    ck_assert(zbuffer_resize(&zbuffer, scene->width, scene->height));
    memset(zbuffer.samples, 0xFF, scene->width * scene->height * sizeof(ZSample));
    const Band band = {zbuffer.samples, (int32_t)scene->width, 0, (int32_t)scene->height};
    const Pipeline pipeline = pipeline_for_scene(mesh, scene, spacing_of_points(mesh));
    for (size_t i = 0; i < mesh->triangle_count; i++) {
        pipeline_draw_triangle(&pipeline, &band, i);
        pipeline_count_triangle(&pipeline, i, counts);
    }
    for (size_t i = 0; i < mesh->line_count; i++) {
        pipeline_draw_line(&pipeline, &band, i);
    }
    for (size_t i = 0; i < mesh->point_count; i++) {
        pipeline_draw_point(&pipeline, &band, i);
    }
    return zbuffer;
}

static bool draws_the_same(Visibility *visibility, const Scene *scene, const ZBuffer *expected)
{
    ZBuffer zbuffer = {0};
    const bool same = visibility_draw(visibility, scene, &zbuffer) == RENDER_DONE &&
                      memcmp(zbuffer.samples, expected->samples,
                             scene->width * scene->height * sizeof(ZSample)) == 0;
    zbuffer_free(&zbuffer);
    return same;
}

static void trial_compare(Trial *trial, const Scene *scene)
{
    TriangleCounts counts = {0};
    ZBuffer plain = draw_plainly(trial->mesh, scene, &counts);
    trial->covered += stage_covered(&plain);
    for (size_t way = 0; way < COUNT_OF(WAYS); way++) {
        Visibility *fresh = create_for_way(trial, way);
        ck_assert_msg(draws_the_same(fresh, scene, &plain), "streamed, way %zu", way);
        ck_assert_msg(draws_the_same(trial->prepared[way], scene, &plain), "swept, way %zu", way);
        const TriangleCounts fast_counts = visibility_count(fresh, scene);
        ck_assert(memcmp(&fast_counts, &counts, sizeof counts) == 0);
        visibility_destroy(fresh);
    }
    zbuffer_free(&plain);
}

/* From triangles far smaller than a sample to ones that span many. */
static void compare_shots(const Mesh *mesh, Random *random)
{
    static const size_t sizes[][2] = {{24, 13}, {61, 40}, {150, 97}, {1, 30}};
    Trial trial = trial_open(mesh);
    for (int shot = 0; shot < SHOT_KINDS; shot++) {
        const size_t *size = sizes[random_below(random, COUNT_OF(sizes))];
        Scene scene = stage_shot(random, (Shot)shot, size[0], size[1]);
        scene.pen = (Extent){1 + shot % 3, 1 + shot % 2};
        scene.cell = (Extent){2, 4};
        trial_compare(&trial, &scene);
    }
    trial_close(&trial);
}

START_TEST(a_surface_in_any_order)
{
    Random random = {(uint64_t)_i};
    Mesh mesh = stage_ring(101);
    if (_i == 1) {
        stage_shuffle_triangles(&mesh, &random);
    }
    compare_shots(&mesh, &random);
    mesh_free(&mesh);
}
END_TEST

START_TEST(loose_triangles_lines_and_points)
{
    Random random = {2};
    Mesh mesh = _i == 0 ? stage_litter(&random, 8501, 203, 205) : stage_litter(&random, 0, 0, 9001);
    compare_shots(&mesh, &random);
    mesh_free(&mesh);
}
END_TEST

START_TEST(a_texture_with_holes)
{
    Random random = {3};
    Mesh ring = stage_ring(65);
    Mesh mesh = ring;
    mesh.texcoord_count = mesh.vertex_count;
    mesh.texcoords = memory_array(mesh.vertex_count, sizeof(TexCoord));
    mesh.triangle_materials = memory_array(mesh.triangle_count, sizeof(uint32_t));
    ck_assert(mesh.texcoords != NULL && mesh.triangle_materials != NULL);
    for (size_t i = 0; i < mesh.vertex_count; i++) {
        mesh.texcoords[i] = (TexCoord){4 * mesh.positions[i].x, 0};
    }
    for (size_t i = 0; i < mesh.triangle_count; i++) {
        mesh.triangle_materials[i] = i % 3 == 0 ? MESH_NONE : 0;
    }
    mesh.materials = &(Material){.texture = 0};
    mesh.textures = &(Texture){{2, 1, (Rgba[]){{9, 9, 9, 0}, {9, 9, 9, 255}}, 2}, true};
    mesh.material_count = mesh.texture_count = 1;
    compare_shots(&mesh, &random);
    free(mesh.texcoords);
    free(mesh.triangle_materials);
    mesh_free(&ring);
}
END_TEST

/* Corners within a sub-sample of the samples, and layers at the very same depth, are where an
 * estimate that is not cautious enough would show. */
START_TEST(ties_in_place_and_depth)
{
    enum { TRIANGLES = 9000, SIZE = 32 };
    Random random = {4};
    Mesh mesh = stage_litter(&random, TRIANGLES, 0, 0);
    for (size_t i = 0; i < mesh.vertex_count; i += 3) {
        const double x = (double)random_below(&random, 2 * (size_t)SIZE) / 2;
        const double y = (double)random_below(&random, 2 * (size_t)SIZE) / 2;
        const double z = (double)random_below(&random, 2);
        for (size_t k = 0; k < 3; k++) {
            Vec3 corner = {x + (double)random_below(&random, 3) / 2, y, z};
            corner.y += (double)random_below(&random, 3) / 2;
            corner.x += random_between(&random, -1, 1) / SUBSAMPLES;
            corner.y += random_between(&random, -1, 1) / SUBSAMPLES;
            mesh.positions[i + k] = float3_narrow(corner);
        }
    }
    mesh.bounds = (Box){{-1, -1, 0}, {SIZE + 1, SIZE + 1, 1}};
    Trial trial = trial_open(&mesh);
    Scene scene = stage_scene(SIZE, SIZE);
    for (int near = -2; near <= 0; near++) {
        scene.projection = projection_ortho((ViewWindow){0, SIZE, 0, SIZE}, (DepthRange){near, 2});
        trial_compare(&trial, &scene);
    }
    trial_close(&trial);
    mesh_free(&mesh);
}
END_TEST

START_TEST(the_ends_of_the_range_of_floats)
{
    const float scale = _i == 0 ? 1e-36F : 2e38F;
    Random random = {5};
    Mesh mesh = stage_ring(65);
    for (size_t i = 0; i < mesh.vertex_count; i++) {
        mesh.positions[i] = float3_scale(mesh.positions[i], scale);
    }
    mesh.bounds = (Box){vec3_scale(mesh.bounds.min, scale), vec3_scale(mesh.bounds.max, scale)};
    Trial trial = trial_open(&mesh);
    Scene scene = stage_shot(&random, SHOT_PARALLEL, 150, 100);
    scene.model = mat4_scaling((Vec3){1.0 / scale, 1.0 / scale, 1.0 / scale});
    trial_compare(&trial, &scene);
    trial_close(&trial);
    mesh_free(&mesh);
}
END_TEST

START_TEST(the_widest_and_the_tallest_picture)
{
    Random random = {7};
    Mesh mesh = stage_ring(65);
    Trial trial = trial_open(&mesh);
    Scene scene = stage_shot(&random, SHOT_INSIDE, 100, 100);
    scene.width = _i == 0 ? 65000 : 2;
    scene.height = _i == 0 ? 2 : 65000;
    trial_compare(&trial, &scene);
    trial_close(&trial);
    mesh_free(&mesh);
}
END_TEST

/* A projected box has its extremes at its corners. */
START_TEST(no_corner_of_a_box_is_nearer_than_its_footprint)
{
    Random random = {8};
    const Mesh mesh = {0};
    const Band band = {NULL, 64, 0, 64};
    size_t in_view = 0;
    for (int trial = 0; trial < 300; trial++) {
        const Scene scene = stage_shot(&random, (Shot)(trial % SHOT_KINDS), 64, 64);
        const Pipeline pipeline = pipeline_for_scene(&mesh, &scene, 0);
        const Gauge gauge = gauge_for_pipeline(&pipeline);
        const Float3 reach = float3_scale((Float3){3, 1, 2}, trial % 2 == 0 ? 0.1F : 1e-10F);
        Footprint footprint;
        footprint_of_box(&gauge, &(Bounds){.reach = reach}, &band, &footprint);
        const Box box = {vec3_scale(float3_widen(reach), -1), float3_widen(reach)};
        for (unsigned corner = 0; corner < BOX_CORNERS; corner++) {
            const Vec4 clip = mat4_apply(&pipeline.to_clip, vec4_point(box_corner(box, corner)));
            if (clip_outcode(&pipeline.volume, clip) == 0) {
                ck_assert_double_le(footprint.nearest, raster_vertex(clip, 64, 64).depth);
                in_view++;
            }
        }
    }
    ck_assert_uint_gt(in_view, 1000);
}
END_TEST

static bool always(void *context)
{
    (void)context;
    return true;
}

START_TEST(an_interrupt_ends_the_picture_and_spoils_no_other)
{
    Random random = {6};
    Mesh mesh = stage_ring(65);
    Trial trial = trial_open(&mesh);
    const Scene scene = stage_shot(&random, SHOT_OUTSIDE, 150, 100);
    Scene unwanted = scene;
    unwanted.interrupt = (Interrupt){always, NULL};
    ZBuffer zbuffer = {0};
    for (size_t way = 0; way < COUNT_OF(WAYS); way++) {
        Visibility *fresh = create_for_way(&trial, way);
        ck_assert_int_eq(visibility_draw(fresh, &unwanted, &zbuffer), RENDER_INTERRUPTED);
        ck_assert_int_eq(visibility_draw(trial.prepared[way], &unwanted, &zbuffer),
                         RENDER_INTERRUPTED);
        visibility_prepare(fresh, unwanted.interrupt);
        ck_assert_int_eq(visibility_draw(fresh, &scene, &zbuffer), RENDER_DONE);
        ck_assert(draws_the_same(trial.prepared[way], &scene, &zbuffer));
        visibility_destroy(fresh);
    }
    trial_compare(&trial, &scene);
    zbuffer_free(&zbuffer);
    trial_close(&trial);
    mesh_free(&mesh);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("visibility");
    TCase *tests = suite_case(suite, "same as plain");
    tcase_add_loop_test(tests, a_surface_in_any_order, 0, 2);
    tcase_add_loop_test(tests, loose_triangles_lines_and_points, 0, 2);
    tcase_add_test(tests, a_texture_with_holes);
    tcase_add_test(tests, ties_in_place_and_depth);
    tcase_add_loop_test(tests, the_ends_of_the_range_of_floats, 0, 2);
    tcase_add_loop_test(tests, the_widest_and_the_tallest_picture, 0, 2);
    tcase_add_test(tests, no_corner_of_a_box_is_nearer_than_its_footprint);
    tcase_add_test(tests, an_interrupt_ends_the_picture_and_spoils_no_other);
    return suite;
}
