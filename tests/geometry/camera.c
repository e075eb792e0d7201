#include "base/scalar.h"
#include "geometry/view.h"
#include "support/suite.h"
#include "support/vectors.h"

static const Vec3 UP = {0, 1, 0};

static void assert_orthonormal(const Camera *camera)
{
    ck_assert_double_eq_tol(vec3_length(camera->u), 1, 1e-12);
    ck_assert_double_eq_tol(vec3_length(camera->v), 1, 1e-12);
    ck_assert_double_eq_tol(vec3_dot(camera->u, camera->v), 0, 1e-12);
    assert_near(vec3_cross(camera->u, camera->v), camera->n, 1e-12);
}

static Camera random_camera(Random *random)
{
    const Vec3 eye = random_vec3(random, 5);
    const Vec3 look = random_vec3(random, 5);
    return camera_look_at(eye, look, random_vec3(random, 1));
}

static Vec3 project(const View *view, DepthRange planes, Vec3 point)
{
    const Mat4 to_clip =
        mat4_multiply(view_projection(view, 1.5, planes), camera_matrix(&view->camera));
    return vec4_divide(mat4_apply(&to_clip, vec4_point(point)));
}

START_TEST(the_axes_stay_orthonormal)
{
    Random random = {1};
    Camera camera = random_camera(&random);
    for (int move = 0; move < 100000; move++) {
        const Vec3 by = random_vec3(&random, 40);
        switch (random_below(&random, 4)) {
        case 0:
            camera_orbit(&camera, UP, by.x, by.y);
            break;
        case 1:
            camera_turn(&camera, UP, by.x, by.y);
            break;
        case 2:
            camera_roll(&camera, by.z);
            break;
        default:
            camera_slide(&camera, by);
        }
    }
    assert_orthonormal(&camera);
}
END_TEST

START_TEST(up_along_the_line_of_sight_is_replaced)
{
    static const Vec3 eyes[] = {{0, 3, 0}, {0, -3, 0}, {3, 0, 0}, {0, 0, 3}, {1, 1, 1}};
    const Camera camera = camera_look_at(eyes[_i], (Vec3){0}, eyes[_i]);
    assert_orthonormal(&camera);
    assert_near(camera_look(&camera), (Vec3){0}, 1e-12);
}
END_TEST

START_TEST(orbiting_passes_over_the_poles_without_a_jump)
{
    Camera camera = camera_look_at((Vec3){0, 0, 4}, (Vec3){0}, UP);
    for (int angle = 5; angle <= 360; angle += 5) {
        camera_orbit(&camera, UP, 0, 5);
        const double turn = radians(angle);
        assert_near(camera.eye, (Vec3){0, 4 * sin(turn), 4 * cos(turn)}, 1e-9);
        assert_near(camera.u, (Vec3){1, 0, 0}, 1e-9);
    }
}
END_TEST

START_TEST(right_is_the_cameras_right_also_upside_down)
{
    Camera camera = camera_look_at((Vec3){0, 0, 4}, (Vec3){0}, UP);
    camera_orbit(&camera, UP, 0, _i == 0 ? 20 : 160);
    const Camera before = camera;
    camera_orbit(&camera, UP, 5, 0);
    ck_assert_double_gt(vec3_dot(vec3_sub(camera.eye, before.eye), before.u), 0.1);
}
END_TEST

START_TEST(a_glide_ends_where_it_should_and_turns_evenly)
{
    Random random = {2};
    for (int trial = 0; trial < 200; trial++) {
        const Camera from = random_camera(&random);
        Camera to = random_camera(&random);
        if (trial % 4 == 0) { /* half a turn, as from the front to the back */
            to = from;
            camera_orbit(&to, from.v, 180, 0);
        }
        const Camera end = camera_mix(&from, &to, 1);
        assert_near(end.eye, to.eye, 1e-5);
        assert_near(end.v, to.v, 1e-6);
        const Camera middle = camera_mix(&from, &to, 0.5);
        ck_assert_double_eq_tol(vec3_dot(middle.n, from.n), vec3_dot(middle.n, to.n), 1e-6);
    }
}
END_TEST

START_TEST(pseudodepth_runs_from_minus_one_at_near_to_one_at_far)
{
    View view = {camera_look_at((Vec3){0}, (Vec3){0, 0, -1}, UP), lens_with_fov(50)};
    view_set_perspective(&view, _i == 0);
    const DepthRange planes = {2, 10};
    ck_assert_double_eq_tol(project(&view, planes, (Vec3){0, 0, -2}).z, -1, 1e-12);
    ck_assert_double_eq_tol(project(&view, planes, (Vec3){0, 0, -10}).z, 1, 1e-12);
    /* Half way: a = -1.5 and b = -5 give (9 - 5) / 6. */
    ck_assert_double_eq_tol(project(&view, planes, (Vec3){0, 0, -6}).z, _i == 0 ? 2.0 / 3 : 0,
                            1e-12);
}
END_TEST

