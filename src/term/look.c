#include "term/look.h"

#include "cells/palette.h"

#define BARE_DISTANCE 110.0F
#define MIDDLE_LUMA 110.0F

static GlyphShape solid_shape(uint32_t glyph)
{
    return (GlyphShape){glyph_mask(glyph), glyph_inverse(glyph), true};
}

void look_tabulate(GlyphShapes *shapes)
{
    for (uint32_t i = 0; i < BLOCK_COUNT; i++) {
        shapes->blocks[i] = solid_shape(GLYPH_UPPER_HALF + i);
    }
    for (uint32_t i = 0; i < MOSAIC_COUNT; i++) {
        shapes->mosaics[i] = solid_shape(GLYPH_FIRST_SEXTANT + i);
    }
}

static GlyphShape shape_of(const GlyphShapes *shapes, uint32_t glyph)
{
    if (glyph == ' ') {
        return (GlyphShape){.solid = true};
    }
    if (glyph - GLYPH_UPPER_HALF < BLOCK_COUNT) {
        return shapes->blocks[glyph - GLYPH_UPPER_HALF];
    }
    if (glyph - GLYPH_FIRST_SEXTANT < MOSAIC_COUNT) {
        return shapes->mosaics[glyph - GLYPH_FIRST_SEXTANT];
    }
    /* Letters and dots weigh more than their ink. A hash makes any two differ in half the cell. */
    const uint64_t hash = glyph * UINT64_C(0x9E3779B97F4A7C15);
    return (GlyphShape){.mask = (hash ^ hash >> 29) * UINT64_C(0xBF58476D1CE4E5B9)};
}

/* Y'CbCr of Rec. 601. Its differences of colour count for more than in video, where they are not
 * seen in patches as large as a cell. */
static Tone tone_of(CellColor color, float bare)
{
    if (color == CELL_COLOR_DEFAULT) {
        return (Tone){.luma = MIDDLE_LUMA, .bare = bare};
    }
    const Rgba rgb = palette_resolve(color, (Rgba){0});
    const float luma = 0.299F * (float)rgb.r + 0.587F * (float)rgb.g + 0.114F * (float)rgb.b;
    return (Tone){luma, 1.3F * ((float)rgb.b - luma), 2.0F * ((float)rgb.r - luma), 0};
}

Tone tone_of_foreground(CellColor color)
{
    return tone_of(color, -BARE_DISTANCE);
}

Tone tone_of_background(CellColor color)
{
    return tone_of(color, BARE_DISTANCE);
}

static float share(uint64_t mask)
{
    return (float)__builtin_popcountll(mask) / 64;
}

CellLook look_of(const GlyphShapes *shapes, const Cell *cell)
{
    const GlyphShape shape = shape_of(shapes, cell->glyph);
    const Tone foreground = tone_of_foreground(cell->foreground);
    const Tone background = tone_of_background(cell->background);
    const bool reverse = (cell->attributes & CELL_REVERSE) != 0;
    return (CellLook){shape, share(shape.mask), reverse ? background : foreground,
                      reverse ? foreground : background};
}

static float bare_share(const CellLook *look)
{
    return (look->ink.bare > 0 ? look->coverage : 0) +
           (look->paper.bare > 0 ? 1 - look->coverage : 0);
}

static bool is_speck(const CellLook *wanted, const CellLook *shown)
{
    const float bare = bare_share(wanted);
    return (bare == 0 || bare == 1) && bare_share(shown) != bare;
}

float look_error(const CellLook *wanted, const CellLook *shown)
{
    const float both = share(wanted->shape.mask & shown->shape.mask);
    const float speck = is_speck(wanted, shown) ? SPECK_ERROR : 0;
    return speck + both * tone_error(wanted->ink, shown->ink) +
           (wanted->coverage - both) * tone_error(wanted->ink, shown->paper) +
           (shown->coverage - both) * tone_error(wanted->paper, shown->ink) +
           (1 - wanted->coverage - shown->coverage + both) *
               tone_error(wanted->paper, shown->paper);
}
