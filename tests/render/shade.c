/* Light, depth, contours and tints, on shapes whose pictures can be worked out by hand. */
#include "base/memory.h"
#include "base/scalar.h"
#include "geometry/projection.h"

#include "render/shade.h"
#include "support/stage.h"
#include "support/studio.h"
#include "support/suite.h"

#include <string.h>

static const Rgba WHITE = {255, 255, 255, 255};
static const Rgba BLACK = {0, 0, 0, 255};

static Rgba shown_at(const Mesh *mesh, const Scene *scene, double x, double y)
{
    Image image = studio_draw(mesh, scene);
    const Rgba color = studio_at(&image, x, y);
    image_free(&image);
    return color;
}

static int luma_at(const Image *image, double x, double y)
{
    return color_luma(studio_at(image, x, y));
}

/* A wall, and a plate one unit before it that covers x from -1 to 0. */
static Mesh plate_before_wall(void)
{
    static const Float3 quads[2][4] = {{{-2, -2, 0}, {2, -2, 0}, {2, 2, 0}, {-2, 2, 0}},
                                       {{-1, -1, 1}, {0, -1, 1}, {0, 1, 1}, {-1, 1, 1}}};
    return studio_quads(quads, 2);
}

START_TEST(unlit_shows_the_first_colour_that_a_face_has)
{
    const Rgba kd = {1, 128, 254, 255};
    const Rgba face = {9, 8, 7, 255};
    Mesh mesh = studio_square();
    Scene scene = studio_scene(SHADE_UNLIT, STYLE_SOLID);
    scene.background = _i == 0 ? BLACK : WHITE;
    studio_dye(&mesh, kd);
    mesh.vertex_colors = studio_copy(NULL, 6, sizeof(Rgba));
    mesh.triangle_colors = studio_copy(NULL, 2, sizeof(Rgba));
    ck_assert_int_eq(studio_difference(shown_at(&mesh, &scene, 0.5, -0.5), kd), 0);
    ck_assert_int_eq(shown_at(&mesh, &scene, 1.5, 0).a, 0);
    mesh.vertex_colors[0] = mesh.vertex_colors[1] = mesh.vertex_colors[2] = WHITE;
    ck_assert_int_eq(studio_difference(shown_at(&mesh, &scene, 0.5, -0.5), WHITE), 0);
    mesh.triangle_colors[0] = face;
    ck_assert_int_eq(studio_difference(shown_at(&mesh, &scene, 0.5, -0.5), face), 0);
    mesh_free(&mesh);
}
END_TEST

START_TEST(lines_and_points_have_their_colours)
{
    static const Float3 positions[] = {{-1, 0.025F, 0}, {1, 0.025F, 0}, {0.025F, 1.025F, 0}};
    static const Rgba colors[] = {{0, 0, 200, 255}, {200, 0, 0, 255}, {10, 200, 30, 255}};
    Mesh mesh = stage_mesh(positions, 0, 1, 1);
    mesh.vertex_colors = studio_copy(colors, 3, sizeof *colors);
    const Scene scene = studio_scene(SHADE_UNLIT, STYLE_SOLID);
    ck_assert_int_eq(studio_difference(shown_at(&mesh, &scene, 0.025, 1.025), colors[2]), 0);
    ck_assert_int_le(
        studio_difference(shown_at(&mesh, &scene, 0.525, 0.025), (Rgba){152, 0, 48, 255}), 1);
    mesh_free(&mesh);
}
END_TEST

