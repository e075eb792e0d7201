/* The shapes of the glyphs are read here from their names in the Unicode Standard. */
#include "cells/glyph.h"
#include "base/memory.h"
#include "support/fitting.h"
#include "support/suite.h"

#include <math.h>
#include <string.h>

typedef struct {
    uint32_t glyph;
    const char *name;
} Named;

enum { BLOCK_ELEMENTS = 28 }; /* they come first */

static const Named NAMES[] = {
    {0x2580, "UPPER HALF BLOCK"},
    {0x2581, "LOWER ONE EIGHTH BLOCK"},
    {0x2582, "LOWER ONE QUARTER BLOCK"},
    {0x2583, "LOWER THREE EIGHTHS BLOCK"},
    {0x2584, "LOWER HALF BLOCK"},
    {0x2585, "LOWER FIVE EIGHTHS BLOCK"},
    {0x2586, "LOWER THREE QUARTERS BLOCK"},
    {0x2587, "LOWER SEVEN EIGHTHS BLOCK"},
    {0x2589, "LEFT SEVEN EIGHTHS BLOCK"},
    {0x258A, "LEFT THREE QUARTERS BLOCK"},
    {0x258B, "LEFT FIVE EIGHTHS BLOCK"},
    {0x258C, "LEFT HALF BLOCK"},
    {0x258D, "LEFT THREE EIGHTHS BLOCK"},
    {0x258E, "LEFT ONE QUARTER BLOCK"},
    {0x258F, "LEFT ONE EIGHTH BLOCK"},
    {0x2590, "RIGHT HALF BLOCK"},
    {0x2594, "UPPER ONE EIGHTH BLOCK"},
    {0x2595, "RIGHT ONE EIGHTH BLOCK"},
    {0x2596, "QUADRANT LOWER LEFT"},
    {0x2597, "QUADRANT LOWER RIGHT"},
    {0x2598, "QUADRANT UPPER LEFT"},
    {0x2599, "QUADRANT UPPER LEFT AND LOWER LEFT AND LOWER RIGHT"},
    {0x259A, "QUADRANT UPPER LEFT AND LOWER RIGHT"},
    {0x259B, "QUADRANT UPPER LEFT AND UPPER RIGHT AND LOWER LEFT"},
    {0x259C, "QUADRANT UPPER LEFT AND UPPER RIGHT AND LOWER RIGHT"},
    {0x259D, "QUADRANT UPPER RIGHT"},
    {0x259E, "QUADRANT UPPER RIGHT AND LOWER LEFT"},
    {0x259F, "QUADRANT UPPER RIGHT AND LOWER LEFT AND LOWER RIGHT"},
    {0x1FB00, "BLOCK SEXTANT-1"},
    {0x1FB01, "BLOCK SEXTANT-2"},
    {0x1FB02, "BLOCK SEXTANT-12"},
    {0x1FB03, "BLOCK SEXTANT-3"},
    {0x1FB04, "BLOCK SEXTANT-13"},
    {0x1FB05, "BLOCK SEXTANT-23"},
    {0x1FB06, "BLOCK SEXTANT-123"},
    {0x1FB07, "BLOCK SEXTANT-4"},
    {0x1FB08, "BLOCK SEXTANT-14"},
    {0x1FB09, "BLOCK SEXTANT-24"},
    {0x1FB0A, "BLOCK SEXTANT-124"},
    {0x1FB0B, "BLOCK SEXTANT-34"},
    {0x1FB0C, "BLOCK SEXTANT-134"},
    {0x1FB0D, "BLOCK SEXTANT-234"},
    {0x1FB0E, "BLOCK SEXTANT-1234"},
    {0x1FB0F, "BLOCK SEXTANT-5"},
    {0x1FB10, "BLOCK SEXTANT-15"},
    {0x1FB11, "BLOCK SEXTANT-25"},
    {0x1FB12, "BLOCK SEXTANT-125"},
    {0x1FB13, "BLOCK SEXTANT-35"},
    {0x1FB14, "BLOCK SEXTANT-235"},
    {0x1FB15, "BLOCK SEXTANT-1235"},
    {0x1FB16, "BLOCK SEXTANT-45"},
    {0x1FB17, "BLOCK SEXTANT-145"},
    {0x1FB18, "BLOCK SEXTANT-245"},
    {0x1FB19, "BLOCK SEXTANT-1245"},
    {0x1FB1A, "BLOCK SEXTANT-345"},
    {0x1FB1B, "BLOCK SEXTANT-1345"},
    {0x1FB1C, "BLOCK SEXTANT-2345"},
    {0x1FB1D, "BLOCK SEXTANT-12345"},
    {0x1FB1E, "BLOCK SEXTANT-6"},
    {0x1FB1F, "BLOCK SEXTANT-16"},
    {0x1FB20, "BLOCK SEXTANT-26"},
    {0x1FB21, "BLOCK SEXTANT-126"},
    {0x1FB22, "BLOCK SEXTANT-36"},
    {0x1FB23, "BLOCK SEXTANT-136"},
    {0x1FB24, "BLOCK SEXTANT-236"},
    {0x1FB25, "BLOCK SEXTANT-1236"},
    {0x1FB26, "BLOCK SEXTANT-46"},
    {0x1FB27, "BLOCK SEXTANT-146"},
    {0x1FB28, "BLOCK SEXTANT-1246"},
    {0x1FB29, "BLOCK SEXTANT-346"},
    {0x1FB2A, "BLOCK SEXTANT-1346"},
    {0x1FB2B, "BLOCK SEXTANT-2346"},
    {0x1FB2C, "BLOCK SEXTANT-12346"},
    {0x1FB2D, "BLOCK SEXTANT-56"},
    {0x1FB2E, "BLOCK SEXTANT-156"},
    {0x1FB2F, "BLOCK SEXTANT-256"},
    {0x1FB30, "BLOCK SEXTANT-1256"},
    {0x1FB31, "BLOCK SEXTANT-356"},
    {0x1FB32, "BLOCK SEXTANT-1356"},
    {0x1FB33, "BLOCK SEXTANT-2356"},
    {0x1FB34, "BLOCK SEXTANT-12356"},
    {0x1FB35, "BLOCK SEXTANT-456"},
    {0x1FB36, "BLOCK SEXTANT-1456"},
    {0x1FB37, "BLOCK SEXTANT-2456"},
    {0x1FB38, "BLOCK SEXTANT-12456"},
    {0x1FB39, "BLOCK SEXTANT-3456"},
    {0x1FB3A, "BLOCK SEXTANT-13456"},
    {0x1FB3B, "BLOCK SEXTANT-23456"},
    {0x1FB3C, "LOWER LEFT BLOCK DIAGONAL LOWER MIDDLE LEFT TO LOWER CENTRE"},
    {0x1FB3D, "LOWER LEFT BLOCK DIAGONAL LOWER MIDDLE LEFT TO LOWER RIGHT"},
    {0x1FB3E, "LOWER LEFT BLOCK DIAGONAL UPPER MIDDLE LEFT TO LOWER CENTRE"},
    {0x1FB3F, "LOWER LEFT BLOCK DIAGONAL UPPER MIDDLE LEFT TO LOWER RIGHT"},
    {0x1FB40, "LOWER LEFT BLOCK DIAGONAL UPPER LEFT TO LOWER CENTRE"},
    {0x1FB41, "LOWER RIGHT BLOCK DIAGONAL UPPER MIDDLE LEFT TO UPPER CENTRE"},
    {0x1FB42, "LOWER RIGHT BLOCK DIAGONAL UPPER MIDDLE LEFT TO UPPER RIGHT"},
    {0x1FB43, "LOWER RIGHT BLOCK DIAGONAL LOWER MIDDLE LEFT TO UPPER CENTRE"},
    {0x1FB44, "LOWER RIGHT BLOCK DIAGONAL LOWER MIDDLE LEFT TO UPPER RIGHT"},
    {0x1FB45, "LOWER RIGHT BLOCK DIAGONAL LOWER LEFT TO UPPER CENTRE"},
    {0x1FB46, "LOWER RIGHT BLOCK DIAGONAL LOWER MIDDLE LEFT TO UPPER MIDDLE RIGHT"},
    {0x1FB47, "LOWER RIGHT BLOCK DIAGONAL LOWER CENTRE TO LOWER MIDDLE RIGHT"},
    {0x1FB48, "LOWER RIGHT BLOCK DIAGONAL LOWER LEFT TO LOWER MIDDLE RIGHT"},
    {0x1FB49, "LOWER RIGHT BLOCK DIAGONAL LOWER CENTRE TO UPPER MIDDLE RIGHT"},
    {0x1FB4A, "LOWER RIGHT BLOCK DIAGONAL LOWER LEFT TO UPPER MIDDLE RIGHT"},
    {0x1FB4B, "LOWER RIGHT BLOCK DIAGONAL LOWER CENTRE TO UPPER RIGHT"},
    {0x1FB4C, "LOWER LEFT BLOCK DIAGONAL UPPER CENTRE TO UPPER MIDDLE RIGHT"},
    {0x1FB4D, "LOWER LEFT BLOCK DIAGONAL UPPER LEFT TO UPPER MIDDLE RIGHT"},
    {0x1FB4E, "LOWER LEFT BLOCK DIAGONAL UPPER CENTRE TO LOWER MIDDLE RIGHT"},
    {0x1FB4F, "LOWER LEFT BLOCK DIAGONAL UPPER LEFT TO LOWER MIDDLE RIGHT"},
    {0x1FB50, "LOWER LEFT BLOCK DIAGONAL UPPER CENTRE TO LOWER RIGHT"},
    {0x1FB51, "LOWER LEFT BLOCK DIAGONAL UPPER MIDDLE LEFT TO LOWER MIDDLE RIGHT"},
    {0x1FB52, "UPPER RIGHT BLOCK DIAGONAL LOWER MIDDLE LEFT TO LOWER CENTRE"},
    {0x1FB53, "UPPER RIGHT BLOCK DIAGONAL LOWER MIDDLE LEFT TO LOWER RIGHT"},
    {0x1FB54, "UPPER RIGHT BLOCK DIAGONAL UPPER MIDDLE LEFT TO LOWER CENTRE"},
    {0x1FB55, "UPPER RIGHT BLOCK DIAGONAL UPPER MIDDLE LEFT TO LOWER RIGHT"},
    {0x1FB56, "UPPER RIGHT BLOCK DIAGONAL UPPER LEFT TO LOWER CENTRE"},
    {0x1FB57, "UPPER LEFT BLOCK DIAGONAL UPPER MIDDLE LEFT TO UPPER CENTRE"},
    {0x1FB58, "UPPER LEFT BLOCK DIAGONAL UPPER MIDDLE LEFT TO UPPER RIGHT"},
    {0x1FB59, "UPPER LEFT BLOCK DIAGONAL LOWER MIDDLE LEFT TO UPPER CENTRE"},
    {0x1FB5A, "UPPER LEFT BLOCK DIAGONAL LOWER MIDDLE LEFT TO UPPER RIGHT"},
    {0x1FB5B, "UPPER LEFT BLOCK DIAGONAL LOWER LEFT TO UPPER CENTRE"},
    {0x1FB5C, "UPPER LEFT BLOCK DIAGONAL LOWER MIDDLE LEFT TO UPPER MIDDLE RIGHT"},
    {0x1FB5D, "UPPER LEFT BLOCK DIAGONAL LOWER CENTRE TO LOWER MIDDLE RIGHT"},
    {0x1FB5E, "UPPER LEFT BLOCK DIAGONAL LOWER LEFT TO LOWER MIDDLE RIGHT"},
    {0x1FB5F, "UPPER LEFT BLOCK DIAGONAL LOWER CENTRE TO UPPER MIDDLE RIGHT"},
    {0x1FB60, "UPPER LEFT BLOCK DIAGONAL LOWER LEFT TO UPPER MIDDLE RIGHT"},
    {0x1FB61, "UPPER LEFT BLOCK DIAGONAL LOWER CENTRE TO UPPER RIGHT"},
    {0x1FB62, "UPPER RIGHT BLOCK DIAGONAL UPPER CENTRE TO UPPER MIDDLE RIGHT"},
    {0x1FB63, "UPPER RIGHT BLOCK DIAGONAL UPPER LEFT TO UPPER MIDDLE RIGHT"},
    {0x1FB64, "UPPER RIGHT BLOCK DIAGONAL UPPER CENTRE TO LOWER MIDDLE RIGHT"},
    {0x1FB65, "UPPER RIGHT BLOCK DIAGONAL UPPER LEFT TO LOWER MIDDLE RIGHT"},
    {0x1FB66, "UPPER RIGHT BLOCK DIAGONAL UPPER CENTRE TO LOWER RIGHT"},
    {0x1FB67, "UPPER RIGHT BLOCK DIAGONAL UPPER MIDDLE LEFT TO LOWER MIDDLE RIGHT"},
    {0x1FB68, "UPPER AND RIGHT AND LOWER TRIANGULAR THREE QUARTERS BLOCK"},
    {0x1FB69, "LEFT AND LOWER AND RIGHT TRIANGULAR THREE QUARTERS BLOCK"},
    {0x1FB6A, "UPPER AND LEFT AND LOWER TRIANGULAR THREE QUARTERS BLOCK"},
    {0x1FB6B, "LEFT AND UPPER AND RIGHT TRIANGULAR THREE QUARTERS BLOCK"},
    {0x1FB6C, "LEFT TRIANGULAR ONE QUARTER BLOCK"},
    {0x1FB6D, "UPPER TRIANGULAR ONE QUARTER BLOCK"},
    {0x1FB6E, "RIGHT TRIANGULAR ONE QUARTER BLOCK"},
    {0x1FB6F, "LOWER TRIANGULAR ONE QUARTER BLOCK"},
};

