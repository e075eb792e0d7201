#include "cells/tiles.h"

#include "base/scalar.h"
#include "cells/glyph.h"

/* A fainter sample, such as one of a grid that fades away, counts as bare. */
enum { FAINTEST_ALPHA = 40 };

/* Samples of the image, from the first to before the end. */
typedef struct {
    size_t left, top, right, bottom;
} Area;

/* A place beyond the image, or one that has wrapped round below zero, is bare. */
static uint8_t alpha_at(const Image *image, size_t x, size_t y)
{
    return x < image->width && y < image->height ? image_row(image, y)[x].a : 0;
}

static size_t count_covered(const Image *image, Area area)
{
    size_t count = 0;
    for (size_t y = area.top; y != area.bottom; y++) {
        for (size_t x = area.left; x != area.right; x++) {
            count += alpha_at(image, x, y) >= FAINTEST_ALPHA;
        }
    }
    return count;
}

static Area area_of_cell(const Canvas *canvas, size_t column, size_t row)
{
    return (Area){column * canvas->across, row * canvas->down, (column + 1) * canvas->across,
                  (row + 1) * canvas->down};
}

/* Whether a square of this side fits into what is covered, with a corner at (x, y). */
static bool is_thick(const Image *image, size_t x, size_t y, size_t side)
{
    for (unsigned way = 0; way < 4; way++) {
        const size_t far_x = way & 1 ? x + side : x - side;
        const size_t far_y = way & 2 ? y + side : y - side;
        if ((alpha_at(image, far_x, y) & alpha_at(image, x, far_y) & alpha_at(image, far_x, far_y) &
             alpha_at(image, (x + far_x) / 2, (y + far_y) / 2)) == 255) {
            return true;
        }
    }
    return false;
}

bool tiles_suit(const Canvas *canvas, size_t column, size_t row)
{
    const Area cell = area_of_cell(canvas, column, row);
    for (size_t y = cell.top; y < cell.bottom && !canvas->settings.line_art; y++) {
        for (size_t x = cell.left; x < cell.right; x++) {
            if (image_row(canvas->image, y)[x].a == 255 &&
                is_thick(canvas->image, x, y, canvas->pen * 3 / 2)) {
                return false;
            }
        }
    }
    return true;
}

/* A line takes the tiles in which most of its width crosses the middle row or column. */
static bool is_crossed(const Canvas *canvas, Area tile)
{
    const size_t x = (tile.left + tile.right) / 2;
    const size_t y = (tile.top + tile.bottom) / 2;
    return 2 * count_covered(canvas->image, (Area){tile.left, y, tile.right, y + 1}) >=
               canvas->pen ||
           2 * count_covered(canvas->image, (Area){x, tile.top, x + 1, tile.bottom}) >= canvas->pen;
}

/* A dot crosses no middle, unless by luck; but unlike the corner of a line it ends close by. */
static bool holds_dot(const Canvas *canvas, Area tile)
{
    const size_t pen = canvas->pen;
    const size_t inside = count_covered(canvas->image, tile);
    const Area around = {tile.left - pen, tile.top - pen, tile.right + pen, tile.bottom + pen};
    return 4 * inside >= pen * pen && count_covered(canvas->image, around) <= pen * pen;
}

/* A bit for each of two columns and `rows` rows, in reading order. */
static unsigned find_tiles(const Canvas *canvas, Area cell, unsigned rows)
{
    const bool whole_rows = canvas->settings.glyphs == GLYPHS_HALF;
    const size_t width = whole_rows ? canvas->across : canvas->across / 2;
    unsigned tiles = 0;
    for (unsigned i = 0; i < 2 * rows; i++) {
        const size_t left = cell.left + (whole_rows ? 0 : i % 2 * width);
        const Area tile = {left, cell.top + (i / 2 * canvas->down + 1) / rows, left + width,
                           cell.top + ((i / 2 + 1) * canvas->down + 1) / rows};
        tiles |= (unsigned)(is_crossed(canvas, tile) || holds_dot(canvas, tile)) << i;
    }
    return tiles;
}

/* The lines' own colour, however little they cover, but as translucent as they are. */
static Rgba line_color(const Canvas *canvas, Area cell)
{
    const Rgba *first = image_row(canvas->image, cell.top) + cell.left;
    const Patch patch = canvas_patch(canvas, first, canvas->across, canvas->down);
    const double opacity = (double)patch.coverage * (double)(canvas->across * canvas->down) /
                           (double)count_covered(canvas->image, cell);
    return canvas_fade(canvas, patch.color, clamp(opacity, 0, 1));
}

Cell tiles_cell(const Canvas *canvas, size_t column, size_t row)
{
    const Area cell = area_of_cell(canvas, column, row);
    const unsigned rows = canvas->settings.glyphs == GLYPHS_SEXTANT ? 3 : 2;
    const unsigned tiles = find_tiles(canvas, cell, rows);
    if (tiles == 0) {
        return canvas->bare;
    }
    const uint32_t glyph = glyph_of_tiles(tiles, rows);
    const bool along_bottom =
        tiles >> (2 * rows - 2) == 3 && canvas->settings.colors != COLORS_NONE;
    const Rgba color = line_color(canvas, cell);
    return along_bottom ? canvas_cut_out(canvas, glyph_inverse(glyph), color)
                        : canvas_solid(canvas, glyph, color);
}
