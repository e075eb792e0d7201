#include "term/print.h"

#include "term/pen.h"

static void print_rows(const Grid *grid, bool styled, Buffer *out)
{
    Pen pen;
    pen_init(&pen, NULL);
    for (size_t row = 0; row < grid->rows; row++) {
        const Cell *cells = grid_row(grid, row);
        size_t end = grid->columns;
        while (end > 0 && (styled ? cell_is_bare(&cells[end - 1]) : cells[end - 1].glyph == ' ')) {
            end--;
        }
        for (size_t column = 0; column < end; column++) {
            const Cell plain = {.glyph = cells[column].glyph};
            if (plain.glyph != GLYPH_CONTINUATION) {
                pen_write(&pen, styled ? &cells[column] : &plain, out);
            }
        }
        pen_lift(&pen, out);
        buffer_add_text(out, "\n");
    }
}

void print_styled(const Grid *grid, Buffer *out)
{
    print_rows(grid, true, out);
}

void print_plain(const Grid *grid, Buffer *out)
{
    print_rows(grid, false, out);
}

void print_pixels(const Pixels *pixels, const Grid *labels, Buffer *out)
{
    (void)pixels;
    (void)labels;
    (void)out;
}
