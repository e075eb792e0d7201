#include "term/print.h"

#include "term/bitmap.h"
#include "term/pen.h"

#define SAVE_CURSOR "\0337"
#define RESTORE_CURSOR "\0338"

/* Printed output is also read by file managers, and lf knows only part of SGR. */
static Pen printing_pen(void)
{
    Pen pen;
    pen_init(&pen, NULL);
    pen.resets = true;
    return pen;
}

void print_styled(const Grid *grid, Buffer *out)
{
    Pen pen = printing_pen();
    for (size_t row = 0; row < grid->rows; row++) {
        const Cell *cells = grid_row(grid, row);
        size_t end = grid->columns;
        while (end > 0 && cell_is_bare(&cells[end - 1])) {
            end--;
        }
        for (size_t column = 0; column < end; column++) {
            if (cells[column].glyph != GLYPH_CONTINUATION) {
                pen_write(&pen, &cells[column], out);
            }
        }
        pen_lift(&pen, out);
        buffer_add_text(out, "\n");
    }
}

/* To a count of 0 a terminal moves by one. */
static void move_by(size_t count, char direction, Buffer *out)
{
    if (count > 0) {
        buffer_printf(out, "\033[%zu%c", count, direction);
    }
}

static bool has_labels(const Grid *labels)
{
    for (size_t i = 0; labels != NULL && i < labels->columns * labels->rows; i++) {
        if (!cell_shows_pixels(&labels->cells[i])) {
            return true;
        }
    }
    return false;
}

/* Steps over the image, which a blank would erase. */
static void print_label_row(const Grid *labels, size_t row, Buffer *out)
{
    Pen pen = printing_pen();
    const Cell *cells = grid_row(labels, row);
    size_t gap = 0;
    for (size_t column = 0; column < labels->columns; column++) {
        if (cell_shows_pixels(&cells[column])) {
            gap++;
        } else if (cells[column].glyph != GLYPH_CONTINUATION) {
            move_by(gap, 'C', out);
            pen_write(&pen, &cells[column], out);
            gap = 0;
        }
    }
    pen_lift(&pen, out);
}

/* Terminals disagree on where an image leaves the cursor. So this scrolls first to make room, and
 * then reaches each part from the saved corner. */
static void print_in_parts(Bitmap *bitmap, Region box, const Grid *labels, Buffer *out)
{
    for (size_t row = 0; row < box.rows; row++) {
        buffer_add_text(out, "\n");
    }
    move_by(box.rows, 'A', out);
    buffer_add_text(out, SAVE_CURSOR);
    for (Region tile = {0}; bitmap_next_tile(bitmap, box, &tile);) {
        move_by(tile.row, 'B', out);
        move_by(tile.column, 'C', out);
        bitmap_encode(bitmap, tile, 0, out);
        buffer_add_text(out, RESTORE_CURSOR);
    }
    for (size_t row = 0; row < box.rows; row++) {
        if (labels != NULL && row < labels->rows) {
            print_label_row(labels, row, out);
        }
        buffer_add_text(out, "\n");
    }
}

void print_pixels(const Pixels *pixels, const Grid *labels, Buffer *out)
{
    const Region box = {0, 0, pixels->columns, pixels->rows};
    const BitmapSettings settings = {.rows = pixels->rows, .printed = true};
    Bitmap bitmap = {0};
    Region tile = {0};
    if (!bitmap_prepare(&bitmap, pixels, labels, settings)) {
        out->failed = true;
    } else if (bitmap_next_tile(&bitmap, box, &tile) && tile.columns == box.columns &&
               tile.rows == box.rows && !has_labels(labels)) {
        /* The bare image is what file managers expect of a previewer. */
        bitmap_encode(&bitmap, box, 0, out);
        buffer_add_text(out, "\n");
    } else {
        print_in_parts(&bitmap, box, labels, out);
    }
    bitmap_free(&bitmap);
}
