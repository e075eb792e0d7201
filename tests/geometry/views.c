/* Each named view, judged by what it does to the unit axes; with y up, and again with z up. */
#include "base/scalar.h"
#include "geometry/viewpoint.h"
#include "support/suite.h"
#include "support/vectors.h"

enum { POINTS = 40 };

static const double ROOT_HALF = 0.70710678118654752;

/* Right, up and front, as the manual defines them. */
static const Vec3 FRAMES[2][3] = {{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}},
                                  {{1, 0, 0}, {0, 0, 1}, {0, -1, 0}}};

typedef struct {
    Vec3 right, up, front; /* each in the picture: x, y, and in z its clip-space w */
} Axes;

static void measure_points(const void *points, Reach *reach)
{
    reach_points(reach, points, POINTS);
}

/* In units of the longest true length that a parallel view could show. */
static Axes project_axes(NamedView name, int frame)
{
    const Compass compass = compass_with_up(FRAMES[frame][1]);
    View view = named_view(name, &compass, 90);
    const Mat4 to_clip =
        mat4_multiply(view_projection(&view, 1, (DepthRange){1, 9}), camera_matrix(&view.camera));
    Vec3 images[3];
    for (int i = 0; i < 3; i++) {
        const Vec4 clip = mat4_apply(&to_clip, vec4_direction(FRAMES[frame][i]));
        images[i] = (Vec3){clip.x, clip.y, clip.w};
    }
    return (Axes){images[0], images[1], images[2]};
}

static void assert_axes(NamedView name, int frame, Axes wanted)
{
    const Axes got = project_axes(name, frame);
    assert_near(got.right, wanted.right, 1e-12);
    assert_near(got.up, wanted.up, 1e-12);
    assert_near(got.front, wanted.front, 1e-12);
}

START_TEST(the_six_sides_look_along_an_axis)
{
    assert_axes(VIEW_FRONT, _i, (Axes){{1, 0, 0}, {0, 1, 0}, {0, 0, 0}});
    assert_axes(VIEW_BACK, _i, (Axes){{-1, 0, 0}, {0, 1, 0}, {0, 0, 0}});
    assert_axes(VIEW_RIGHT, _i, (Axes){{0, 0, 0}, {0, 1, 0}, {-1, 0, 0}});
    assert_axes(VIEW_LEFT, _i, (Axes){{0, 0, 0}, {0, 1, 0}, {1, 0, 0}});
    assert_axes(VIEW_TOP, _i, (Axes){{1, 0, 0}, {0, 0, 0}, {0, -1, 0}});
    assert_axes(VIEW_BOTTOM, _i, (Axes){{1, 0, 0}, {0, 0, 0}, {0, 1, 0}});
}
END_TEST

/* Foreshortenings of an upright parallel view. */
static Vec3 foreshortenings(NamedView name, int frame)
{
    const Axes axes = project_axes(name, frame);
    ck_assert(axes.right.z == 0 && axes.up.z == 0 && axes.front.z == 0);
    ck_assert(fabs(axes.up.x) < 1e-12 && axes.up.y > 0);
    return (Vec3){vec3_length(axes.right), vec3_length(axes.up), vec3_length(axes.front)};
}

START_TEST(axonometric_views_foreshorten_as_they_are_named)
{
    const Vec3 iso = foreshortenings(VIEW_ISOMETRIC, _i);
    assert_near(vec3_scale(iso, 1 / iso.x), (Vec3){1, 1, 1}, 1e-12);
    const Vec3 di = foreshortenings(VIEW_DIMETRIC, _i);
    assert_near(vec3_scale(di, 1 / di.x), (Vec3){1, 1, 0.5}, 1e-12);
    const Vec3 tri = foreshortenings(VIEW_TRIMETRIC, _i);
    ck_assert(fabs(tri.x - tri.y) > 0.05 && fabs(tri.y - tri.z) > 0.05 &&
              fabs(tri.z - tri.x) > 0.05);
}
END_TEST

START_TEST(oblique_views_keep_one_face_in_true_shape)
{
    const double r = ROOT_HALF;
    assert_axes(VIEW_CAVALIER, _i, (Axes){{1, 0, 0}, {0, 1, 0}, {-r, -r, 0}});
    assert_axes(VIEW_CABINET, _i, (Axes){{1, 0, 0}, {0, 1, 0}, {-r / 2, -r / 2, 0}});
    assert_axes(VIEW_MILITARY, _i, (Axes){{r, -r, 0}, {0, 1, 0}, {-r, -r, 0}});
}
END_TEST

START_TEST(perspectives_have_as_many_vanishing_points_as_they_say)
{
    for (int count = 1; count <= 3; count++) {
        const Axes axes = project_axes((NamedView)(VIEW_ONE_POINT + count - 1), _i);
        ck_assert_int_eq((axes.right.z != 0) + (axes.up.z != 0) + (axes.front.z != 0), count);
    }
}
END_TEST

START_TEST(every_view_is_framed_to_nine_tenths)
{
    Random random = {(uint64_t)_i};
    const double size = pow(10, random_between(&random, -6, 6));
    const Vec3 center = random_vec3(&random, 1000 * size);
    Vec3 points[POINTS];
    Shape shape = {box_empty(), measure_points, points};
    for (size_t i = 0; i < POINTS; i++) {
        points[i] = vec3_add(center, random_vec3(&random, size));
        shape.bounds = box_include(shape.bounds, points[i]);
    }
    const double aspect = random_between(&random, 0.4, 3);
    const Compass compass = compass_with_up(FRAMES[_i % 2][1]);
    const Viewpoint viewpoint = viewpoint_named((NamedView)_i, DEFAULT_FOV);
    const View view = viewpoint_resolve(&viewpoint, &compass, &shape, aspect);
    const Mat4 to_clip =
        mat4_multiply(view_projection(&view, aspect, view_planes(&view, shape.bounds)),
                      camera_matrix(&view.camera));
    Box seen = box_empty();
    for (size_t i = 0; i < POINTS; i++) {
        seen = box_include(seen, vec4_divide(mat4_apply(&to_clip, vec4_point(points[i]))));
    }
    ck_assert_double_eq_tol(fmax(box_size(seen).x, box_size(seen).y), 1.8, 1e-6);
    ck_assert(fmin(seen.min.x, seen.min.y) > -0.9001 && fmax(seen.max.x, seen.max.y) < 0.9001);
    ck_assert(seen.min.z > -1 && seen.max.z < 1);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("named views");
    TCase *tcase = suite_case(suite, "views");
    tcase_add_loop_test(tcase, the_six_sides_look_along_an_axis, 0, 2);
    tcase_add_loop_test(tcase, axonometric_views_foreshorten_as_they_are_named, 0, 2);
    tcase_add_loop_test(tcase, oblique_views_keep_one_face_in_true_shape, 0, 2);
    tcase_add_loop_test(tcase, perspectives_have_as_many_vanishing_points_as_they_say, 0, 2);
    tcase_add_loop_test(tcase, every_view_is_framed_to_nine_tenths, 0, VIEW_NONE + 1);
    return suite;
}
