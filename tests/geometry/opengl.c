/* Our matrices against those that OpenGL and GLU make. */
#include "support/opengl.h"
#include "geometry/viewpoint.h"
#include "load/load.h"
#include "render/render.h"
#include "support/run.h"
#include "support/suite.h"
#include "support/vectors.h"

enum { WIDTH = 320, HEIGHT = 200, TRIALS = 200 };

static OpenGl gl;

static void open_context(void)
{
    ck_assert(opengl_open(&gl, WIDTH, HEIGHT));
    glMatrixMode(GL_PROJECTION);
}

static void close_context(void)
{
    opengl_close(&gl);
}

/* Compares with OpenGL's current matrix, which is in floats, and resets that. */
static void assert_is_current(Mat4 ours)
{
    const Mat4 theirs = opengl_get_matrix(GL_PROJECTION_MATRIX);
    for (int row = 0; row < 4; row++) {
        const Vec4 wanted = mat4_row(&theirs, row);
        const double tolerance = 2e-5 * fmax(1, sqrt(vec4_dot(wanted, wanted)));
        for (int column = 0; column < 4; column++) {
            ck_assert_double_eq_tol(ours.m[row][column], theirs.m[row][column], tolerance);
        }
    }
    glLoadIdentity();
}

START_TEST(the_view_matrix_is_that_of_glu_look_at)
{
    Random random = {1};
    for (int trial = 0; trial < TRIALS; trial++) {
        const Vec3 eye = random_vec3(&random, 5);
        const Vec3 look = random_vec3(&random, 5);
        const Vec3 up = random_vec3(&random, 2);
        gluLookAt(eye.x, eye.y, eye.z, look.x, look.y, look.z, up.x, up.y, up.z);
        const Camera camera = camera_look_at(eye, look, up);
        assert_is_current(camera_matrix(&camera));
    }
}
END_TEST

START_TEST(the_projections_are_those_of_opengl)
{
    Random random = {2};
    for (int trial = 0; trial < TRIALS; trial++) {
        const Vec3 low = random_vec3(&random, 2);
        const Vec3 span = vec3_add(random_vec3(&random, 1), (Vec3){1.5, 1.5, 1.5});
        const ViewWindow w = {low.x, low.x + span.x, low.y, low.y + span.y};
        const DepthRange range = {low.z + 2.1, low.z + 2.1 + 10 * span.z};
        const double fov = random_between(&random, 5, 170);

        glFrustum(w.left, w.right, w.bottom, w.top, range.near, range.far);
        assert_is_current(projection_frustum(w, range));
        glOrtho(w.left, w.right, w.bottom, w.top, range.near, range.far);
        assert_is_current(projection_ortho(w, range));

        /* And as the viewer makes them, through its lens. */
        View view = {.camera.distance = span.y, .lens = lens_with_fov(fov)};
        gluPerspective(fov, span.x, range.near, range.far);
        assert_is_current(view_projection(&view, span.x, range));
        lens_set_window(&view.lens, w, range.near);
        glFrustum(w.left, w.right, w.bottom, w.top, range.near, range.far);
        assert_is_current(view_projection(&view, 1, range));
    }
}
END_TEST

START_TEST(rotation_is_that_of_gl_rotate)
{
    Random random = {3};
    for (int trial = 0; trial < TRIALS; trial++) {
        const Vec3 axis = random_vec3(&random, 3);
        const double angle = trial < 8 ? 90.0 * (trial - 4) : random_between(&random, -400, 400);
        glRotated(angle, axis.x, axis.y, axis.z);
        assert_is_current(mat4_rotation(axis, angle));
    }
}
END_TEST

/* What each oblique view is, as a textbook gives it: where a unit along each axis goes in the
 * picture, and in depth. OpenGL's columns come first. */
#define HALF_ROOT 0.70710678118654752
static const struct {
    NamedView name;
    double axes[16];
} OBLIQUES[] = {
    {VIEW_CAVALIER, {1, 0, 0, 0, 0, 1, 0, 0, -HALF_ROOT, -HALF_ROOT, 1, 0, 0, 0, 0, 1}},
    {VIEW_CABINET, {1, 0, 0, 0, 0, 1, 0, 0, -HALF_ROOT / 2, -HALF_ROOT / 2, 1, 0, 0, 0, 0, 1}},
    {VIEW_MILITARY,
     {HALF_ROOT, -HALF_ROOT, 0, 0, 0, 1, 1, 0, -HALF_ROOT, -HALF_ROOT, 0, 0, 0, 0, 0, 1}},
};

START_TEST(oblique_views_draw_what_opengl_does)
{
    Mesh mesh;
    LoadReport report;
    ck_assert(load_model(&(LoadRequest){.path = SAMPLES "/letter-f.obj"}, &mesh, &report));
    const ViewWindow window = {-4.03, 7.17, -3.01, 6.02};
    glOrtho(window.left, window.right, window.bottom, window.top, -8, 8);
    glMultMatrixd(OBLIQUES[_i].axes);
    opengl_draw_mesh(&mesh);
    const float *depths = opengl_read_depths(&gl);

    const Compass compass = compass_with_up((Vec3){0, 1, 0});
    View view = named_view(OBLIQUES[_i].name, &compass, DEFAULT_FOV);
    camera_set_distance(&view.camera, 10);
    lens_set_window(&view.lens, window, 10);
    const Scene scene = {.model = mat4_identity(),
                         .view = camera_matrix(&view.camera),
                         .projection = view_projection(&view, 1, (DepthRange){2, 18}),
                         .width = WIDTH,
                         .height = HEIGHT,
                         .cell = {8, 16},
                         .pen = {1, 1},
                         .sample_aspect = 1};
    Renderer *renderer = renderer_create(&mesh, NULL);
    Frame frame = {0};
    ck_assert_int_eq(renderer_draw(renderer, &scene, &frame), RENDER_DONE);

    const size_t pixels = (size_t)WIDTH * HEIGHT;
    size_t covered = 0;
    size_t different = 0;
    for (size_t i = 0; i < pixels; i++) {
        covered += depths[i] < 1;
        different += fabs(zsample_depth(frame.zbuffer.samples[i]) - depths[i]) > 0.001;
    }
    ck_assert_uint_gt(covered, pixels / 20);
    ck_assert_uint_le(different, pixels / 1000);
    frame_free(&frame);
    renderer_destroy(renderer);
    mesh_free(&mesh);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("matrices against OpenGL");
    TCase *tcase = suite_case(suite, "opengl");
    tcase_add_checked_fixture(tcase, open_context, close_context);
    tcase_add_test(tcase, the_view_matrix_is_that_of_glu_look_at);
    tcase_add_test(tcase, the_projections_are_those_of_opengl);
    tcase_add_test(tcase, rotation_is_that_of_gl_rotate);
    tcase_add_loop_test(tcase, oblique_views_draw_what_opengl_does, 0, 3);
    return suite;
}
