#include "cells/fit.h"
#include "cells/glyph.h"
#include "cells/palette.h"
#include "support/fitting.h"
#include "support/random.h"
#include "support/suite.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { GLYPH_MODES = 5, DEPTHS = 4, VARIANTS = 16, COLUMNS = 21, ROWS = 9 };

/* `mode` runs over glyphs and depths, and `variant` over all the switches. */
static FitSettings settings_of(int mode, int variant)
{
    return (FitSettings){
        .glyphs = (Glyphs)(mode % GLYPH_MODES),
        .colors = (ColorDepth)(mode / GLYPH_MODES),
        .background = variant & 1 ? OPAQUE(255, 255, 255) : OPAQUE(0, 0, 0),
        .paint_background = variant & 2,
        .moving = variant & 4,
        .line_art = variant & 8,
    };
}

/* In radii from the middle of a ball. */
static double radius_at(double x, double y)
{
    return hypot(x - COLUMNS / 2.0, 2 * y - ROWS) / 7.3;
}

/* From black on the left, through colours, to white on the right. */
static Rgba ball(const void *context, double x, double y)
{
    (void)context;
    const double light = (x - 5) / 7;
    return (Rgba){color_byte(light * 2), color_byte(light), color_byte(light * y / 3),
                  radius_at(x, y) < 1 ? 255 : 0};
}

static bool depth_has(ColorDepth depth, CellColor color)
{
    const uint32_t kind = color & CELL_COLOR_KIND;
    const uint32_t value = color - kind;
    return color == CELL_COLOR_DEFAULT || (depth == COLORS_TRUE && kind == CELL_COLOR_RGB) ||
           (depth == COLORS_16 && kind == CELL_COLOR_INDEXED && value < 16) ||
           (depth == COLORS_256 && kind == CELL_COLOR_INDEXED && value >= 16 && value < 256);
}

static bool mode_has(const FitSettings *settings, uint32_t glyph)
{
    const bool shade = glyph >= U'░' && glyph <= U'▓';
    if (glyph == ' ' || settings->glyphs == GLYPHS_ASCII) {
        return glyph >= ' ' && glyph <= '~';
    }
    if (settings->glyphs == GLYPHS_BRAILLE) {
        return glyph > 0x2800 && glyph <= 0x28FF;
    }
    if (shade) {
        return settings->colors != COLORS_TRUE;
    }
    if (settings->glyphs == GLYPHS_HALF) {
        return glyph == U'▀' || glyph == U'▄' || glyph == U'█';
    }
    return (glyph >= 0x2580 && glyph <= 0x259F) ||
           (settings->glyphs == GLYPHS_SEXTANT && glyph >= 0x1FB00 && glyph <= 0x1FB6F);
}

static bool is_sound(const FitSettings *settings, Cell cell, double radius)
{
    const CellColor bare =
        settings->paint_background ? fit_color(settings->colors, settings->background) : 0;
    const bool blank = cell.glyph == ' ' && cell.background == bare;
    const uint32_t attributes = settings->colors != COLORS_NONE ? CELL_REVERSE : 0;
    /* Against a painted background, a mosaic shows black on black as it is. */
    const bool may_vanish = settings->paint_background && settings->colors >= COLORS_256 &&
                            settings->glyphs != GLYPHS_ASCII && settings->glyphs != GLYPHS_BRAILLE;
    return mode_has(settings, cell.glyph) && depth_has(settings->colors, cell.foreground) &&
           depth_has(settings->colors, cell.background) && (cell.attributes & ~attributes) == 0 &&
           (radius < 1.2 || (blank && cell.attributes == 0)) &&
           (radius > 0.8 || !blank || may_vanish);
}

START_TEST(every_mode_keeps_to_its_glyphs_and_colors_and_shows_the_model)
{
    for (int variant = 0; variant < VARIANTS; variant++) {
        const FitSettings settings = settings_of(_i, variant);
        Grid grid = drawing_fit((Drawing){ball, NULL, COLUMNS, ROWS}, &settings);
        for (size_t row = 0; row < ROWS; row++) {
            for (size_t column = 0; column < COLUMNS; column++) {
                const double radius = radius_at((double)column + 0.5, (double)row + 0.5);
                if (!is_sound(&settings, grid_row(&grid, row)[column], radius)) {
                    ck_abort_msg("variant %d, cell %zu,%zu", variant, column, row);
                }
            }
        }
        grid_free(&grid);
    }
}
END_TEST

