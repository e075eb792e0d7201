/* The ways in which a glyph can split a cell in two, and the search for the best. */
#ifndef TTYMESH_CELLS_SHAPES_H
#define TTYMESH_CELLS_SHAPES_H

#include "base/cpu.h"
#include "cells/canvas.h"

enum { MOST_SHAPES = 80, MOST_CORNERS = 1024 };

/* Sums over samples, in four lanes of 16 bits so that one addition serves them all: the colour as
 * it looks over the background, and alpha. A cell has too few samples to overflow a lane. */
typedef uint64_t Sum;
typedef enum { LANE_RED = 0, LANE_BLUE = 16, LANE_GREEN = 32, LANE_ALPHA = 48 } Lane;

static inline int sum_lane(Sum sum, Lane lane)
{
    return (int)(sum >> lane & 0xFFFF);
}

/* A corner of a shape's outline: an entry of the summed-area table, and its sign in the sum. */
typedef struct {
    uint8_t entry;
    int8_t factor;
} TableCorner;

/* A glyph and its inverse are one shape. */
typedef struct {
    uint32_t glyph;                  /* of the two, the one with less ink along the bottom */
    uint32_t inverse;                /* 0 if there is none */
    bool either_way;                 /* the inverse has no more ink along the bottom */
    uint8_t rows[CANVAS_MOST_DOWN];  /* the samples under the ink: bit x of rows[y] */
    int inked;                       /* how many they are */
    float weight;                    /* 1 / (inked * the rest) */
    size_t first_corner, end_corner; /* in Shapes.corners */
} GlyphShape;

typedef struct {
    Glyphs glyphs;
    size_t across, down;
    bool need_inverse; /* there are no colours to swap, so a shape must exist both ways round */
    bool short_blocks;
} ShapeChoice;

typedef struct {
    ShapeChoice choice;
    size_t count;
    GlyphShape shapes[MOST_SHAPES];
    TableCorner corners[MOST_CORNERS];
} Shapes;

typedef struct {
    const GlyphShape *shape;
    Sum ink, all;
} Split;

/* Makes the table that suits the canvas, unless it is that already. Zero-initialise to start. */
void shapes_prepare(Shapes *shapes, const Canvas *canvas);

/* The shape of least squared error when each side takes its mean; of equals, the first. */
Split shapes_split(const Shapes *shapes, const Canvas *canvas, const Rgba *samples);

/* Whether alpha counts as a fourth channel, which draws the split to the model's outline. It need
 * not where the background is known exactly and can be mixed into any colour. */
static inline bool shapes_follow_outline(const Canvas *canvas)
{
    return !canvas->settings.paint_background || canvas->settings.colors != COLORS_TRUE;
}

#if HAVE_AVX2_CODE
enum { SHAPES_BATCH = 8 };

/* shapes_split for SHAPES_BATCH neighbours in a row, of 2x4 samples each. Returns a bit for each
 * cell that is not bare; the splits of the others may be unset. */
unsigned shapes_split_avx2(const Shapes *shapes, const Canvas *canvas, const Rgba *samples,
                           Split splits[SHAPES_BATCH]);
#endif

#endif
