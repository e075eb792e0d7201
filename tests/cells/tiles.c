#include "cells/glyph.h"
#include "support/fitting.h"
#include "support/suite.h"

#include <math.h>

enum { COLUMNS = 12, ROWS = 6, PLACES = 16 };

#define ORANGE OPAQUE(255, 102, 0)

/* A line one pen wide: x = offset + slope * y if steep, and else y = offset + slope * x. */
typedef struct {
    Sampling sampling;
    bool steep;
    double offset, slope;
} Line;

static Rgba line_pattern(const void *context, double x, double y)
{
    const Line *line = context;
    const Sampling *sampling = &line->sampling;
    const double width = line->steep ? sampling->pen_width / (double)sampling->across
                                     : sampling->pen_height / (double)sampling->down;
    const double off = (line->steep ? x - line->slope * y : y - line->slope * x) - line->offset;
    return off >= 0 && off < width ? ORANGE : (Rgba){0};
}

/* Whether the middle of a quadrant is in the line's colour. Any other but the default fails. */
static bool is_lit(const Grid *grid, size_t x, size_t y)
{
    const Cell cell = grid_row(grid, y / 2)[x / 2];
    const bool ink = glyph_covers(cell.glyph, x % 2 ? 0.75 : 0.25, y % 2 ? 0.75 : 0.25);
    const CellColor color =
        ink != (cell.attributes == CELL_REVERSE) ? cell.foreground : cell.background;
    if (color != CELL_COLOR_DEFAULT && color != (CELL_COLOR_RGB | 0xFF6600)) {
        ck_abort_msg("quadrant %zu,%zu has colour %x", x, y, color);
    }
    return color != CELL_COLOR_DEFAULT;
}

static void check_unbroken_and_thin(const Grid *grid, bool steep)
{
    for (size_t along = 0; along < 2 * (steep ? grid->rows : grid->columns); along++) {
        int lit = 0;
        for (size_t across = 0; across < 2 * (steep ? grid->columns : grid->rows); across++) {
            lit += steep ? is_lit(grid, across, along) : is_lit(grid, along, across);
        }
        ck_assert_msg(lit == 1 || lit == 2, "%d quadrants at %zu", lit, along);
    }
}

START_TEST(a_line_is_unbroken_thin_and_of_its_own_color)
{
    const FitSettings settings = {GLYPHS_BLOCKS, COLORS_TRUE, .line_art = _i == 1,
                                  .moving = _i == 2};
    for (int place = 0; place < PLACES; place++) {
        const Line line = {fit_sampling(&settings), place % 2, 1 + place * 0.061, place * 0.017};
        Grid grid = drawing_fit((Drawing){line_pattern, &line, COLUMNS, ROWS}, &settings);
        check_unbroken_and_thin(&grid, line.steep);
        grid_free(&grid);
    }
}
END_TEST

/* One dab of the pen, with its top left at this sample. */
typedef struct {
    Sampling sampling;
    size_t x, y;
} Dot;

static Rgba dot_pattern(const void *context, double x, double y)
{
    const Dot *dot = context;
    const double right = x * (double)dot->sampling.across - (double)dot->x;
    const double down = y * (double)dot->sampling.down - (double)dot->y;
    const bool on =
        right > 0 && right < dot->sampling.pen_width && down > 0 && down < dot->sampling.pen_height;
    return on ? ORANGE : (Rgba){0};
}

START_TEST(a_dot_shows_in_its_own_color_wherever_it_lies)
{
    const FitSettings settings = {_i % 2 ? GLYPHS_HALF : GLYPHS_BLOCKS, COLORS_TRUE,
                                  .moving = _i / 2};
    const Sampling sampling = fit_sampling(&settings);
    for (size_t place = 0; place < sampling.across * sampling.down; place++) {
        const Dot dot = {sampling, place % sampling.across, place / sampling.across};
        Grid grid = drawing_fit((Drawing){dot_pattern, &dot, 2, 2}, &settings);
        int lit = 0;
        for (size_t i = 0; i < 16; i++) {
            lit += is_lit(&grid, i % 4, i / 4);
        }
        ck_assert_int_gt(lit, 0);
        grid_free(&grid);
    }
}
END_TEST

START_TEST(tiles_give_the_glyph_that_covers_them)
{
    const unsigned rows = (unsigned)_i;
    for (unsigned tiles = 0; tiles < 1U << 2 * rows; tiles++) {
        unsigned covered = 0;
        for (unsigned i = 0; i < 2 * rows; i++) {
            const double y = (floor(i / 2.0) + 0.5) / rows;
            covered |= (unsigned)glyph_covers(glyph_of_tiles(tiles, rows), i % 2 ? 0.75 : 0.25, y)
                       << i;
        }
        ck_assert_uint_eq(covered, tiles);
    }
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("tiles");
    TCase *tests = suite_case(suite, "tiles");
    tcase_add_loop_test(tests, a_line_is_unbroken_thin_and_of_its_own_color, 0, 3);
    tcase_add_loop_test(tests, a_dot_shows_in_its_own_color_wherever_it_lies, 0, 4);
    tcase_add_loop_test(tests, tiles_give_the_glyph_that_covers_them, 2, 4);
    return suite;
}