START_TEST(a_flat_color_is_exact_and_cheap)
{
    const Rgba color = OPAQUE(201, 77, 3);
    for (int variant = 0; variant < VARIANTS; variant++) {
        const FitSettings settings = settings_of(COLORS_TRUE * GLYPH_MODES + _i, variant);
        const Cell cell = pattern_fit(pattern_flat, &color, &settings);
        const bool inked = settings.glyphs == GLYPHS_ASCII || settings.glyphs == GLYPHS_BRAILLE;
        ck_assert_int_eq(cell.glyph != ' ', inked);
        ck_assert_uint_eq(inked ? cell.foreground : cell.background, CELL_COLOR_RGB | 0xC94D03);
    }
}
END_TEST

/* Orange on the side of the cell's middle that the context, a direction, points to. */
static Rgba half_covered(const void *context, double x, double y)
{
    const int *towards = context;
    return (Rgba){255, 128, 0, (x - 0.5) * towards[0] + (y - 0.5) * towards[1] > 0 ? 255 : 0};
}

START_TEST(the_terminals_background_shows_beside_the_outline)
{
    const CellColor orange = CELL_COLOR_RGB | 0xFF8000;
    const FitSettings settings = {GLYPHS_BLOCKS, COLORS_TRUE, OPAQUE(40, 40, 60), .moving = _i};
    static const int SIDES[][2] = {{0, -1}, {0, 1}, {-1, 0}, {1, 0}};
    const Cell expected[] = {{U'▀', orange, CELL_COLOR_DEFAULT, 0},
                             {U'▀', orange, CELL_COLOR_DEFAULT, CELL_REVERSE},
                             {U'▌', orange, CELL_COLOR_DEFAULT, 0},
                             {U'▐', orange, CELL_COLOR_DEFAULT, 0}};
    for (size_t i = 0; i < 4; i++) {
        const Cell cell = pattern_fit(half_covered, SIDES[i], &settings);
        ck_assert_int_eq(memcmp(&cell, &expected[i], sizeof cell), 0);
    }
}
END_TEST

/* Runs of bare, opaque and translucent samples; few colours, so that shapes often tie. */
static void fill_with_noise(Image *image, uint64_t seed)
{
    Random random = {seed};
    size_t kind = 0;
    for (size_t i = 0; i < image->width * image->height; i++) {
        kind = random_below(&random, 24) == 0 ? random_below(&random, 5) : kind;
        const uint64_t bits = random_bits(&random) & (kind == 4 ? 0x800080 : 0xFFFFFFFF);
        const uint8_t alpha = kind < 2 ? 0 : kind == 2 ? (uint8_t)(bits >> 24) : 255;
        image->pixels[i] =
            (Rgba){(uint8_t)bits, (uint8_t)(bits >> 8), (uint8_t)(bits >> 16), alpha};
    }
}

static void check_agreement(Fitter *first, Fitter *second, const FitSettings *settings,
                            size_t samples)
{
    enum { WIDE = 83 };
    const Sampling sampling = fit_sampling(settings);
    const size_t rows = samples / (WIDE * sampling.across * sampling.down);
    Image image = {0};
    Grid grids[2] = {{0}};
    ck_assert(image_resize(&image, WIDE * sampling.across, rows * sampling.down));
    ck_assert(grid_resize(&grids[0], WIDE, rows) && grid_resize(&grids[1], WIDE, rows));
    fill_with_noise(&image, samples);
    ck_assert(fitter_fit(first, settings, &image, &grids[0], &(Interrupt){0}));
    ck_assert(fitter_fit(second, settings, &image, &grids[1], &(Interrupt){0}));
    ck_assert(memcmp(grids[0].cells, grids[1].cells, WIDE * rows * sizeof(Cell)) == 0);
    grid_free(&grids[0]);
    grid_free(&grids[1]);
    image_free(&image);
}

START_TEST(vector_code_agrees_with_plain)
{
    Fitter *vector = fitter_create(NULL);
    ck_assert_int_eq(setenv("TTYMESH_SIMD", "0", 1), 0);
    /* One fitter meets all the settings, and so must forget its tables when they change. */
    for (int mode = 0; mode < GLYPH_MODES * DEPTHS; mode++) {
        Fitter *plain = fitter_create(NULL);
        FitSettings settings = settings_of(mode, 4 + _i);
        settings.background.g = 99;
        check_agreement(vector, plain, &settings, 8000 + (size_t)mode);
        fitter_destroy(plain);
    }
    ck_assert_int_eq(unsetenv("TTYMESH_SIMD"), 0);
    fitter_destroy(vector);
}
END_TEST

START_TEST(threads_change_nothing)
{
    Pool *pool = pool_create(3);
    Fitter *many = fitter_create(pool);
    Fitter *one = fitter_create(NULL);
    const FitSettings settings = settings_of(COLORS_256 * GLYPH_MODES + _i, 0);
    check_agreement(many, one, &settings, 300000);
    fitter_destroy(many);
    fitter_destroy(one);
    pool_destroy(pool);
}
END_TEST