typedef struct {
    double x, y;
} Point;

static bool has(const char *text, const char *words)
{
    return strstr(text, words) != NULL;
}

static bool starts(const char *text, const char *words)
{
    return strncmp(text, words, strlen(words)) == 0;
}

/* "UPPER LEFT", "LOWER CENTRE" or "UPPER MIDDLE RIGHT", at the start of the text. */
static Point point_named(const char *text)
{
    const bool upper = starts(text, "UPPER");
    text += strlen("UPPER ");
    const bool middle = starts(text, "MIDDLE");
    text += middle ? strlen("MIDDLE ") : 0;
    const double depth = middle ? 1.0 / 3 : 0;
    const double x = starts(text, "LEFT") ? 0 : starts(text, "RIGHT") ? 1 : 0.5;
    return (Point){x, upper ? depth : 1 - depth};
}

static bool in_wedge(const char *name, Point point)
{
    const Point corner = point_named(name);
    const Point a = point_named(strstr(name, "DIAGONAL ") + strlen("DIAGONAL "));
    const Point b = point_named(strstr(name, " TO ") + strlen(" TO "));
    return ((b.x - a.x) * (point.y - a.y) > (b.y - a.y) * (point.x - a.x)) ==
           ((b.x - a.x) * (corner.y - a.y) > (b.y - a.y) * (corner.x - a.x));
}

