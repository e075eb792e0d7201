/* The z-buffer against real OpenGL's. */
#include "geometry/projection.h"
#include "support/opengl.h"
#include "support/stage.h"
#include "support/suite.h"

enum { WIDTH = 320, HEIGHT = 200, MOST_DIFFERENT = WIDTH * HEIGHT / 1000 };
#define DEPTH_TOLERANCE 0.001

static void open_reference(OpenGl *gl)
{
    ck_assert(opengl_open(gl, WIDTH, HEIGHT));
}

static const float *reference_depths(OpenGl *gl, const Mesh *mesh, const Scene *scene)
{
    opengl_set_scene(scene);
    opengl_draw_mesh(mesh);
    const float *depths = opengl_read_depths(gl);
    ck_assert_uint_eq(glGetError(), GL_NO_ERROR);
    return depths;
}

static size_t count_different(const ZBuffer *zbuffer, const float *depths)
{
    size_t different = 0;
    for (size_t i = 0; i < (size_t)WIDTH * HEIGHT; i++) {
        const ZSample sample = zbuffer->samples[i];
        different += (sample == ZSAMPLE_EMPTY) != (depths[i] == 1) ||
                     fabs(zsample_depth(sample) - depths[i]) > DEPTH_TOLERANCE;
    }
    return different;
}

START_TEST(surfaces_match_from_seeded_cameras)
{
    Random random = {(uint64_t)_i};
    Mesh meshes[] = {stage_ring(70), stage_litter(&random, 400, 0, 0)};
    OpenGl gl;
    open_reference(&gl);
    for (size_t m = 0; m < 2; m++) {
        /* The later views are drawn by clusters. */
        Visibility *visibility = visibility_create(&meshes[m], NULL);
        ZBuffer zbuffer = {0};
        for (size_t view = 0; view < VISIBILITY_STREAMED_PICTURES + 2; view++) {
            const Scene scene = stage_shot(&random, (Shot)_i, WIDTH, HEIGHT);
            ck_assert_int_eq(visibility_draw(visibility, &scene, &zbuffer), RENDER_DONE);
            ck_assert_uint_gt(stage_covered(&zbuffer), 2 * (size_t)MOST_DIFFERENT);
            const size_t different =
                count_different(&zbuffer, reference_depths(&gl, &meshes[m], &scene));
            ck_assert_uint_le(different, MOST_DIFFERENT);
        }
        zbuffer_free(&zbuffer);
        visibility_destroy(visibility);
        mesh_free(&meshes[m]);
    }
    opengl_close(&gl);
}
END_TEST

/* Every edge and corner of this octagon lies exactly on samples. */
START_TEST(the_fill_rule_is_the_same)
{
    static const Float3 rim[] = {{20.5F, 10.5F, 0}, {40.5F, 10.5F, 0}, {50.5F, 20.5F, 0},
                                 {50.5F, 40.5F, 0}, {40.5F, 50.5F, 0}, {20.5F, 50.5F, 0},
                                 {10.5F, 40.5F, 0}, {10.5F, 20.5F, 0}};
    Float3 corners[3 * 8];
    for (size_t i = 0; i < 8; i++) {
        corners[3 * i] = (Float3){30.5F, 30.5F, 0};
        corners[3 * i + 1] = rim[i];
        corners[3 * i + 2] = rim[(i + 1) % 8];
    }
    Mesh mesh = stage_mesh(corners, 8, 0, 0);
    Scene scene = stage_scene(WIDTH, HEIGHT);
    scene.projection = projection_ortho((ViewWindow){0, WIDTH, 0, HEIGHT}, (DepthRange){-1, 1});
    OpenGl gl;
    open_reference(&gl);
    ZBuffer zbuffer = stage_draw(&mesh, &scene);
    ck_assert_uint_eq(stage_covered(&zbuffer), 40 * 40 - 2 * 10 * 10);
    ck_assert_uint_eq(count_different(&zbuffer, reference_depths(&gl, &mesh, &scene)), 0);
    zbuffer_free(&zbuffer);
    mesh_free(&mesh);
    opengl_close(&gl);
}
END_TEST

/* Lines differ by about a sample each, since we always draw both ends. Points must all agree. */
START_TEST(lines_and_points_match)
{
    enum { LINES = 20, POINTS = 90 };
    Random random = {100};
    Float3 positions[POINTS];
    for (size_t i = 0; i < POINTS; i++) {
        positions[i].x = (float)random_between(&random, -1.2, 1.2);
        positions[i].y = (float)random_between(&random, -1.2, 1.2);
        positions[i].z = (float)random_between(&random, -1.2, 1.2);
    }
    Mesh mesh = _i == 0 ? stage_mesh(positions, 0, LINES, 0) : stage_mesh(positions, 0, 0, POINTS);
    OpenGl gl;
    open_reference(&gl);
    for (int shot = 0; shot < SHOT_KINDS; shot++) {
        const Scene scene = stage_shot(&random, (Shot)shot, WIDTH, HEIGHT);
        ZBuffer zbuffer = stage_draw(&mesh, &scene);
        const size_t different = count_different(&zbuffer, reference_depths(&gl, &mesh, &scene));
        ck_assert_uint_gt(stage_covered(&zbuffer), _i == 0 ? 2 * MOST_DIFFERENT : 10);
        ck_assert_uint_le(different, _i == 0 ? MOST_DIFFERENT : 0);
        zbuffer_free(&zbuffer);
    }
    mesh_free(&mesh);
    opengl_close(&gl);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("depths");
    TCase *tests = suite_case(suite, "opengl");
    tcase_add_loop_test(tests, surfaces_match_from_seeded_cameras, 0, SHOT_KINDS);
    tcase_add_test(tests, the_fill_rule_is_the_same);
    tcase_add_loop_test(tests, lines_and_points_match, 0, 2);
    return suite;
}