/* The scaled ball is the ellipsoid x²/a² + y²/b² + z²/c² = 1, and its gradient is its normal. */
START_TEST(normals_stay_perpendicular_under_uneven_scale_and_mirrors)
{
    static const Vec3 scales[] = {{1.8, 0.9, 0.5}, {-1.8, 0.9, 0.5}, {1, -1.5, -2}};
    const Vec3 s = scales[_i];
    Mesh ball = studio_ball(32);
    Scene scene = studio_scene(SHADE_NORMAL, STYLE_SOLID);
    scene.model = mat4_scaling(s);
    Image image = studio_draw(&ball, &scene);
    for (int i = 0; i < 25; i++) {
        const int row = i / 5;
        const double x = (i % 5 - 2) * 0.25 + 0.025;
        const double y = (row - 2) * 0.25 + 0.025;
        const double z = fabs(s.z) * sqrt(1 - x * x / (s.x * s.x) - y * y / (s.y * s.y));
        const Vec3 n = vec3_normalize((Vec3){x / (s.x * s.x), y / (s.y * s.y), z / (s.z * s.z)});
        const Rgba expected = {color_byte((n.x + 1) / 2), color_byte((n.y + 1) / 2),
                               color_byte((n.z + 1) / 2), 255};
        ck_assert_int_le(studio_difference(studio_at(&image, x, y), expected), 3);
    }
    image_free(&image);
    mesh_free(&ball);
}
END_TEST

START_TEST(both_sides_are_lit_alike)
{
    Mesh cube = studio_cube();
    Scene scene = studio_scene((Shade)_i, STYLE_SOLID);
    scene.model = mat4_rotation((Vec3){1, 1, 0}, 40);
    Image right = studio_draw(&cube, &scene);
    studio_reverse(&cube, 3);
    Image mixed = studio_draw(&cube, &scene);
    for (size_t i = 0; i < right.width * right.height; i++) {
        ck_assert_int_le(studio_difference(right.pixels[i], mixed.pixels[i]), 1);
    }
    image_free(&right);
    image_free(&mixed);
    mesh_free(&cube);
}
END_TEST

START_TEST(the_three_faces_at_a_corner_differ)
{
    Mesh cube = studio_cube();
    Scene scene = studio_scene(SHADE_LIT, STYLE_SOLID);
    scene.model =
        mat4_multiply(mat4_rotation((Vec3){1, 0, 0}, 35.26), mat4_rotation((Vec3){0, 1, 0}, 45));
    Image image = studio_draw(&cube, &scene);
    ck_assert_int_gt(luma_at(&image, 0, 0.8), luma_at(&image, -0.7, -0.4) + 20);
    ck_assert_int_gt(luma_at(&image, -0.7, -0.4), luma_at(&image, 0.7, -0.4) + 20);
    image_free(&image);
    mesh_free(&cube);
}
END_TEST

START_TEST(depth_is_stretched_evenly_over_the_ramp)
{
    Mesh square = studio_square();
    Scene scene = studio_scene(SHADE_DEPTH, STYLE_SOLID);
    scene.model = mat4_rotation((Vec3){0, 1, 0}, 10);
    Image image = studio_draw(&square, &scene);
    const int near = luma_at(&image, -0.97, 0);
    const int far = luma_at(&image, 0.97, 0);
    ck_assert_int_eq(near, 255);
    ck_assert(far > 16 && far < 40);
    ck_assert_int_le(abs(luma_at(&image, 0.01, 0) - (near + far) / 2), 4);
    image_free(&image);
    mesh_free(&square);
}
END_TEST

START_TEST(a_plane_has_no_contours_and_is_bright_head_on)
{
    Mesh square = studio_square();
    Scene scene = studio_scene(_i == 0 ? SHADE_DEPTH : SHADE_LIT, STYLE_SOLID);
    Image head_on = studio_draw(&square, &scene);
    ck_assert_int_gt(luma_at(&head_on, 0, 0), 150);
    ck_assert_int_eq(luma_at(&head_on, 0.99, -0.99), luma_at(&head_on, 0, 0));
    scene.model = mat4_rotation((Vec3){0, 1, 0}, 70);
    Image steep = studio_draw(&square, &scene);
    ck_assert_int_eq(luma_at(&steep, 0, 0.99), luma_at(&steep, 0, 0));
    image_free(&head_on);
    image_free(&steep);
    mesh_free(&square);
}
END_TEST

