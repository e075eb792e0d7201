/* Textures, against arithmetic by hand. tests/render/slant.c compares them with OpenGL's. */
#include "support/studio.h"
#include "support/suite.h"

#include <stdlib.h>

static const Rgba RED = {255, 0, 0, 255};
static const Rgba BLUE = {0, 0, 255, 255};

/* Red in the top left quarter, and `rest` elsewhere. */
static Mesh quartered_square(Rgba rest)
{
    Mesh square = studio_square();
    Image *texture = studio_texture(&square, 16, 16);
    for (size_t i = 0; i < 256; i++) {
        texture->pixels[i] = i % 16 < 8 && i / 16 < 8 ? RED : rest;
    }
    square.textures[0].has_holes = rest.a == 0;
    return square;
}

START_TEST(a_texture_stands_upright_repeats_and_is_multiplied_by_kd)
{
    Mesh square = quartered_square(BLUE);
    square.materials[0].color = (Rgba){100, 255, 255, 255};
    for (size_t i = 0; i < square.texcoord_count; i++) {
        square.texcoords[i].u += (float)(3 * _i);
        square.texcoords[i].v -= (float)(5 * _i);
    }
    const Scene scene = studio_scene(SHADE_UNLIT, STYLE_SOLID);
    Image image = studio_draw(&square, &scene);
    ck_assert_int_eq(studio_difference(studio_at(&image, -0.5, 0.5), (Rgba){100, 0, 0, 255}), 0);
    ck_assert_int_eq(studio_difference(studio_at(&image, 0.5, 0.5), BLUE), 0);
    ck_assert_int_eq(studio_difference(studio_at(&image, -0.5, -0.5), BLUE), 0);
    image_free(&image);
    mesh_free(&square);
}
END_TEST

START_TEST(holes_let_through_and_lend_no_colour)
{
    Mesh square = quartered_square((Rgba){0, 255, 0, 0});
    const Scene scene = studio_scene(SHADE_UNLIT, STYLE_SOLID);
    Image image = studio_draw(&square, &scene);
    ck_assert_uint_eq(studio_covered(&image), (size_t)STUDIO_UNIT * STUDIO_UNIT);
    ck_assert_int_eq(studio_difference(studio_at(&image, -0.01, 0.01), RED), 0);
    ck_assert_int_eq(studio_difference(studio_at(&image, -0.99, 0.99), RED), 0);
    image_free(&image);
    mesh_free(&square);
}
END_TEST

/* Half of white's light is 188 in sRGB. The sizes are even, odd, and too large for level 1. */
START_TEST(a_fine_pattern_turns_evenly_grey)
{
    static const size_t sizes[][2] = {{256, 256}, {1001, 333}, {4100, 4096}};
    Mesh square = studio_square();
    const Image *texture = studio_texture(&square, sizes[_i][0], sizes[_i][1]);
    for (size_t y = 0; y < texture->height; y++) {
        for (size_t x = 0; x < texture->width; x++) {
            const uint8_t grey = (x + y) % 2 == 0 ? 255 : 0;
            image_row(texture, y)[x] = (Rgba){grey, grey, grey, 255};
        }
    }
    Scene scene = studio_scene(SHADE_UNLIT, STYLE_SOLID);
    scene.model = mat4_rotation((Vec3){1, 2, 3}, 50);
    Image image = studio_draw(&square, &scene);
    ck_assert_uint_gt(studio_covered(&image), 1000);
    for (size_t i = 0; i < image.width * image.height; i++) {
        ck_assert(image.pixels[i].a == 0 || abs(image.pixels[i].g - 188) <= 2);
    }
    image_free(&image);
    mesh_free(&square);
}
END_TEST

START_TEST(any_finite_coordinates_stay_inside_the_texture)
{
    static const float wild[] = {3e38F, -3e38F, 1e9F, -1e-30F};
    Mesh square = studio_square();
    const Image *texture = studio_texture(&square, 1 + (size_t)_i, 1);
    for (size_t i = 0; i < texture->width; i++) {
        texture->pixels[i] = RED;
    }
    square.textures[0].has_holes = true;
    for (size_t i = 0; i < square.texcoord_count; i++) {
        square.texcoords[i] = (TexCoord){wild[_i] * (float)(i % 2), wild[(i + (size_t)_i) % 4]};
    }
    const Scene scene = studio_scene(SHADE_UNLIT, STYLE_SOLID);
    Image image = studio_draw(&square, &scene);
    ck_assert_int_eq(studio_difference(studio_at(&image, 0.3, 0.6), RED), 0);
    image_free(&image);
    mesh_free(&square);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("textures");
    TCase *textures = suite_case(suite, "textures");
    tcase_add_loop_test(textures, a_texture_stands_upright_repeats_and_is_multiplied_by_kd, 0, 2);
    tcase_add_test(textures, holes_let_through_and_lend_no_colour);
    tcase_add_loop_test(textures, a_fine_pattern_turns_evenly_grey, 0, 3);
    tcase_add_loop_test(textures, any_finite_coordinates_stay_inside_the_texture, 0, 4);
    return suite;
}