static bool in_strip(const char *name, Point point)
{
    static const char *const EIGHTHS[] = {"ONE EIGHTH",   "ONE QUARTER",    "THREE EIGHTHS", "HALF",
                                          "FIVE EIGHTHS", "THREE QUARTERS", "SEVEN EIGHTHS"};
    const double along = starts(name, "LEFT") || starts(name, "RIGHT") ? point.x : point.y;
    const double depth = starts(name, "LEFT") || starts(name, "UPPER") ? along : 1 - along;
    size_t eighths = 1;
    while (eighths < COUNT_OF(EIGHTHS) && !has(name, EIGHTHS[eighths - 1])) {
        eighths++;
    }
    return depth < (double)eighths / 8;
}

static bool in_named(const char *name, Point point)
{
    const bool left = point.x < 0.5;
    const bool upper = point.y < 0.5;
    if (has(name, "SEXTANT")) {
        return strchr(name, '1' + 2 * (int)(point.y * 3) + !left) != NULL;
    }
    if (has(name, "QUADRANT")) {
        return upper ? has(name, left ? "UPPER LEFT" : "UPPER RIGHT")
                     : has(name, left ? "LOWER LEFT" : "LOWER RIGHT");
    }
    if (has(name, "TRIANGULAR")) {
        return fabs(point.x - 0.5) > fabs(point.y - 0.5) ? has(name, left ? "LEFT" : "RIGHT")
                                                         : has(name, upper ? "UPPER" : "LOWER");
    }
    return has(name, "DIAGONAL") ? in_wedge(name, point) : in_strip(name, point);
}