START_TEST(what_lies_just_behind_an_edge_is_darkened)
{
    Mesh mesh = plate_before_wall();
    Scene scene = studio_scene(SHADE_LIT, STYLE_SOLID);
    Image fine = studio_draw(&mesh, &scene);
    ck_assert_int_lt(luma_at(&fine, 0.02, 0), luma_at(&fine, 1, 0) / 2);
    ck_assert_int_eq(luma_at(&fine, 0.3, 0), luma_at(&fine, 1, 0));
    ck_assert_int_eq(luma_at(&fine, -0.02, 0), luma_at(&fine, -0.5, 0));
    ck_assert_int_gt(luma_at(&fine, -0.5, 0), luma_at(&fine, 1, 0));
    scene.coarse = true;
    Image coarse = studio_draw(&mesh, &scene);
    ck_assert_int_lt(luma_at(&coarse, 0.07, 0), luma_at(&fine, 0.07, 0) - 15);
    image_free(&fine);
    image_free(&coarse);
    mesh_free(&mesh);
}
END_TEST

/* Over a cell of a picture 40 cells wide and 20 high; -1 unless it is wholly covered. */
static double cell_luma(const Image *image, size_t cell)
{
    const size_t across = image->width / 40;
    const size_t down = image->height / 20;
    double sum = 0;
    for (size_t i = 0; i < across * down; i++) {
        const Rgba color =
            image_row(image, cell / 40 * down + i / across)[cell % 40 * across + i % across];
        if (color.a == 0) {
            return -1;
        }
        sum += color_luma(color);
    }
    return sum / (double)(across * down);
}

START_TEST(cells_look_alike_at_any_sampling)
{
    Mesh ring = stage_ring(48);
    Scene scene = studio_scene(_i == 0 ? SHADE_LIT : SHADE_DEPTH, STYLE_SOLID);
    scene.model = mat4_rotation((Vec3){1, 0.3, 0}, 60);
    Image moving = studio_draw(&ring, &scene);
    scene.width *= 4;
    scene.height *= 2;
    scene.cell = (Extent){8, 8};
    scene.sample_aspect = 2;
    Image still = studio_draw(&ring, &scene);
    double error = 0;
    double cells = 0;
    for (size_t cell = 0; cell < 800; cell++) {
        const double a = cell_luma(&moving, cell);
        const double b = cell_luma(&still, cell);
        error += a >= 0 && b >= 0 ? fabs(a - b) : 0;
        cells += a >= 0 && b >= 0;
    }
    ck_assert_double_gt(cells, 100);
    ck_assert_double_lt(error / cells, 3);
    image_free(&moving);
    image_free(&still);
    mesh_free(&ring);
}
END_TEST

START_TEST(a_model_of_the_background_s_colour_stands_off_and_has_form)
{
    Mesh ball = studio_ball(16);
    Scene scene = studio_scene(SHADE_LIT, STYLE_SOLID);
    scene.background = _i == 0 ? BLACK : WHITE;
    studio_dye(&ball, scene.background);
    Image image = studio_draw(&ball, &scene);
    for (size_t i = 0; i < image.width * image.height; i++) {
        ck_assert(image.pixels[i].a == 0 ||
                  studio_difference(image.pixels[i], scene.background) > 20);
    }
    ck_assert_int_gt(luma_at(&image, -0.5, 0.5), luma_at(&image, 0.4, -0.7) + 30);
    image_free(&image);
    mesh_free(&ball);
}
END_TEST