static Rgba mean_under(const Image *image, uint32_t glyph, bool ink, double *error)
{
    double sums[3] = {0};
    double count = 0;
    for (size_t y = 0; y < image->height; y++) {
        for (size_t x = 0; x < image->width; x++) {
            const Rgba p = image_row(image, y)[x];
            if (glyph_covers(glyph, ((double)x + 0.5) / (double)image->width,
                             ((double)y + 0.5) / (double)image->height) == ink) {
                sums[0] += p.r;
                sums[1] += p.g;
                sums[2] += p.b;
                count++;
                *error += p.r * p.r + p.g * p.g + p.b * p.b;
            }
        }
    }
    count = fmax(count, 1);
    *error -= (sums[0] * sums[0] + sums[1] * sums[1] + sums[2] * sums[2]) / count;
    return OPAQUE((uint8_t)lround(sums[0] / count), (uint8_t)lround(sums[1] / count),
                  (uint8_t)lround(sums[2] / count));
}

/* Two random colours, divided by a random line. */
static Rgba random_edge(const void *context, double x, double y)
{
    Random random = *(const Random *)context;
    const double angle = random_between(&random, 0, 7);
    const bool side =
        (x - 0.5) * cos(angle) + (y - 0.5) * sin(angle) > random_between(&random, -0.3, 0.3);
    const uint64_t bits = random_bits(&random) >> (side ? 32 : 0);
    return OPAQUE((uint8_t)bits, (uint8_t)(bits >> 8), (uint8_t)(bits >> 16));
}

START_TEST(no_block_element_has_less_squared_error)
{
    const FitSettings settings = {.glyphs = GLYPHS_BLOCKS, .colors = COLORS_TRUE};
    for (Random seed = {0}; seed.state < 200; seed.state++) {
        Image image = drawing_sample((Drawing){random_edge, &seed, 1, 1}, &settings);
        const Cell cell = pattern_fit(random_edge, &seed, &settings);
        double ours = 0;
        ck_assert_uint_eq(cell.foreground,
                          cell_color_rgb(mean_under(&image, cell.glyph, true, &ours)));
        ck_assert_uint_eq(cell.background,
                          cell_color_rgb(mean_under(&image, cell.glyph, false, &ours)));
        double least = INFINITY;
        for (uint32_t glyph = U'▀'; glyph <= U'▟'; glyph++) {
            double error = 0;
            mean_under(&image, glyph, true, &error);
            mean_under(&image, glyph, false, &error);
            least = fmin(least, error);
        }
        ck_assert_double_eq_tol(ours, least, 1);
        image_free(&image);
    }
}
END_TEST

static bool always(void *context)
{
    (void)context;
    return true;
}

START_TEST(a_fit_stays_within_image_and_grid_and_can_be_interrupted)
{
    const FitSettings settings = {.glyphs = GLYPHS_BLOCKS, .colors = COLORS_TRUE, .moving = true};
    const Rgba blue = OPAQUE(0, 0, 255);
    Image image = drawing_sample((Drawing){pattern_flat, &blue, 20, 1}, &settings);
    Grid grid = {0};
    ck_assert(grid_resize(&grid, 9, 2));
    Fitter *fitter = fitter_create(NULL);
    ck_assert(!fitter_fit(fitter, &settings, &image, &grid, &(Interrupt){always, NULL}));
    ck_assert(fitter_fit(fitter, &settings, &image, &grid, &(Interrupt){0}));
    for (size_t i = 0; i < 18; i++) {
        ck_assert_uint_eq(grid.cells[i].background, i < 9 ? CELL_COLOR_RGB | 0xFF : 0);
    }
    fitter_destroy(fitter);
    grid_free(&grid);
    image_free(&image);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("fit");
    TCase *tests = suite_case(suite, "fit");
    tcase_add_loop_test(tests, every_mode_keeps_to_its_glyphs_and_colors_and_shows_the_model, 0,
                        GLYPH_MODES * DEPTHS);
    tcase_add_loop_test(tests, a_flat_color_is_exact_and_cheap, 0, GLYPH_MODES);
    tcase_add_loop_test(tests, the_terminals_background_shows_beside_the_outline, 0, 2);
    tcase_add_loop_test(tests, vector_code_agrees_with_plain, 0, 4);
    tcase_add_loop_test(tests, threads_change_nothing, 0, GLYPH_MODES);
    tcase_add_test(tests, no_block_element_has_less_squared_error);
    tcase_add_test(tests, a_fit_stays_within_image_and_grid_and_can_be_interrupted);
    return suite;
}
