#include "cells/glyph.h"

#include "base/memory.h"

enum { WEDGE_PAIRS = 22, TRIANGLE_PAIRS = 4 };

/* By their tiles. Bits run in reading order: 1 is the upper left. */
static const uint16_t QUADRANTS[] = u" ▘▝▀▖▌▞▛▗▚▐▜▄▙▟█";

/* The sextants count up in binary, but leave out those that are block elements. */
enum { LEFT_SEXTANTS = 21, RIGHT_SEXTANTS = 42, ALL_SEXTANTS = 63 };

/* A wedge is what lies below a line, given from left to right in halves across and thirds down.
 * Unicode follows these with what lies above the same lines. */
static const struct {
    uint8_t x0, y0, x1, y1;
} WEDGES[WEDGE_PAIRS] = {
    {0, 2, 1, 3}, {0, 2, 2, 3}, {0, 1, 1, 3}, {0, 1, 2, 3}, {0, 0, 1, 3}, {0, 1, 1, 0},
    {0, 1, 2, 0}, {0, 2, 1, 0}, {0, 2, 2, 0}, {0, 3, 1, 0}, {0, 2, 2, 1}, {1, 3, 2, 2},
    {0, 3, 2, 2}, {1, 3, 2, 1}, {0, 3, 2, 1}, {1, 3, 2, 0}, {1, 0, 2, 1}, {0, 0, 2, 1},
    {1, 0, 2, 2}, {0, 0, 2, 2}, {1, 0, 2, 3}, {0, 1, 2, 2},
};

static bool within(uint32_t glyph, uint32_t first, uint32_t last)
{
    return glyph >= first && glyph <= last;
}

bool glyph_has_shape(uint32_t glyph)
{
    return glyph == ' ' || within(glyph, GLYPH_UPPER_HALF, GLYPH_LAST_BLOCK) ||
           within(glyph, GLYPH_FIRST_BRAILLE, GLYPH_LAST_BRAILLE) ||
           within(glyph, GLYPH_FIRST_SEXTANT, GLYPH_LAST_TRIANGLE);
}

/* `tiles` has a bit for each tile of two columns and `rows` rows, in reading order. */
static bool tiles_cover(unsigned tiles, unsigned rows, double x, double y)
{
    return (tiles >> (2 * (unsigned)(y * rows) + (unsigned)(x * 2)) & 1) != 0;
}

static bool shade_covers(unsigned quarters, double x, double y)
{
    const unsigned column = (unsigned)(x * 8) % 2;
    const unsigned row = (unsigned)(y * 8) % 2;
    return 2 * (column ^ row) + row < quarters;
}

static bool block_covers(uint32_t glyph, double x, double y)
{
    switch (glyph) {
    case GLYPH_UPPER_HALF:
        return y < 0.5;
    case GLYPH_RIGHT_HALF:
        return x >= 0.5;
    case GLYPH_UPPER_EIGHTH:
        return y < 0.125;
    case GLYPH_RIGHT_EIGHTH:
        return x >= 0.875;
    default:
        break;
    }
    if (glyph <= GLYPH_FULL) {
        return 8 * y >= GLYPH_FULL - glyph;
    }
    if (glyph <= GLYPH_LEFT_EIGHTH) {
        return 8 * x < GLYPH_LEFT_EIGHTH + 1 - glyph;
    }
    if (glyph <= GLYPH_DARK_SHADE) {
        return shade_covers(glyph - GLYPH_LIGHT_SHADE + 1, x, y);
    }
    unsigned tiles = 0;
    while (QUADRANTS[tiles] != glyph) {
        tiles++;
    }
    return tiles_cover(tiles, 2, x, y);
}

static bool braille_covers(uint32_t glyph, double x, double y)
{
    const bool on_dot = ((unsigned)(x * 8) + 1) % 4 >= 2 && (unsigned)(y * 8) % 2 == 0;
    return on_dot && (glyph & glyph_braille_dot((unsigned)(x * 2), (unsigned)(y * 4))) != 0;
}

static unsigned sextant_tiles(uint32_t glyph)
{
    const unsigned index = glyph - GLYPH_FIRST_SEXTANT;
    return index + 1 + index / (LEFT_SEXTANTS - 1);
}

