#include "cells/grid.h"

#include "base/memory.h"
#include "base/scalar.h"
#include "base/text.h"

#include <string.h>
#include <wchar.h>

/* Leaves the cells undefined. */
static bool set_size(Grid *grid, size_t columns, size_t rows)
{
    size_t count = 0;
    if (__builtin_mul_overflow(columns, rows, &count)) {
        return false;
    }
    if (grid->cells == NULL || count > grid->capacity) {
        Cell *cells = memory_array(count, sizeof *cells);
        if (cells == NULL) {
            return false;
        }
        free(grid->cells);
        grid->cells = cells;
        grid->capacity = count;
    }
    grid->columns = columns;
    grid->rows = rows;
    return true;
}

bool grid_resize(Grid *grid, size_t columns, size_t rows)
{
    if (!set_size(grid, columns, rows)) {
        return false;
    }
    Cell *cells = grid->cells;
    for (size_t i = 0; i < columns * rows; i++) {
        cells[i] = (Cell){.glyph = ' '};
    }
    return true;
}

void grid_free(Grid *grid)
{
    free(grid->cells);
    *grid = (Grid){0};
}

bool grid_copy(Grid *copy, const Grid *grid)
{
    if (!set_size(copy, grid->columns, grid->rows)) {
        return false;
    }
    if (grid->columns > 0 && grid->rows > 0) {
        memcpy(copy->cells, grid->cells, grid->columns * grid->rows * sizeof(Cell));
    }
    return true;
}

static Region cut_to_grid(const Grid *grid, Region region)
{
    if (region.column >= grid->columns || region.row >= grid->rows) {
        return (Region){0};
    }
    region.columns = size_min(region.columns, grid->columns - region.column);
    region.rows = size_min(region.rows, grid->rows - region.row);
    return region;
}

/* Before `column` becomes an end of something drawn: half a wide character cannot be shown. */
static void break_wide_character(const Grid *grid, Cell *row, size_t column)
{
    if (column > 0 && column < grid->columns && row[column].glyph == GLYPH_CONTINUATION) {
        row[column - 1].glyph = ' ';
        row[column].glyph = ' ';
    }
}

static void fill_span(const Grid *grid, Cell *row, size_t first, size_t count, Cell cell)
{
    break_wide_character(grid, row, first);
    break_wide_character(grid, row, first + count);
    for (size_t i = 0; i < count; i++) {
        row[first + i] = cell;
    }
}

void grid_fill(Grid *grid, Region region, Cell cell)
{
    region = cut_to_grid(grid, region);
    for (size_t i = 0; i < region.rows && region.columns > 0; i++) {
        fill_span(grid, grid_row(grid, region.row + i), region.column, region.columns, cell);
    }
}

typedef struct {
    uint32_t glyph;
    size_t width; /* 0 for a combining mark, which a cell has no room for */
} Character;

static Character next_character(const char **text)
{
    const uint32_t code_point = text_decode(text);
    /* Some C libraries' wcwidth knows all of Unicode whatever the locale. */
    const bool in_locale = code_point < 0x80 || MB_CUR_MAX > 1;
    const int width =
        in_locale && text_is_printable(code_point) ? wcwidth((wchar_t)code_point) : -1;
    return width < 0 ? (Character){'?', 1} : (Character){code_point, (size_t)width};
}

size_t grid_write(Grid *grid, Region region, Cell style, const char *text)
{
    region = cut_to_grid(grid, region);
    size_t used = 0;
    while (region.rows > 0 && *text != '\0') {
        const Character character = next_character(&text);
        if (character.width > region.columns - used) {
            break;
        }
        if (character.width > 0) {
            Cell *row = grid_row(grid, region.row);
            style.glyph = GLYPH_CONTINUATION;
            fill_span(grid, row, region.column + used, character.width, style);
            row[region.column + used].glyph = character.glyph;
            used += character.width;
        }
    }
    return used;
}

size_t grid_text_width(const char *text)
{
    size_t width = 0;
    while (*text != '\0') {
        width += next_character(&text).width;
    }
    return width;
}
