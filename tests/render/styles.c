/* Edges, wire, hidden lines, points and strokes. A side of the studio's square is 40 samples. */
#include "base/memory.h"
#include "geometry/projection.h"
#include "render/stroke.h"
#include "support/stage.h"
#include "support/studio.h"
#include "support/suite.h"

static const Rgba GREEN = {0, 200, 0, 255};

static size_t count_covered(const Mesh *mesh, const Scene *scene)
{
    Image image = studio_draw(mesh, scene);
    const size_t covered = studio_covered(&image);
    image_free(&image);
    return covered;
}

/* The brightest of the nine pixels round a point of the model; 0 if all are bare. */
static int ink_near(const Image *image, const Scene *scene, Vec3 point)
{
    const Vec3 at = mat4_point(&scene->model, point);
    int brightest = 0;
    for (int down = -1; down <= 1; down++) {
        for (int right = -1; right <= 1; right++) {
            const int luma = color_luma(studio_at(image, at.x + (double)right / STUDIO_UNIT,
                                                  at.y + (double)down / STUDIO_UNIT));
            brightest = luma > brightest ? luma : brightest;
        }
    }
    return brightest;
}

/* The corner (1, 1, 1) is nearest. */
static Scene corner_scene(Style style)
{
    Scene scene = studio_scene(SHADE_UNLIT, style);
    scene.model =
        mat4_multiply(mat4_rotation((Vec3){1, 0, 0}, 20), mat4_rotation((Vec3){0, 1, 0}, -25));
    return scene;
}

START_TEST(diagonals_are_no_edges)
{
    Mesh square = studio_square();
    const Scene scene = studio_scene(SHADE_LIT, _i == 0 ? STYLE_WIRE : STYLE_HIDDEN);
    ck_assert_uint_eq(count_covered(&square, &scene), 160);
    free(square.diagonals);
    square.diagonals = NULL;
    ck_assert_uint_eq(count_covered(&square, &scene), 160 + 38);
    mesh_free(&square);
}
END_TEST

START_TEST(points_are_the_vertices)
{
    Mesh cube = studio_cube();
    Scene scene = corner_scene(STYLE_POINTS);
    ck_assert_uint_eq(count_covered(&cube, &scene), 32); /* eight, each two pens square */
    scene.cull = CULL_BACK;
    ck_assert_uint_eq(count_covered(&cube, &scene), 28);
    mesh_free(&cube);
}
END_TEST

START_TEST(edges_behind_the_surface_are_faint_in_wire_and_gone_when_hidden_or_culled)
{
    Mesh cube = studio_cube();
    Scene scene = corner_scene(_i == 1 ? STYLE_HIDDEN : STYLE_WIRE);
    scene.cull = _i == 2 ? CULL_BACK : CULL_NONE;
    Image image = studio_draw(&cube, &scene);
    const int in_front = ink_near(&image, &scene, (Vec3){1, 0, 1});
    const int behind = ink_near(&image, &scene, (Vec3){-1, 0, -1});
    ck_assert_int_gt(in_front, 150);
    ck_assert(_i == 0 ? behind > 40 && behind < in_front / 2 : behind == 0);
    ck_assert_int_eq(ink_near(&image, &scene, (Vec3){0.4, 0.2, 1}), 0);
    image_free(&image);
    mesh_free(&cube);
}
END_TEST

