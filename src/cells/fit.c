#include "cells/fit.h"

#include "base/memory.h"
#include "base/scalar.h"
#include "cells/glyph.h"
#include "cells/palette.h"

struct Fitter {
    Pool *pool;
};

Fitter *fitter_create(Pool *pool)
{
    Fitter *fitter = memory_zeroed(1, sizeof *fitter);
    if (fitter != NULL) {
        fitter->pool = pool;
    }
    return fitter;
}

void fitter_destroy(Fitter *fitter)
{
    free(fitter);
}

Sampling fit_sampling(const FitSettings *settings)
{
    (void)settings;
    return (Sampling){2, 4, 1, 1};
}

CellColor fit_color(ColorDepth colors, Rgba color)
{
    switch (colors) {
    case COLORS_TRUE:
        return CELL_COLOR_RGB | (uint32_t)(color.r << 16 | color.g << 8 | color.b);
    case COLORS_256:
        return CELL_COLOR_INDEXED | palette_nearest_256(color);
    case COLORS_16:
        return CELL_COLOR_INDEXED | palette_nearest_16(color);
    default:
        return CELL_COLOR_DEFAULT;
    }
}

static Cell fit_cell(const FitSettings *settings, Rgba upper, Rgba lower)
{
    const ColorDepth depth = settings->colors;
    const CellColor bare =
        settings->paint_background ? fit_color(depth, settings->background) : CELL_COLOR_DEFAULT;
    if (upper.a == 0 && lower.a == 0) {
        return (Cell){' ', CELL_COLOR_DEFAULT, bare, 0};
    }
    const Rgba ink = upper.a != 0 ? upper : lower;
    if (settings->glyphs == GLYPHS_ASCII || depth == COLORS_NONE) {
        return (Cell){(uint32_t) ".:;+*x%#"[color_luma(ink) / 32], fit_color(depth, ink), bare, 0};
    }
    return (Cell){upper.a != 0 ? GLYPH_UPPER_HALF : GLYPH_LOWER_HALF, fit_color(depth, ink),
                  upper.a != 0 && lower.a != 0 ? fit_color(depth, lower) : bare, 0};
}

bool fitter_fit(Fitter *fitter, const FitSettings *settings, const Image *image, Grid *grid,
                const Interrupt *interrupt)
{
    (void)fitter;
    for (size_t row = 0; row < size_min(grid->rows, image->height / 4); row++) {
        for (size_t column = 0; column < size_min(grid->columns, image->width / 2); column++) {
            grid_row(grid, row)[column] = fit_cell(settings, image_row(image, 4 * row)[2 * column],
                                                   image_row(image, 4 * row + 2)[2 * column]);
        }
    }
    return !interrupt_wanted(interrupt);
}