static bool wedge_covers(uint32_t glyph, double x, double y)
{
    const unsigned index = glyph - GLYPH_FIRST_WEDGE;
    const double x0 = WEDGES[index % WEDGE_PAIRS].x0;
    const double y0 = WEDGES[index % WEDGE_PAIRS].y0;
    const double x1 = WEDGES[index % WEDGE_PAIRS].x1;
    const double y1 = WEDGES[index % WEDGE_PAIRS].y1;
    const bool below = (3 * y - y0) * (x1 - x0) > (2 * x - x0) * (y1 - y0);
    return below == (index < WEDGE_PAIRS);
}

/* The diagonals cut the cell into a left, upper, right and lower quarter. Unicode has the cell
 * without each of them, and then each alone. */
static bool triangle_covers(uint32_t glyph, double x, double y)
{
    const unsigned index = glyph - GLYPH_FIRST_TRIANGLE;
    const unsigned quarter = x + y < 1 ? (y > x ? 0U : 1U) : (y > x ? 3U : 2U);
    return (quarter == index % TRIANGLE_PAIRS) == (index >= TRIANGLE_PAIRS);
}

bool glyph_covers(uint32_t glyph, double x, double y)
{
    if (glyph == ' ' || !glyph_has_shape(glyph)) {
        return false;
    }
    if (glyph <= GLYPH_LAST_BLOCK) {
        return block_covers(glyph, x, y);
    }
    if (glyph <= GLYPH_LAST_BRAILLE) {
        return braille_covers(glyph, x, y);
    }
    if (glyph < GLYPH_FIRST_WEDGE) {
        return tiles_cover(sextant_tiles(glyph), 3, x, y);
    }
    return glyph < GLYPH_FIRST_TRIANGLE ? wedge_covers(glyph, x, y) : triangle_covers(glyph, x, y);
}

uint64_t glyph_mask(uint32_t glyph)
{
    uint64_t mask = 0;
    for (unsigned row = 0; row < 8; row++) {
        for (unsigned column = 0; column < 8; column++) {
            const bool ink = glyph_covers(glyph, (column + 0.5) / 8, (row + 0.5) / 8);
            mask |= (uint64_t)ink << (8 * row + column);
        }
    }
    return mask;
}

uint32_t glyph_of_tiles(unsigned tiles, unsigned rows)
{
    if (rows == 2) {
        return QUADRANTS[tiles];
    }
    switch (tiles) {
    case 0:
        return ' ';
    case LEFT_SEXTANTS:
        return GLYPH_LEFT_HALF;
    case RIGHT_SEXTANTS:
        return GLYPH_RIGHT_HALF;
    case ALL_SEXTANTS:
        return GLYPH_FULL;
    default:
        return GLYPH_FIRST_SEXTANT + tiles - 1 - tiles / LEFT_SEXTANTS;
    }
}

uint32_t glyph_inverse(uint32_t glyph)
{
    static const uint16_t PAIRS[][2] = {
        {' ', u'█'},  {u'▀', u'▄'}, {u'▌', u'▐'}, {u'▔', u'▇'}, {u'▕', u'▉'},
        {u'▖', u'▜'}, {u'▗', u'▛'}, {u'▘', u'▟'}, {u'▝', u'▙'}, {u'▚', u'▞'},
    };
    if (within(glyph, GLYPH_FIRST_SEXTANT, GLYPH_FIRST_WEDGE - 1)) {
        return GLYPH_FIRST_WEDGE - 1 - (glyph - GLYPH_FIRST_SEXTANT);
    }
    if (within(glyph, GLYPH_FIRST_WEDGE, GLYPH_FIRST_TRIANGLE - 1)) {
        return GLYPH_FIRST_WEDGE + (glyph - GLYPH_FIRST_WEDGE + WEDGE_PAIRS) % (2 * WEDGE_PAIRS);
    }
    if (within(glyph, GLYPH_FIRST_TRIANGLE, GLYPH_LAST_TRIANGLE)) {
        return glyph ^ TRIANGLE_PAIRS;
    }
    for (size_t i = 0; i < COUNT_OF(PAIRS); i++) {
        if (glyph == PAIRS[i][0] || glyph == PAIRS[i][1]) {
            return PAIRS[i][glyph == PAIRS[i][0]];
        }
    }
    return 0;
}
