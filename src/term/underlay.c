#include "term/underlay.h"

#include "base/scalar.h"
#include "term/kitty.h"

#include <string.h>

enum { NARROWEST_CELL = 2 /* pixels: character cells show as much */ };

void underlay_free(Underlay *underlay)
{
    bitmap_free(&underlay->bitmap);
    bitmap_free(&underlay->spare);
    grid_free(&underlay->cells);
    grid_free(&underlay->partial);
    fitter_destroy(underlay->fitter);
}

static bool mark_cells(Underlay *underlay, const Pixels *pixels, const Grid *grid)
{
    const Bitmap *bitmap = &underlay->bitmap;
    if (!grid_copy(&underlay->cells, grid)) {
        return false;
    }
    for (size_t row = 0; row < size_min(pixels->rows, grid->rows); row++) {
        Cell *cells = grid_row(&underlay->cells, row);
        for (size_t column = 0; column < size_min(pixels->columns, grid->columns); column++) {
            if (row < bitmap->rows && bitmap_covers(bitmap, column, row)) {
                cells[column].attributes |= CELL_IMAGE;
            } else if (pixels->paint_background && cell_shows_pixels(&cells[column])) {
                cells[column].background =
                    fit_color(underlay->capabilities->colors, pixels->background);
            }
        }
    }
    return true;
}

/* The smallest region that holds the image's cells in some rows; empty if there are none. */
static Region bounds_of(const Grid *cells, size_t first_row, size_t end_row)
{
    size_t left = SIZE_MAX;
    size_t right = 0;
    size_t top = SIZE_MAX;
    size_t bottom = 0;
    for (size_t row = first_row; row < end_row; row++) {
        for (size_t column = 0; column < cells->columns; column++) {
            if ((grid_row(cells, row)[column].attributes & CELL_IMAGE) != 0) {
                left = size_min(left, column);
                right = size_max(right, column + 1);
                top = size_min(top, row);
                bottom = row + 1;
            }
        }
    }
    if (right == 0) {
        return (Region){0};
    }
    return (Region){left, top, right - left, bottom - top};
}

static void encode_region(const Underlay *underlay, Bitmap *bitmap, Region region, size_t layer,
                          Buffer *out)
{
    for (Region tile = {0}; bitmap_next_tile(bitmap, region, &tile);) {
        writer_move(underlay->writer, tile.row, tile.column, out);
        bitmap_encode(bitmap, tile, layer, out);
    }
}

/* A sixel image has replaced the cells that it covers. Some terminals also lose the text in its
 * holes, so that is written again. */
static void record_region(Underlay *underlay, Region region)
{
    static const Cell LOST = {.glyph = UINT32_MAX, .attributes = CELL_TEXT};
    if (underlay->bitmap.protocol != PIXELS_SIXEL) {
        return;
    }
    for (size_t row = region.row; row < region.row + region.rows; row++) {
        const Cell *wanted = grid_row(&underlay->cells, row);
        Cell *shown = grid_row(&underlay->writer->screen, row);
        for (size_t column = region.column; column < region.column + region.columns; column++) {
            if ((wanted[column].attributes & CELL_IMAGE) != 0) {
                shown[column] = wanted[column];
            } else if (!cell_is_bare(&wanted[column])) {
                shown[column] = LOST;
            }
        }
    }
}

static void open_layer(Underlay *underlay)
{
    underlay->top_layer += underlay->bitmap.protocol == PIXELS_KITTY;
}

static void remove_layers(Underlay *underlay, size_t up_to, Buffer *out)
{
    while (underlay->removed_layer < up_to) {
        kitty_remove(++underlay->removed_layer, out);
    }
}

/* Writes the cells of the rows that are shown, and the text in the others. */
static void write_partial(Underlay *underlay, Buffer *out)
{
    const Grid *cells = &underlay->cells;
    const Cell *shown = underlay->writer->screen.cells;
    if (!grid_copy(&underlay->partial, cells)) {
        out->failed = true;
        return;
    }
    for (size_t i = underlay->rows_shown * cells->columns;
         i < underlay->bitmap.rows * cells->columns; i++) {
        if (((cells->cells[i].attributes | shown[i].attributes) & CELL_TEXT) == 0) {
            underlay->partial.cells[i] = shown[i];
        }
    }
    writer_write(underlay->writer, &underlay->partial, out);
}

/* Replaces what follows `start` in the buffer by the image, its size halved so many times, if
 * that fits. */
static bool try_size(Underlay *underlay, Region region, unsigned halvings, size_t start,
                     size_t limit, Buffer *out)
{
    Bitmap *bitmap = &underlay->bitmap;
    if (halvings > 0) {
        const CellSize cell = {bitmap->cell.width >> halvings,
                               size_max(1, bitmap->cell.height >> halvings)};
        if (!bitmap_resample(&underlay->spare, bitmap, cell)) {
            out->failed = true;
            return false;
        }
        bitmap = &underlay->spare;
    }
    const size_t before = out->length;
    encode_region(underlay, bitmap, region, underlay->top_layer + 1, out);
    const size_t length = out->length - before;
    if (length > limit) {
        out->length = before;
        return false;
    }
    if (before > start) {
        memmove(out->bytes + start, out->bytes + before, length);
        out->length = start + length;
    }
    return true;
}

