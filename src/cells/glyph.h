/* The geometry of the characters that pictures are made of, as Unicode defines it. */
#ifndef TTYMESH_CELLS_GLYPH_H
#define TTYMESH_CELLS_GLYPH_H

#include <stdbool.h>
#include <stdint.h>

enum {
    GLYPH_UPPER_HALF = 0x2580,
    GLYPH_LOWER_EIGHTH = 0x2581, /* and up, by eighths, to the full block */
    GLYPH_FULL = 0x2588,         /* and on, by eighths, to the left eighth */
    GLYPH_LEFT_HALF = 0x258C,
    GLYPH_LEFT_EIGHTH = 0x258F,
    GLYPH_RIGHT_HALF = 0x2590,
    GLYPH_LIGHT_SHADE = 0x2591, /* a quarter of ink; then a half, and three quarters */
    GLYPH_DARK_SHADE = 0x2593,
    GLYPH_UPPER_EIGHTH = 0x2594,
    GLYPH_RIGHT_EIGHTH = 0x2595,
    GLYPH_LAST_BLOCK = 0x259F,
    GLYPH_FIRST_BRAILLE = 0x2800,
    GLYPH_LAST_BRAILLE = 0x28FF,
    GLYPH_FIRST_SEXTANT = 0x1FB00,
    GLYPH_FIRST_WEDGE = 0x1FB3C,
    GLYPH_FIRST_TRIANGLE = 0x1FB68,
    GLYPH_LAST_TRIANGLE = 0x1FB6F,
};

/* Whether the glyph is the blank or one of the above. A letter's shape is up to the font. */
bool glyph_has_shape(uint32_t glyph);

/* Whether there is ink at a point of the cell; x and y run from 0 to 1, from the top left. The
 * shades and the braille dots get patterns with the right share of ink. False without a shape. */
bool glyph_covers(uint32_t glyph, double x, double y);

/* glyph_covers at the centres of 8x8 samples, in bit 8 * row + column. Hot loops keep a table. */
uint64_t glyph_mask(uint32_t glyph);

/* The glyph that shows the same with the two colours swapped, or 0 if there is none. */
uint32_t glyph_inverse(uint32_t glyph);

/* The quadrant (for 2 rows) or sextant (for 3) with a bit for each tile, in reading order. */
uint32_t glyph_of_tiles(unsigned tiles, unsigned rows);

/* The bit of the dot in column 0 or 1 and row 0 to 3; add it to GLYPH_FIRST_BRAILLE. */
static inline uint32_t glyph_braille_dot(unsigned column, unsigned row)
{
    return 1U << (row < 3 ? 3 * column + row : 6 + column);
}

#endif
