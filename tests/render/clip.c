#include "render/clip.h"
#include "geometry/camera.h"
#include "geometry/projection.h"
#include "support/random.h"
#include "support/stage.h"
#include "support/suite.h"

enum { TRIALS = 5000 };
#define TOLERANCE 1e-9

static const ClipVolume CUBE = {.planes = CLIP_CUBE};

/* A quarter of these lie behind the eye. */
static Vec4 random_point(Random *random)
{
    Vec4 point = {.w = random_between(random, -1, 3)};
    point.x = random_between(random, -3, 3);
    point.y = random_between(random, -3, 3);
    point.z = random_between(random, -3, 3);
    return point;
}

static bool is_inside(const ClipVolume *volume, Vec4 p)
{
    const double reach = p.w + TOLERANCE;
    return fabs(p.x) <= reach && fabs(p.y) <= reach && fabs(p.z) <= reach &&
           vec4_dot(volume->cut, p) >= -TOLERANCE;
}

static double distance(Vec4 a, Vec4 b)
{
    return hypot(vec3_length(vec3_sub(vec4_xyz(a), vec4_xyz(b))), a.w - b.w);
}

static Vec4 on_triangle(const Vec4 corners[3], double s, double t)
{
    const Vec4 a = corners[0];
    const Vec4 b = corners[1];
    const Vec4 c = corners[2];
    const double r = 1 - s - t;
    return (Vec4){r * a.x + s * b.x + t * c.x, r * a.y + s * b.y + t * c.y,
                  r * a.z + s * b.z + t * c.z, r * a.w + s * b.w + t * c.w};
}

/* The weights of the second and third corners, as x and y, from the point's x and y alone. */
static Vec3 weights_of(const Vec4 corners[3], Vec4 p)
{
    const Vec3 xs = {corners[1].x - corners[0].x, corners[2].x - corners[0].x, corners[0].x - p.x};
    const Vec3 ys = {corners[1].y - corners[0].y, corners[2].y - corners[0].y, corners[0].y - p.y};
    const Vec3 both = vec3_cross(xs, ys);
    return vec3_scale(both, 1 / both.z);
}

static bool polygon_holds(const Vec4 corners[3], const ClipPolygon *polygon, Vec3 weights)
{
    for (size_t i = 0; i < polygon->count; i++) {
        const Vec3 from = weights_of(corners, polygon->corners[i]);
        const Vec3 to = weights_of(corners, polygon->corners[(i + 1) % polygon->count]);
        if (vec3_cross(vec3_sub(to, from), vec3_sub(weights, from)).z < -TOLERANCE) {
            return false;
        }
    }
    return polygon->count >= 3;
}

START_TEST(each_plane_has_its_bit)
{
    ck_assert_uint_eq(clip_outcode(&CUBE, (Vec4){2, -2, 2, 2}), 0);
    ck_assert_uint_eq(clip_outcode(&CUBE, (Vec4){-3, 0, 0, 2}), OUTSIDE_LEFT);
    ck_assert_uint_eq(clip_outcode(&CUBE, (Vec4){3, -3, 0, 2}), OUTSIDE_RIGHT | OUTSIDE_BOTTOM);
    ck_assert_uint_eq(clip_outcode(&CUBE, (Vec4){0, 3, -3, 2}), OUTSIDE_TOP | OUTSIDE_NEAR);
    ck_assert_uint_eq(clip_outcode(&CUBE, (Vec4){0, 0, 3, 2}), OUTSIDE_FAR);
    ck_assert_uint_eq(clip_outcode(&CUBE, (Vec4){0, 0, 0, -1}), CLIP_CUBE);
    ck_assert_uint_eq(clip_outcode(&CUBE, (Vec4){0, 0, 0, NAN}), CLIP_CUBE);
    ck_assert_uint_eq(clip_outcode(&(ClipVolume){.planes = CLIP_SIDES}, (Vec4){0, 0, 3, 2}), 0);
}
END_TEST