/* Pixel centres of an 8x16 cell. */
static Point pixel(int index)
{
    const int row = index / 8;
    return (Point){(index % 8 + 0.5) / 8, (row + 0.5) / 16};
}

START_TEST(shapes_and_inverses_are_what_the_names_say)
{
    for (size_t i = 0; i < COUNT_OF(NAMES); i++) {
        const uint32_t inverse = glyph_inverse(NAMES[i].glyph);
        int wrong = 0;
        for (int j = 0; j < 8 * 16; j++) {
            const Point point = pixel(j);
            const bool ink = in_named(NAMES[i].name, point);
            wrong += glyph_covers(NAMES[i].glyph, point.x, point.y) != ink;
            wrong += inverse != 0 && glyph_covers(inverse, point.x, point.y) == ink;
        }
        ck_assert_msg(wrong == 0, "%s", NAMES[i].name);
        ck_assert(inverse != 0 || (i < BLOCK_ELEMENTS && !has(NAMES[i].name, "QUADRANT")));
    }
}
END_TEST

START_TEST(masks_run_from_the_top_left)
{
    ck_assert_uint_eq(glyph_mask(' '), 0);
    ck_assert_uint_eq(glyph_mask(U'█'), UINT64_MAX);
    ck_assert_uint_eq(glyph_mask(U'▔'), 0xFF);
    ck_assert_uint_eq(glyph_mask(U'▏'), 0x0101010101010101);
    ck_assert_uint_eq(glyph_mask(U'▗'), 0xF0F0F0F000000000);
    ck_assert_int_eq(__builtin_popcountll(glyph_mask(U'░')), 16);
    ck_assert_int_eq(__builtin_popcountll(glyph_mask(U'▒')), 32);
    ck_assert_int_eq(__builtin_popcountll(glyph_mask(U'▓')), 48);
    ck_assert(!glyph_has_shape('#'));
}
END_TEST