/* The line between two steep faces crosses every row, on a ridge and in a valley alike. */
START_TEST(an_edge_does_not_fight_its_surface)
{
    const float z = _i % 2 == 0 ? 3 : -3;
    const Float3 folded[2][4] = {{{-1.5F, -3, 0}, {0, -3, z}, {0, 3, z}, {-1.5F, 3, 0}},
                                 {{0, -3, z}, {1.5F, -3, 0}, {1.5F, 3, 0}, {0, 3, z}}};
    Mesh mesh = studio_quads(folded, 2);
    Scene scene = studio_scene(SHADE_UNLIT, STYLE_EDGES);
    scene.model = mat4_rotation((Vec3){0, 0.2, 1}, 1 + 2 * _i);
    Image image = studio_draw(&mesh, &scene);
    for (size_t y = 0; y < STUDIO_SIZE; y++) {
        int inked = 0;
        for (size_t x = 22; x < 58; x++) {
            inked += color_luma(image_row(&image, y)[x]) < 100;
        }
        ck_assert_int_eq(inked, 1);
    }
    image_free(&image);
    mesh_free(&mesh);
}
END_TEST

START_TEST(a_drawing_of_a_ball_is_its_outline)
{
    Mesh ball = studio_ball(24);
    studio_reverse(&ball, (size_t)_i);
    Scene scene = corner_scene(STYLE_HIDDEN);
    scene.drawing = true;
    Image image = studio_draw(&ball, &scene);
    for (size_t y = 0; y < STUDIO_SIZE; y++) {
        for (size_t x = 0; x < STUDIO_SIZE; x++) {
            const double radius = hypot((double)x - 39.5, (double)y - 39.5);
            ck_assert(image_row(&image, y)[x].a == 0 || fabs(radius - STUDIO_UNIT) < 1.5);
        }
    }
    scene.model = mat4_identity();
    for (int step = 0; step < 63; step++) {
        ck_assert_int_gt(ink_near(&image, &scene, (Vec3){cos(step / 10.0), sin(step / 10.0), 0}),
                         0);
    }
    image_free(&image);
    mesh_free(&ball);
}
END_TEST

START_TEST(a_drawing_has_creases_and_faces_seen_edge_on)
{
    Mesh cube = studio_cube();
    Scene scene = corner_scene(STYLE_HIDDEN);
    const size_t all_edges = count_covered(&cube, &scene);
    free(cube.diagonals);
    cube.diagonals = NULL;
    scene.drawing = true;
    ck_assert_uint_eq(count_covered(&cube, &scene), all_edges);
    mesh_free(&cube);

    Mesh square = studio_square();
    scene.model = (Mat4){{{1, 0, 0, 0}, {0, 0, -1, 0}, {0, 1, 0, 0}, {0, 0, 0, 1}}};
    ck_assert_uint_eq(count_covered(&square, &scene), 41);
    mesh_free(&square);
}
END_TEST

/* What is left is 20 by 40 samples; hidden lines close it along the cut. */
START_TEST(edges_obey_the_cut)
{
    Mesh square = studio_square();
    Scene scene = studio_scene(SHADE_LIT, _i == 0 ? STYLE_WIRE : STYLE_HIDDEN);
    scene.has_cut = true;
    scene.cut = (Vec4){1, 0, 0, 0};
    ck_assert_uint_eq(count_covered(&square, &scene), _i == 0 ? 81 : 120);
    mesh_free(&square);
}
END_TEST

START_TEST(a_mesh_finer_than_the_samples_keeps_its_shape)
{
    Mesh ring = stage_ring(200);
    Scene scene = studio_scene(SHADE_UNLIT, STYLE_SOLID);
    const size_t solid = count_covered(&ring, &scene);
    scene.style = (Style)_i;
    Image image = studio_draw(&ring, &scene);
    ck_assert_uint_ge(studio_covered(&image), solid * 95 / 100);
    ck_assert_uint_le(studio_covered(&image), solid * 110 / 100);
    ck_assert_int_gt(color_luma(studio_at(&image, 1, 0)), 150);
    image_free(&image);
    mesh_free(&ring);
}
END_TEST

static Image draw_with_stroke(const Scene *scene, Stroke stroke)
{
    Mesh square = studio_square();
    Frame frame = {stage_draw(&square, scene), studio_draw(&square, scene), 0, 0};
    stroke_draw(&frame, scene, &stroke, 1);
    zbuffer_free(&frame.zbuffer);
    mesh_free(&square);
    return frame.image;
}

