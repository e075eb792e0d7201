#include "cells/mosaic.h"

#include "cells/glyph.h"

#include <stdlib.h>

/* Two sides that differ by no more than this in any channel are shown as one. A blank takes half
 * the bytes, and does not flicker between glyphs that look the same. */
enum { FLAT_TRUE = 2, FLAT_256 = 36, FLAT_16 = 56 };

/* Of 255: a side with less coverage is left to the background, and a cell whose fuller side has
 * less than SPECK is left altogether. */
enum { MOSTLY = 128, SPECK = 40 };

/* Over the background, with the coverage in alpha. */
static inline Rgba mean_of(Sum sum, int count)
{
    /* Dividing by multiplying is exact while the sum times the count is below 2^24. */
    const uint64_t reciprocal = (1U << 24) / (uint32_t)count + 1;
    sum += (Sum)(count / 2) * 0x0001000100010001U;
    return (Rgba){(uint8_t)((uint64_t)sum_lane(sum, LANE_RED) * reciprocal >> 24),
                  (uint8_t)((uint64_t)sum_lane(sum, LANE_GREEN) * reciprocal >> 24),
                  (uint8_t)((uint64_t)sum_lane(sum, LANE_BLUE) * reciprocal >> 24),
                  (uint8_t)((uint64_t)sum_lane(sum, LANE_ALPHA) * reciprocal >> 24)};
}

static bool are_close(Rgba a, Rgba b, int tolerance)
{
    return abs(a.r - b.r) <= tolerance && abs(a.g - b.g) <= tolerance &&
           abs(a.b - b.b) <= tolerance;
}

/* Mixing in the background smooths the outline, but the background is only a guess, and a wrong
 * one would show as a halo. So its share is squared. */
static inline Rgba without_halo(const Canvas *canvas, Rgba mean)
{
    if (mean.a == 255 || !shapes_follow_outline(canvas)) {
        return mean;
    }
    return canvas_fade(canvas, mean, 2 - mean.a / 255.0);
}

static Cell blank(CellColor color)
{
    return (Cell){' ', CELL_COLOR_DEFAULT, color, 0};
}

/* A cell of one colour. A palette comes closest with a shade glyph between two of its entries: a
 * dither at the font's resolution, which cannot crawl. */
static Cell flat_cell(const Canvas *canvas, Rgba color)
{
    if (canvas->settings.colors == COLORS_TRUE) {
        return blank(cell_color_rgb(color));
    }
    const Blend blend = palette_blend(canvas->palette, color);
    Cell cell = blank(CELL_COLOR_INDEXED | blend.paper);
    if (blend.quarters > 0) {
        cell.glyph = GLYPH_LIGHT_SHADE + blend.quarters - 1U;
        cell.foreground = CELL_COLOR_INDEXED | blend.ink;
    } else if (canvas_distinct(canvas, cell.background) != cell.background) {
        cell.glyph = GLYPH_LIGHT_SHADE;
        cell.foreground = canvas_distinct(canvas, cell.background);
    }
    return cell;
}

static Cell surface_cell(const Canvas *canvas, const Split *split, Rgba ink, Rgba paper)
{
    const ColorDepth colors = canvas->settings.colors;
    const Cell cell = {split->shape->glyph, canvas_color(canvas, ink), canvas_color(canvas, paper),
                       0};
    const int flat = colors == COLORS_TRUE ? FLAT_TRUE : colors == COLORS_16 ? FLAT_16 : FLAT_256;
    /* Among 256 colours the greys lie close enough to show any split. */
    const bool greys = colors == COLORS_256 && (uint8_t)cell.foreground >= PALETTE_FIRST_GREY &&
                       (uint8_t)cell.background >= PALETTE_FIRST_GREY;
    if (cell.foreground != cell.background && (greys || !are_close(ink, paper, flat))) {
        return cell;
    }
    const Rgba mean = mean_of(split->all, (int)(canvas->across * canvas->down));
    return flat_cell(canvas, without_halo(canvas, mean));
}

/* The model on one side of the shape, and the background on the other. */
static Cell outline_cell(const Canvas *canvas, const GlyphShape *shape, bool model_is_ink,
                         Rgba model)
{
    const Rgba color = without_halo(canvas, model);
    if (model_is_ink || shape->either_way) {
        return canvas_solid(canvas, model_is_ink ? shape->glyph : shape->inverse, color);
    }
    return canvas_cut_out(canvas, shape->glyph, color);
}

/* Without colour a cell shows either its shape, in full ink, or its tone, as a shade. */
static Cell plain_cell(const Canvas *canvas, const Split *split, Rgba ink, Rgba paper)
{
    const Rgba mean = mean_of(split->all, (int)(canvas->across * canvas->down));
    const float tone = canvas_tone(canvas, canvas_fade(canvas, mean, 255.0 / mean.a));
    Cell cell = canvas->bare;
    if ((ink.a < MOSTLY || paper.a < MOSTLY) && tone >= 0.62F) {
        cell.glyph = ink.a > paper.a ? split->shape->glyph : split->shape->inverse;
    } else if (mean.a >= MOSTLY * 3 / 4) {
        cell.glyph = tone < 0.40F   ? GLYPH_LIGHT_SHADE
                     : tone < 0.62F ? GLYPH_LIGHT_SHADE + 1
                     : tone < 0.80F ? GLYPH_DARK_SHADE
                                    : GLYPH_FULL;
    }
    return cell;
}

Cell mosaic_cell(const Canvas *canvas, const Split *split)
{
    const int inked = split->shape->inked;
    const Rgba ink = mean_of(split->ink, inked);
    const Rgba paper =
        mean_of(split->all - split->ink, (int)(canvas->across * canvas->down) - inked);
    const bool on_outline = (ink.a < MOSTLY || paper.a < MOSTLY) && shapes_follow_outline(canvas);
    if (on_outline && ink.a < SPECK && paper.a < SPECK) {
        return canvas->bare;
    }
    if (canvas->settings.colors == COLORS_NONE) {
        return plain_cell(canvas, split, ink, paper);
    }
    if (on_outline) {
        return outline_cell(canvas, split->shape, ink.a > paper.a, ink.a > paper.a ? ink : paper);
    }
    return surface_cell(canvas, split, without_halo(canvas, ink), without_halo(canvas, paper));
}