static Rgba two_colors(const void *context, double x, double y)
{
    const Named *named = context;
    return in_named(named->name, (Point){x, y}) ? OPAQUE(200, 30, 90) : OPAQUE(10, 140, 250);
}

static void check_comes_back(const Named *named, const FitSettings *settings)
{
    const Cell cell = pattern_fit(two_colors, named, settings);
    const bool same = cell.glyph == named->glyph;
    ck_assert_msg(same || cell.glyph == glyph_inverse(named->glyph), "%s", named->name);
    ck_assert_uint_eq(same ? cell.foreground : cell.background, CELL_COLOR_RGB | 0xC81E5A);
    ck_assert_uint_eq(same ? cell.background : cell.foreground, CELL_COLOR_RGB | 0x0A8CFA);
}

START_TEST(a_cell_that_is_one_glyph_comes_back_as_it)
{
    for (size_t i = 0; i < COUNT_OF(NAMES); i++) {
        FitSettings settings = {GLYPHS_SEXTANT, COLORS_TRUE, .paint_background = _i};
        check_comes_back(&NAMES[i], &settings);
        settings.moving = true;
        if (has(NAMES[i].name, "SEXTANT")) {
            check_comes_back(&NAMES[i], &settings);
        }
        settings.glyphs = GLYPHS_BLOCKS;
        if (has(NAMES[i].name, "QUADRANT") || has(NAMES[i].name, "HALF")) {
            check_comes_back(&NAMES[i], &settings);
        }
        settings.moving = false;
        if (i < BLOCK_ELEMENTS) {
            check_comes_back(&NAMES[i], &settings);
        }
    }
}
END_TEST

