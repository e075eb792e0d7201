/* One picture being fitted: what all the glyph modes read, and how they turn colour into ink. */
#ifndef TTYMESH_CELLS_CANVAS_H
#define TTYMESH_CELLS_CANVAS_H

#include "cells/fit.h"
#include "cells/palette.h"

enum { CANVAS_MOST_ACROSS = 8, CANVAS_MOST_DOWN = 16 };

typedef struct {
    FitSettings settings;
    const Image *image;
    size_t across, down; /* samples to a cell */
    size_t pen;          /* the width of a line, in samples */
    Palette *palette;    /* for COLORS_16 and COLORS_256 */
    Cell bare;           /* where the model is not */
    bool light;          /* the background is, so that ink darkens */
} Canvas;

/* The covered part of some samples. */
typedef struct {
    Rgba color;     /* its mean */
    float coverage; /* from 0 to 1 */
} Patch;

/* The top left sample of a cell. */
static inline const Rgba *canvas_samples(const Canvas *canvas, size_t column, size_t row)
{
    return image_row(canvas->image, row * canvas->down) + column * canvas->across;
}

static inline CellColor canvas_color(const Canvas *canvas, Rgba color)
{
    if (canvas->settings.colors == COLORS_TRUE) {
        return cell_color_rgb(color);
    }
    if (canvas->settings.colors == COLORS_NONE) {
        return CELL_COLOR_DEFAULT;
    }
    return CELL_COLOR_INDEXED | palette_match(canvas->palette, color);
}

bool canvas_is_bare(const Canvas *canvas, size_t column, size_t row);

Patch canvas_patch(const Canvas *canvas, const Rgba *first, size_t across, size_t down);

/* How much ink a surface of this colour needs, from 0 to 1. */
float canvas_tone(const Canvas *canvas, Rgba color);

/* A letter or dots on the background, in `color` or as near to it as can still be read. */
Cell canvas_ink(const Canvas *canvas, uint32_t glyph, Rgba color);

/* `share` of the way from the background to the colour; more than 1 undoes a mixing. */
Rgba canvas_fade(const Canvas *canvas, Rgba color, double share);

/* Of 16 colours the nearest to any shadow is black, and to any highlight white. Returns the grey
 * next to `color` if it would be lost in the background for that reason, and else `color`. */
CellColor canvas_distinct(const Canvas *canvas, CellColor color);

/* A block in `color` on the background, and one in the background's colour on `color`. */
Cell canvas_solid(const Canvas *canvas, uint32_t glyph, Rgba color);
Cell canvas_cut_out(const Canvas *canvas, uint32_t glyph, Rgba color);

#endif
