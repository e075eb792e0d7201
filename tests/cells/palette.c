#include "cells/palette.h"
#include "support/fitting.h"
#include "support/suite.h"

#include <stdlib.h>

static bool is_grey(Rgba color)
{
    return color.r == color.g && color.g == color.b;
}

static Rgba dimmed(Rgba color, int percent)
{
    return OPAQUE((uint8_t)(color.r * percent / 100), (uint8_t)(color.g * percent / 100),
                  (uint8_t)(color.b * percent / 100));
}

START_TEST(entries_have_xterms_values)
{
    static const uint32_t KNOWN[][2] = {{16, 0x000000},  {21, 0x0000FF},  {67, 0x5F87AF},
                                        {208, 0xFF8700}, {231, 0xFFFFFF}, {232, 0x080808},
                                        {244, 0x808080}, {255, 0xEEEEEE}};
    for (size_t i = 0; i < sizeof KNOWN / sizeof KNOWN[0]; i++) {
        const Rgba color = palette_resolve(CELL_COLOR_INDEXED | KNOWN[i][0], (Rgba){0});
        ck_assert_uint_eq(cell_color_rgb(color), CELL_COLOR_RGB | KNOWN[i][1]);
        ck_assert_uint_eq(palette_nearest(PALETTE_256, color), KNOWN[i][0]);
    }
}
END_TEST

START_TEST(primaries_find_their_ansi_colors)
{
    /* In an ANSI index, 1 is red, 2 green and 4 blue. */
    for (int bits = 1; bits < 7; bits++) {
        const Rgba color = OPAQUE(bits & 1 ? 220 : 0, bits & 2 ? 220 : 0, bits & 4 ? 220 : 0);
        ck_assert_int_eq(palette_nearest(PALETTE_16, color) % 8, bits);
    }
}
END_TEST

START_TEST(greys_stay_grey_and_in_order)
{
    int last = 0;
    for (int level = 0; level < 256; level++) {
        const Rgba grey = OPAQUE((uint8_t)level, (uint8_t)level, (uint8_t)level);
        const Rgba shown = palette_color(palette_nearest((PaletteSize)_i, grey));
        ck_assert(is_grey(shown) && shown.r >= last);
        ck_assert(_i == PALETTE_16 || abs(shown.r - level) <= 8);
        last = shown.r;
    }
}
END_TEST

START_TEST(a_pale_tint_is_grey_in_every_light)
{
    Palette *palette = palette_create((PaletteSize)_i);
    for (int percent = 0; percent <= 100; percent++) {
        const Rgba clay = dimmed(OPAQUE(240, 222, 200), percent);
        const Blend blend = palette_blend(palette, clay);
        ck_assert(is_grey(palette_color(palette_match(palette, clay))));
        ck_assert(is_grey(palette_color(blend.paper)));
        ck_assert(blend.quarters == 0 || is_grey(palette_color(blend.ink)));
    }
    palette_destroy(palette);
}
END_TEST

START_TEST(a_strong_color_keeps_its_hue_in_shadow)
{
    Palette *palette = palette_create(PALETTE_256);
    for (int percent = 40; percent <= 100; percent++) {
        const Rgba shown =
            palette_color(palette_match(palette, dimmed(OPAQUE(20, 40, 250), percent)));
        ck_assert(shown.b > shown.g && shown.b > shown.r);
    }
    palette_destroy(palette);
}
END_TEST

START_TEST(a_color_between_two_entries_is_their_blend)
{
    Palette *palette = palette_create(PALETTE_256);
    /* Between 196, which is #FF0000, and 202, which is #FF5F00. */
    const Blend blend = palette_blend(palette, OPAQUE(255, 48, 0));
    ck_assert(blend.paper == 196 && blend.ink == 202 && blend.quarters == 1);
    ck_assert_uint_eq(palette_blend(palette, OPAQUE(255, 95, 0)).quarters, 0);
    palette_destroy(palette);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("palette");
    TCase *tests = suite_case(suite, "palette");
    tcase_add_test(tests, entries_have_xterms_values);
    tcase_add_test(tests, primaries_find_their_ansi_colors);
    tcase_add_loop_test(tests, greys_stay_grey_and_in_order, PALETTE_16, PALETTE_256 + 1);
    tcase_add_loop_test(tests, a_pale_tint_is_grey_in_every_light, PALETTE_16, PALETTE_256 + 1);
    tcase_add_test(tests, a_strong_color_keeps_its_hue_in_shadow);
    tcase_add_test(tests, a_color_between_two_entries_is_their_blend);
    return suite;
}
