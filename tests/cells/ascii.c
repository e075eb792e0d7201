#include "cells/palette.h"
#include "support/fitting.h"
#include "support/suite.h"

#include <locale.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { SIZE = 7 };

static const FitSettings SOLID = {.glyphs = GLYPHS_ASCII};
static const FitSettings WIRE = {.glyphs = GLYPHS_ASCII, .line_art = true};

/* Covers the points where low < ax + by < high. */
typedef struct {
    double a, b, low, high;
} Band;

static Rgba band(const void *context, double x, double y)
{
    const Band *limits = context;
    const double place = limits->a * x + limits->b * y;
    return (Rgba){255, 255, 255, place > limits->low && place < limits->high ? 255 : 0};
}

/* `expected` has the rows one after the other. */
static void check_picture(Pattern *pattern, const void *context, const FitSettings *settings,
                          const char *expected)
{
    const size_t rows = strlen(expected) / SIZE;
    Grid grid = drawing_fit((Drawing){pattern, context, SIZE, rows}, settings);
    char text[SIZE * SIZE + 1] = "";
    for (size_t i = 0; i < SIZE * rows; i++) {
        text[i] = (char)grid.cells[i].glyph;
    }
    ck_assert_str_eq(text, expected);
    grid_free(&grid);
}

START_TEST(an_upright_wire_is_one_bar_wherever_it_lies)
{
    const Band wire = {1, 0, 3 + _i / 5.0, 3.2 + _i / 5.0};
    check_picture(band, &wire, &WIRE,
                  "   |   "
                  "   |   ");
}
END_TEST

START_TEST(slanting_and_level_wires_are_strokes)
{
    check_picture(band, &(Band){1, 1, 4.9, 5.1}, &WIRE,
                  "    /  "
                  "   /   "
                  "  /    ");
    check_picture(band, &(Band){1, -1, 1.9, 2.1}, &WIRE,
                  "  \\    "
                  "   \\   "
                  "    \\  ");
    check_picture(band, &(Band){0, 1, 0.8, 0.9}, &WIRE,
                  "_______"
                  "       ");
    check_picture(band, &(Band){0, 1, 1.45, 1.55}, &WIRE,
                  "       "
                  "-------");
}
END_TEST

START_TEST(outlines_are_strokes_but_the_screens_edge_is_none)
{
    check_picture(band, &(Band){1, 0, 2, 5.5}, &SOLID,
                  "  |@@| "
                  "  |@@| ");
    check_picture(band, &(Band){1, 1, 4.9, 99}, &SOLID,
                  "    /@@"
                  "   /@@@"
                  "  /@@@@");
    check_picture(band, &(Band){0, 1, 0.8, 99}, &SOLID,
                  "_______"
                  "@@@@@@@");
}
END_TEST

static Rgba point(const void *context, double x, double y)
{
    const int place = *(const int *)context;
    const Sampling sampling = fit_sampling(&WIRE);
    const int across = (int)sampling.across;
    const bool on = (int)floor((x - 1) * across) == place % across &&
                    (int)floor((y - 1) * (double)sampling.down) == place / across;
    return (Rgba){255, 255, 255, on ? 255 : 0};
}

START_TEST(a_point_shows_wherever_it_lies)
{
    const Sampling sampling = fit_sampling(&WIRE);
    for (int place = 0; place < (int)(sampling.across * sampling.down); place++) {
        Grid grid = drawing_fit((Drawing){point, &place, 3, 3}, _i ? &WIRE : &SOLID);
        ck_assert(grid.cells[4].glyph == '.' || grid.cells[4].glyph == '\'');
        grid_free(&grid);
    }
}
END_TEST

/* From black in the first column to white in the last. */
static Rgba gradient(const void *context, double x, double y)
{
    (void)context;
    (void)y;
    const uint8_t level = color_byte(floor(x) / (SIZE - 1));
    return OPAQUE(level, level, level);
}

START_TEST(a_users_ramp_runs_from_the_background_to_full_ink)
{
    FitSettings settings = {.glyphs = GLYPHS_ASCII, .ramp = "abcdefg"};
    check_picture(gradient, NULL, &settings, "abcdefg");
    settings.background = OPAQUE(255, 255, 255);
    check_picture(gradient, NULL, &settings, "gfedcba");
    settings.ramp = " #";
    check_picture(gradient, NULL, &settings, "#######");
    check_picture(band, &(Band){1, 0, 2, 5.5}, &settings, "  #### ");
    settings.line_art = true;
    check_picture(band, &(Band){1, 0, 3, 3.2}, &settings, "   #   ");
}
END_TEST

START_TEST(a_ramp_gives_only_what_fills_one_cell)
{
    ck_assert_ptr_nonnull(setlocale(LC_CTYPE, "C.UTF-8"));
    const Rgba white = OPAQUE(255, 255, 255);
    FitSettings settings = {.glyphs = GLYPHS_ASCII, .ramp = "·●模\033\xFF"};
    ck_assert_uint_eq(pattern_fit(pattern_flat, &white, &settings).glyph, U'●');
    settings.ramp = "\033";
    ck_assert_uint_eq(pattern_fit(pattern_flat, &white, &settings).glyph, '@');
}
END_TEST

START_TEST(ink_stands_off_from_the_background)
{
    const Rgba paper = _i % 2 ? OPAQUE(255, 255, 255) : OPAQUE(0, 0, 0);
    const FitSettings settings = {GLYPHS_ASCII, (ColorDepth)(COLORS_16 + _i / 2), paper,
                                  .moving = false};
    const Cell cell = pattern_fit(pattern_flat, &paper, &settings);
    ck_assert_uint_ne(cell.glyph, ' ');
    ck_assert_int_ge(abs(palette_resolve(cell.foreground, paper).g - paper.g), 48);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("ascii");
    TCase *tests = suite_case(suite, "ascii");
    tcase_add_loop_test(tests, an_upright_wire_is_one_bar_wherever_it_lies, 0, 5);
    tcase_add_test(tests, slanting_and_level_wires_are_strokes);
    tcase_add_test(tests, outlines_are_strokes_but_the_screens_edge_is_none);
    tcase_add_loop_test(tests, a_point_shows_wherever_it_lies, 0, 2);
    tcase_add_test(tests, a_users_ramp_runs_from_the_background_to_full_ink);
    tcase_add_test(tests, a_ramp_gives_only_what_fills_one_cell);
    tcase_add_loop_test(tests, ink_stands_off_from_the_background, 0, 6);
    return suite;
}