START_TEST(the_look_plane_keeps_its_size_between_projections)
{
    Random random = {3};
    const DepthRange planes = {0.01, 100};
    View view = {random_camera(&random), lens_with_fov(50)};
    const Vec3 point =
        vec3_step(vec3_step(camera_look(&view.camera), view.camera.u, 0.7), view.camera.v, -0.4);
    const Vec3 wanted = project(&view, planes, point);
    View parallel = view;
    view_set_perspective(&parallel, false);
    for (int step = 0; step <= 20; step++) {
        const View between = view_mix(&view, &parallel, 1.5, step / 20.0);
        const Vec3 got = project(&between, planes, point);
        assert_near((Vec3){got.x, got.y, wanted.z}, wanted, 1e-6);
    }
    view_zoom(&parallel, 3);
    view_set_perspective(&parallel, true);
    ck_assert_double_eq_tol(project(&parallel, planes, point).x, 3 * wanted.x, 1e-9);
}
END_TEST

START_TEST(the_planes_are_usable_wherever_the_eye_is)
{
    Random random = {4};
    const Box box = {{-1, -2, 0}, {1, 2, _i}};
    for (int trial = 0; trial < 2000; trial++) {
        View view = {random_camera(&random), lens_with_fov(50)};
        const bool perspective = random_below(&random, 2) == 0;
        view_set_perspective(&view, perspective);
        const double set = random_between(&random, -5, 20);
        view.lens.planes = (DepthRange){trial % 3 == 1 ? set : NAN, trial % 3 == 2 ? set : NAN};
        const DepthRange planes = view_planes(&view, box);
        ck_assert(planes.near < planes.far && (planes.near > 0 || !perspective));
        for (unsigned corner = 0; corner < BOX_CORNERS && trial % 3 == 0; corner++) {
            const double depth =
                vec3_dot(vec3_sub(view.camera.eye, box_corner(box, corner)), view.camera.n);
            ck_assert(depth < planes.far && (depth > planes.near || depth < planes.far / 1000));
        }
    }
}
END_TEST

START_TEST(normals_and_planes_follow_an_uneven_scale)
{
    Random random = {5};
    for (int trial = 0; trial < 200; trial++) {
        Mat4 matrix = mat4_scaling((Vec3){3, -0.2, 1.5});
        matrix = mat4_multiply(mat4_rotation(random_vec3(&random, 1), trial), matrix);
        matrix = mat4_multiply(mat4_translation(random_vec3(&random, 9)), matrix);
        const Vec3 normal = random_vec3(&random, 1);
        const Vec3 tangent = vec3_cross(normal, random_vec3(&random, 1));
        const Mat4 for_normals = mat4_for_normals(matrix);
        const Vec3 carried = mat4_direction(&for_normals, normal);
        ck_assert_double_eq_tol(vec3_dot(carried, mat4_direction(&matrix, tangent)), 0, 1e-12);
        ck_assert_double_gt(vec3_dot(carried, mat4_direction(&matrix, normal)), 0);

        const Vec4 plane = {normal.x, normal.y, normal.z, 0.3};
        const Vec4 point = vec4_point(random_vec3(&random, 4));
        ck_assert_double_eq_tol(
            vec4_dot(mat4_carry_plane(matrix, plane), mat4_apply(&matrix, point)),
            vec4_dot(plane, point), 1e-11);
    }
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("camera");
    TCase *tcase = suite_case(suite, "camera");
    tcase_add_test(tcase, the_axes_stay_orthonormal);
    tcase_add_loop_test(tcase, up_along_the_line_of_sight_is_replaced, 0, 5);
    tcase_add_test(tcase, orbiting_passes_over_the_poles_without_a_jump);
    tcase_add_loop_test(tcase, right_is_the_cameras_right_also_upside_down, 0, 2);
    tcase_add_test(tcase, a_glide_ends_where_it_should_and_turns_evenly);
    tcase_add_loop_test(tcase, pseudodepth_runs_from_minus_one_at_near_to_one_at_far, 0, 2);
    tcase_add_test(tcase, the_look_plane_keeps_its_size_between_projections);
    tcase_add_loop_test(tcase, the_planes_are_usable_wherever_the_eye_is, 0, 2);
    tcase_add_test(tcase, normals_and_planes_follow_an_uneven_scale);
    return suite;
}