START_TEST(the_cut_keeps_in_clip_space_what_it_keeps_in_the_world)
{
    const Camera camera = camera_look_at((Vec3){4, 5, 6}, (Vec3){0, 1, 0}, (Vec3){0, 1, 0});
    const Mat4 view = camera_matrix(&camera);
    const Mat4 projection = stage_perspective(50, 2, (DepthRange){0.5, 20});
    const Mat4 to_clip = mat4_multiply(projection, view);
    const Vec4 cut = {1, -2, 0.5, 0.7};
    const ClipVolume volume = clip_volume_with_cut(cut, &view, &projection);
    Random random = {1};
    for (int trial = 0; trial < 200; trial++) {
        const Vec4 point = vec4_point(vec4_xyz(random_point(&random)));
        const Outcode code = clip_outcode(&volume, mat4_apply(&to_clip, point));
        ck_assert_int_eq((code & OUTSIDE_CUT) != 0, vec4_dot(cut, point) < 0);
    }
}
END_TEST

START_TEST(the_polygon_is_exactly_the_part_of_the_triangle_inside)
{
    Random random = {2};
    size_t most_corners = 0;
    size_t faults = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
        const ClipVolume volume = {CLIP_CUBE | OUTSIDE_CUT, random_point(&random)};
        Vec4 corners[3];
        for (size_t i = 0; i < 3; i++) {
            corners[i] = random_point(&random);
        }
        ClipPolygon polygon;
        clip_triangle(&volume, corners, &polygon);
        most_corners = polygon.count > most_corners ? polygon.count : most_corners;
        for (size_t i = 0; i < polygon.count; i++) {
            const Vec4 corner = polygon.corners[i];
            const Vec3 weights = weights_of(corners, corner);
            faults += !is_inside(&volume, corner);
            faults += !(distance(on_triangle(corners, weights.x, weights.y), corner) < TOLERANCE);
        }
        for (int probe = 0; probe < 10; probe++) {
            const double s = random_between(&random, 0, 1);
            const double t = random_between(&random, 0, 1 - s);
            faults += polygon_holds(corners, &polygon, (Vec3){s, t, 1}) !=
                      is_inside(&volume, on_triangle(corners, s, t));
        }
    }
    ck_assert_uint_eq(faults, 0);
    ck_assert_uint_ge(most_corners, 7);
    ck_assert_uint_le(most_corners, 3 + CLIP_PLANES);
}
END_TEST

START_TEST(the_segment_is_exactly_the_part_inside)
{
    Random random = {3};
    size_t shown = 0;
    size_t faults = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
        const ClipVolume volume = {CLIP_CUBE | OUTSIDE_CUT, random_point(&random)};
        const Vec4 start = random_point(&random);
        const Vec4 end = random_point(&random);
        Vec4 from = start;
        Vec4 to = end;
        const bool shows = clip_segment(&volume, &from, &to);
        const double first = distance(start, from) / distance(start, end);
        const double last = distance(start, to) / distance(start, end);
        shown += shows;
        faults += shows && !(is_inside(&volume, from) && is_inside(&volume, to) &&
                             distance(vec4_mix(start, end, first), from) < TOLERANCE &&
                             distance(vec4_mix(start, end, last), to) < TOLERANCE);
        for (int probe = 0; probe < 10; probe++) {
            const double t = random_between(&random, 0, 1);
            faults +=
                (shows && t > first && t < last) != is_inside(&volume, vec4_mix(start, end, t));
        }
    }
    ck_assert_uint_eq(faults, 0);
    ck_assert_uint_gt(shown, TRIALS / 20);
}
END_TEST

START_TEST(the_viewport_starts_at_the_bottom_left)
{
    const Vec3 window = ndc_to_window(clip_to_ndc((Vec4){-2, 1, 2, 4}), 320, 200);
    ck_assert_double_eq(window.x, 80);
    ck_assert_double_eq(window.y, 125);
    ck_assert_double_eq(window.z, 0.75);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("clip");
    TCase *tests = suite_case(suite, "clip");
    tcase_add_test(tests, each_plane_has_its_bit);
    tcase_add_test(tests, the_cut_keeps_in_clip_space_what_it_keeps_in_the_world);
    tcase_add_test(tests, the_polygon_is_exactly_the_part_of_the_triangle_inside);
    tcase_add_test(tests, the_segment_is_exactly_the_part_inside);
    tcase_add_test(tests, the_viewport_starts_at_the_bottom_left);
    return suite;
}
