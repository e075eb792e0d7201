/* A screenful of character cells. */
#ifndef TTYMESH_CELLS_GRID_H
#define TTYMESH_CELLS_GRID_H

#include "base/color.h"

#include <stdbool.h>
#include <stddef.h>

/* A kind in the top byte, and below it a palette index or 0xRRGGBB. */
typedef uint32_t CellColor;

enum {
    CELL_COLOR_DEFAULT = 0, /* the terminal's own */
    CELL_COLOR_INDEXED = 1 << 24,
    CELL_COLOR_RGB = 2 << 24,
    CELL_COLOR_KIND = 3 << 24,
};

enum { CELL_BOLD = 1, CELL_REVERSE = 2, CELL_TEXT = 4 /* to be read: never approximated */ };

/* The right half of a character that is two cells wide. */
enum { GLYPH_CONTINUATION = 0 };

typedef struct {
    uint32_t glyph; /* a printable code point */
    CellColor foreground, background;
    uint32_t attributes;
} Cell;

/* Owns its cells, which run top row first. Zero-initialise to start. */
typedef struct {
    size_t columns, rows;
    Cell *cells;
    size_t capacity; /* in cells */
} Grid;

/* In cells, from the top left. Drawing is cut off at its edges and at the grid's. */
typedef struct {
    size_t column, row, columns, rows;
} Region;

/* Leaves every cell a blank in the default colours. False if out of memory. */
bool grid_resize(Grid *grid, size_t columns, size_t rows);
void grid_free(Grid *grid);

/* False if out of memory. */
bool grid_copy(Grid *copy, const Grid *grid);

void grid_fill(Grid *grid, Region region, Cell cell);

/* Writes UTF-8 along the region's first row in the colours and attributes of `style`, and returns
 * the columns used. What is not printable, or not in the locale, becomes '?'. */
size_t grid_write(Grid *grid, Region region, Cell style, const char *text);

/* The columns that grid_write needs for all of `text`. */
size_t grid_text_width(const char *text);

static inline Cell *grid_row(const Grid *grid, size_t row)
{
    return grid->cells + row * grid->columns;
}

#endif