/* The points fill a plane whose normal is (0.6, 0, 0.8). */
START_TEST(a_cloud_gets_normals_from_the_file_or_from_its_depth)
{
    enum { SIDE = 100 };
    Float3 *positions = studio_copy(NULL, (size_t)SIDE * SIDE, sizeof *positions);
    for (size_t i = 0; i < (size_t)SIDE * SIDE; i++) {
        const size_t row = i / SIDE;
        const float x = (float)(i % SIDE) / 50 - 1;
        positions[i] = (Float3){x, (float)row / 50 - 1, -0.75F * x};
    }
    Mesh cloud = stage_mesh(positions, 0, 0, (size_t)SIDE * SIDE);
    const Scene scene = studio_scene(SHADE_NORMAL, STYLE_SOLID);
    ck_assert_int_le(studio_difference(shown_at(&cloud, &scene, 0, 0), (Rgba){204, 128, 230, 255}),
                     8);
    for (size_t i = 0; i < cloud.vertex_count; i++) {
        positions[i] = (Float3){0, -3, -4};
    }
    cloud.normals = positions;
    cloud.normal_count = cloud.vertex_count;
    ck_assert_int_le(studio_difference(shown_at(&cloud, &scene, 0, 0), (Rgba){128, 204, 230, 255}),
                     1);
    mesh_free(&cloud);
}
END_TEST

/* The cut takes the ball's cap away, and leaves an opening of radius 0.6. */
START_TEST(a_cut_tints_the_inside_alone_whatever_the_winding)
{
    Mesh ball = studio_ball(16);
    studio_dye(&ball, (Rgba){200, 200, 200, 255});
    if (_i / 2 > 0) {
        studio_reverse(&ball, (size_t)_i / 2);
    }
    Scene scene = studio_scene(_i < 6 ? SHADE_LIT : SHADE_DEPTH, STYLE_SOLID);
    scene.model = mat4_scaling((Vec3){_i % 2 == 0 ? 1 : -1, 1, 1});
    scene.has_cut = true;
    scene.cut = (Vec4){0, 0, -1, 0.8};
    const Rgba inside = shown_at(&ball, &scene, 0, 0);
    const Rgba outside = shown_at(&ball, &scene, 0.8, 0);
    ck_assert_int_gt(inside.r, inside.g * 3 / 2);
    ck_assert_int_eq(outside.r, outside.g);
    mesh_free(&ball);
}
END_TEST

START_TEST(what_the_other_camera_cannot_see_is_dimmed)
{
    Mesh square = studio_square();
    Scene scene = studio_scene(SHADE_UNLIT, STYLE_SOLID);
    scene.view = mat4_translation((Vec3){0.25, 0, -1});
    const Rgba plain = shown_at(&square, &scene, 0, 0);
    scene.has_spotlight = true;
    scene.spotlight = projection_ortho((ViewWindow){0, 3, -3, 3}, (DepthRange){-1, 1});
    ck_assert_int_eq(studio_difference(shown_at(&square, &scene, 0.27, 0), plain), 0);
    ck_assert_int_lt(color_luma(shown_at(&square, &scene, 0.23, 0)), color_luma(plain) / 2);
    mesh_free(&square);
}
END_TEST

static bool always(void *context)
{
    (void)context;
    return true;
}

START_TEST(a_large_picture_can_be_interrupted)
{
    Mesh square = studio_square();
    Scene scene = studio_scene(SHADE_LIT, STYLE_SOLID);
    scene.width = scene.height = 400;
    Frame frame = {.zbuffer = stage_draw(&square, &scene)};
    Shader *shader = shader_create(&square, NULL);
    ck_assert_ptr_nonnull(shader);
    scene.interrupt.wanted = always;
    ck_assert_int_eq(shader_paint(shader, &scene, &frame), RENDER_INTERRUPTED);
    shader_destroy(shader);
    frame_free(&frame);
    mesh_free(&square);
}
END_TEST