START_TEST(of_two_inverses_the_one_off_the_bottom_is_drawn)
{
    static const Named CASES[] = {
        {U'▀', "LOWER HALF BLOCK"},
        {U'▔', "LOWER SEVEN EIGHTHS BLOCK"},
        {U'▕', "LEFT SEVEN EIGHTHS BLOCK"},
        {U'▘', "QUADRANT UPPER RIGHT AND LOWER LEFT AND LOWER RIGHT"},
        {U'▝', "QUADRANT UPPER LEFT AND LOWER LEFT AND LOWER RIGHT"},
    };
    const FitSettings settings = {.glyphs = GLYPHS_BLOCKS, .colors = COLORS_TRUE};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        ck_assert_uint_eq(pattern_fit(two_colors, &CASES[i], &settings).glyph, CASES[i].glyph);
    }
}
END_TEST

START_TEST(short_blocks_ink_half_the_bottom_at_most)
{
    const FitSettings settings = {GLYPHS_BLOCKS, COLORS_TRUE, .moving = _i, .short_blocks = true};
    for (size_t i = 0; i < BLOCK_ELEMENTS; i++) {
        const Cell cell = pattern_fit(two_colors, &NAMES[i], &settings);
        ck_assert_int_le(__builtin_popcountll(glyph_mask(cell.glyph) >> 56), 4);
    }
}
END_TEST

/* `context` is a dot's number less one. Dots 1 2 3 7 run down the left, and 4 5 6 8 the right. */
static Rgba one_dot(const void *context, double x, double y)
{
    static const int NUMBERS[4][2] = {{1, 4}, {2, 5}, {3, 6}, {7, 8}};
    const bool on = NUMBERS[(int)(y * 4)][(int)(x * 2)] == *(const int *)context + 1;
    return on ? OPAQUE(255, 255, 255) : (Rgba){0};
}

START_TEST(braille_dots_are_numbered_as_in_unicode)
{
    const FitSettings settings = {.glyphs = GLYPHS_BRAILLE, .line_art = true};
    ck_assert_uint_eq(pattern_fit(one_dot, &_i, &settings).glyph, 0x2800 + (1 << _i));
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("glyph");
    TCase *tests = suite_case(suite, "glyph");
    tcase_add_test(tests, shapes_and_inverses_are_what_the_names_say);
    tcase_add_test(tests, masks_run_from_the_top_left);
    tcase_add_loop_test(tests, a_cell_that_is_one_glyph_comes_back_as_it, 0, 2);
    tcase_add_test(tests, of_two_inverses_the_one_off_the_bottom_is_drawn);
    tcase_add_loop_test(tests, short_blocks_ink_half_the_bottom_at_most, 0, 2);
    tcase_add_loop_test(tests, braille_dots_are_numbered_as_in_unicode, 0, 8);
    return suite;
}