/* Works up from the smallest size, so that little is encoded in vain. */
static bool show_largest_that_fits(Underlay *underlay, size_t limit, Buffer *out)
{
    const Region region = bounds_of(&underlay->cells, 0, underlay->bitmap.rows);
    const size_t start = out->length;
    unsigned halvings = 0;
    while (limit != SIZE_MAX && underlay->bitmap.cell.width >> (halvings + 1) >= NARROWEST_CELL) {
        halvings++;
    }
    if (!try_size(underlay, region, halvings, start, limit, out)) {
        return false;
    }
    while (halvings > 0 && try_size(underlay, region, halvings - 1, start, limit, out)) {
        halvings--;
    }
    underlay->rows_shown = halvings == 0 ? underlay->bitmap.rows : 0;
    record_region(underlay, region);
    underlay_remove(underlay, out);
    open_layer(underlay);
    writer_write(underlay->writer, &underlay->cells, out);
    return true;
}

static BitmapSettings settings_for(const Capabilities *capabilities, const Pixels *pixels,
                                   const Grid *grid)
{
    /* Sixel in the last row would scroll the screen. */
    const size_t spared = pixels->protocol == PIXELS_SIXEL && grid->rows > 0;
    return (BitmapSettings){
        .rows = grid->rows - spared,
        .on_screen = {(size_t)capabilities->cell_width, (size_t)capabilities->cell_height},
        .sixel_colors = capabilities->sixel_colors,
    };
}

bool underlay_show(Underlay *underlay, const Pixels *pixels, const Grid *grid, size_t limit,
                   Buffer *out)
{
    const BitmapSettings settings = settings_for(underlay->capabilities, pixels, grid);
    if (!bitmap_prepare(&underlay->spare, pixels, grid, settings)) {
        out->failed = true;
        return true;
    }
    const Bitmap old = underlay->bitmap;
    underlay->bitmap = underlay->spare;
    underlay->spare = old;
    if (!mark_cells(underlay, pixels, grid)) {
        underlay_forget(underlay);
        out->failed = true;
        return true;
    }
    if (bitmap_equal(&underlay->bitmap, &old)) {
        write_partial(underlay, out);
        return true;
    }
    underlay->rows_shown = 0;
    underlay->strip_rows = 1;
    return show_largest_that_fits(underlay, limit, out);
}

bool underlay_as_cells(Underlay *underlay, const Pixels *pixels, Grid *grid)
{
    const Capabilities *capabilities = underlay->capabilities;
    const FitSettings settings = {
        .glyphs = capabilities->blocks && capabilities->colors != COLORS_NONE ? GLYPHS_BLOCKS
                                                                              : GLYPHS_ASCII,
        .colors = capabilities->colors,
        .background = pixels->background,
        .paint_background = pixels->paint_background,
        .moving = true,
    };
    const Sampling sampling = fit_sampling(&settings);
    const Grid *cells = &underlay->cells;
    underlay->fitter = underlay->fitter != NULL ? underlay->fitter : fitter_create(NULL);
    if (underlay->fitter == NULL || !grid_copy(grid, cells) ||
        !bitmap_resample(&underlay->spare, &underlay->bitmap,
                         (CellSize){sampling.across, sampling.down}) ||
        !fitter_fit(underlay->fitter, &settings, &underlay->spare.image, grid, &(Interrupt){0})) {
        return false;
    }
    for (size_t i = 0; i < cells->columns * cells->rows; i++) {
        if ((cells->cells[i].attributes & CELL_IMAGE) == 0) {
            grid->cells[i] = cells->cells[i];
        }
    }
    return true;
}

bool underlay_is_complete(const Underlay *underlay)
{
    return underlay->rows_shown >= underlay->bitmap.rows;
}

void underlay_show_strip(Underlay *underlay, size_t budget, Buffer *out)
{
    const size_t rows = underlay->bitmap.rows;
    const Region rest = bounds_of(&underlay->cells, underlay->rows_shown, rows);
    const size_t end = size_min(rest.row + underlay->strip_rows, rest.row + rest.rows);
    const Region strip = bounds_of(&underlay->cells, rest.row, end);
    const size_t start = out->length;
    if (underlay->rows_shown == 0) {
        open_layer(underlay);
    }
    encode_region(underlay, &underlay->bitmap, strip, underlay->top_layer, out);
    record_region(underlay, strip);
    underlay->rows_shown = end < rest.row + rest.rows ? end : rows;
    write_partial(underlay, out);
    if (underlay_is_complete(underlay) && underlay->top_layer > 0) {
        remove_layers(underlay, underlay->top_layer - 1, out);
    }
    const double scale = (double)budget / (double)size_max(1, out->length - start);
    underlay->strip_rows =
        (size_t)clamp((double)strip.rows * scale, 1, 2 * (double)size_max(1, strip.rows));
}

void underlay_remove(Underlay *underlay, Buffer *out)
{
    remove_layers(underlay, underlay->top_layer, out);
}

void underlay_forget(Underlay *underlay)
{
    underlay->bitmap.protocol = PIXELS_NONE;
    underlay->bitmap.rows = 0;
}