/* Has something of everything: a texture, colours, lines and points. */
static Mesh motley(Random *random)
{
    Mesh mesh = stage_litter(random, 600, 20, 20);
    Image *texture = studio_texture(&mesh, 37, 20);
    for (size_t i = 0; i < texture->width * texture->height; i++) {
        texture->pixels[i] = (Rgba){(uint8_t)(7 * i), (uint8_t)i, 90, i % 9 == 0 ? 0 : 255};
    }
    mesh.textures[0].has_holes = true;
    mesh.vertex_colors = studio_copy(NULL, mesh.vertex_count, sizeof(Rgba));
    for (size_t i = 0; i < mesh.vertex_count; i++) {
        mesh.vertex_colors[i] = texture->pixels[i % texture->capacity];
    }
    for (size_t t = 0; t < mesh.triangle_count; t += 2) {
        mesh.triangle_materials[t] = MESH_NONE;
    }
    return mesh;
}

/* One renderer has threads, vector code and a past; the other has none of them. */
START_TEST(the_picture_depends_on_the_mesh_and_the_scene_alone)
{
    Random random = {(uint64_t)_i};
    Mesh mesh = _i == 0 ? motley(&random) : stage_ring(50);
    Pool *pool = pool_create(3);
    Renderer *renderer = renderer_create(&mesh, pool);
    ck_assert_ptr_nonnull(renderer);
    ck_assert_int_eq(setenv("TTYMESH_SIMD", "0", 1), 0);
    Frame frame = {0};
    for (int i = 0; i < 25; i++) {
        Scene scene = stage_shot(&random, (Shot)(i % SHOT_KINDS), 1 + random_below(&random, 150),
                                 1 + random_below(&random, 100));
        scene.shade = (Shade)(i % 5);
        scene.style = (Style)(i / 5);
        scene.drawing = i % 2 == 0;
        scene.cell = (Extent){2, 4};
        scene.pen = (Extent){1 + i % 3, 1 + i % 2};
        ck_assert_int_eq(renderer_draw(renderer, &scene, &frame), RENDER_DONE);
        Image plain = studio_draw(&mesh, &scene);
        ck_assert_msg(memcmp(plain.pixels, frame.image.pixels,
                             scene.width * scene.height * sizeof(Rgba)) == 0,
                      "picture %d differs", i);
        image_free(&plain);
    }
    ck_assert_int_eq(unsetenv("TTYMESH_SIMD"), 0);
    frame_free(&frame);
    renderer_destroy(renderer);
    pool_destroy(pool);
    mesh_free(&mesh);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("shade");
    TCase *shade = suite_case(suite, "shade");
    tcase_add_loop_test(shade, unlit_shows_the_first_colour_that_a_face_has, 0, 2);
    tcase_add_test(shade, lines_and_points_have_their_colours);
    tcase_add_loop_test(shade, normals_stay_perpendicular_under_uneven_scale_and_mirrors, 0, 3);
    tcase_add_loop_test(shade, both_sides_are_lit_alike, SHADE_LIT, SHADE_UNLIT);
    tcase_add_test(shade, the_three_faces_at_a_corner_differ);
    tcase_add_test(shade, depth_is_stretched_evenly_over_the_ramp);
    tcase_add_loop_test(shade, a_plane_has_no_contours_and_is_bright_head_on, 0, 2);
    tcase_add_test(shade, what_lies_just_behind_an_edge_is_darkened);
    tcase_add_loop_test(shade, cells_look_alike_at_any_sampling, 0, 2);
    tcase_add_loop_test(shade, a_model_of_the_background_s_colour_stands_off_and_has_form, 0, 2);
    tcase_add_test(shade, a_cloud_gets_normals_from_the_file_or_from_its_depth);
    tcase_add_loop_test(shade, a_cut_tints_the_inside_alone_whatever_the_winding, 0, 8);
    tcase_add_test(shade, what_the_other_camera_cannot_see_is_dimmed);
    tcase_add_loop_test(shade, the_picture_depends_on_the_mesh_and_the_scene_alone, 0, 2);
    tcase_add_test(shade, a_large_picture_can_be_interrupted);
    return suite;
}