static size_t count_green(const Scene *scene, Stroke stroke)
{
    stroke.color = GREEN;
    Image image = draw_with_stroke(scene, stroke);
    size_t count = 0;
    for (size_t i = 0; i < image.width * image.height; i++) {
        count += studio_difference(image.pixels[i], GREEN) == 0;
    }
    image_free(&image);
    return count;
}

START_TEST(strokes_are_clipped_and_tested_against_the_z_buffer)
{
    const Scene scene = studio_scene(SHADE_UNLIT, STYLE_SOLID);
    const Stroke on_it = {{-9, 0, 0, 1}, {9, 0, 0, 1}, .weight = 3};
    Stroke behind = {{-9, 0, -1, 1}, {9, 0, -1, 1}, .weight = 1};
    ck_assert_uint_eq(count_green(&scene, on_it), 240);
    ck_assert_uint_eq(count_green(&scene, behind), 41);
    behind.on_top = true;
    ck_assert_uint_eq(count_green(&scene, behind), 80);
    behind.from.z = behind.to.z = -5;
    ck_assert_uint_eq(count_green(&scene, behind), 0);
}
END_TEST

/* It starts at the bottom edge. The far plane, at 4, would end it 10 rows below the horizon. */
START_TEST(a_stroke_to_infinity_ends_at_its_vanishing_point)
{
    Scene scene = stage_scene(STUDIO_SIZE, STUDIO_SIZE);
    scene.projection = stage_perspective(90, 1, (DepthRange){0.5, 4});
    Stroke ground = {{0, -1, 5, 1}, {0, 0, -1, 0}, .weight = 1};
    ck_assert_uint_eq(count_green(&scene, ground), 31);
    ground.clamp_depth = true;
    ck_assert_uint_eq(count_green(&scene, ground), 41);
}
END_TEST

START_TEST(a_translucent_stroke_blends)
{
    const Scene scene = studio_scene(SHADE_UNLIT, STYLE_SOLID);
    const Rgba shade = {0, 0, 0, 51};
    Image image =
        draw_with_stroke(&scene, (Stroke){{-9, 0, 1, 1}, {9, 0, 1, 1}, shade, .weight = 4});
    ck_assert_int_eq(studio_difference(studio_at(&image, 1.5, 0), shade), 0);
    ck_assert_int_eq(studio_at(&image, 0, 0).a, 255);
    ck_assert_int_eq(studio_at(&image, 0, 0).g, (studio_at(&image, 0, 0.5).g * 4 + 2) / 5);
    image_free(&image);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("styles");
    TCase *styles = suite_case(suite, "styles");
    tcase_add_loop_test(styles, diagonals_are_no_edges, 0, 2);
    tcase_add_test(styles, points_are_the_vertices);
    tcase_add_loop_test(
        styles, edges_behind_the_surface_are_faint_in_wire_and_gone_when_hidden_or_culled, 0, 3);
    tcase_add_loop_test(styles, an_edge_does_not_fight_its_surface, 0, 6);
    tcase_add_loop_test(styles, a_drawing_of_a_ball_is_its_outline, 1, 4);
    tcase_add_test(styles, a_drawing_has_creases_and_faces_seen_edge_on);
    tcase_add_loop_test(styles, edges_obey_the_cut, 0, 2);
    tcase_add_loop_test(styles, a_mesh_finer_than_the_samples_keeps_its_shape, STYLE_EDGES,
                        STYLE_POINTS + 1);
    TCase *strokes = suite_case(suite, "strokes");
    tcase_add_test(strokes, strokes_are_clipped_and_tested_against_the_z_buffer);
    tcase_add_test(strokes, a_stroke_to_infinity_ends_at_its_vanishing_point);
    tcase_add_test(strokes, a_translucent_stroke_blends);
    return suite;
}
