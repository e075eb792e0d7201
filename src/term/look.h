/* What cells look like, as numbers, so that the error of showing one for another can be weighed. */
#ifndef TTYMESH_TERM_LOOK_H
#define TTYMESH_TERM_LOOK_H

#include "cells/glyph.h"
#include "cells/grid.h"

/* A sliver on the empty background, or a crack in a surface, is seen however thin it is. */
#define SPECK_ERROR 10000.0F

/* Luma and two differences of colour, in levels of 255. `bare` sets the terminal's default colours
 * far from all others: what they are is not known for sure. */
typedef struct {
    float luma, blue, red, bare;
} Tone;

typedef struct {
    uint64_t mask;    /* of the ink, as glyph_mask has it */
    uint32_t inverse; /* or 0 */
    bool solid;       /* made of filled areas, which a plain colour can stand in for */
} GlyphShape;

typedef struct {
    GlyphShape shape;
    float coverage;  /* the ink's share of the cell */
    Tone ink, paper; /* as they show, with reverse video applied */
} CellLook;

enum {
    BLOCK_COUNT = GLYPH_LAST_BLOCK - GLYPH_UPPER_HALF + 1,
    MOSAIC_COUNT = GLYPH_LAST_TRIANGLE - GLYPH_FIRST_SEXTANT + 1,
};

typedef struct {
    GlyphShape blocks[BLOCK_COUNT], mosaics[MOSAIC_COUNT];
} GlyphShapes;

void look_tabulate(GlyphShapes *shapes);

CellLook look_of(const GlyphShapes *shapes, const Cell *cell);

/* The squared error, as a mean over the cell. */
float look_error(const CellLook *wanted, const CellLook *shown);

Tone tone_of_foreground(CellColor color);
Tone tone_of_background(CellColor color);

static inline float tone_error(Tone a, Tone b)
{
    const Tone d = {a.luma - b.luma, a.blue - b.blue, a.red - b.red, a.bare - b.bare};
    return (d.luma * d.luma + d.blue * d.blue) + (d.red * d.red + d.bare * d.bare);
}

#endif
