#include "term/writer.h"

#include "term/number.h"

#include <string.h>

enum {
    LONGEST_MOVE = 2 * LONGEST_NUMBER + 4,
    LONGEST_LIFT = 8,
    REWRITTEN_GAP = 3, /* cells; moving over them takes four bytes */
};

#define NOWHERE SIZE_MAX

void writer_init(Writer *writer, const Terminfo *terminfo)
{
    *writer = (Writer){
        .terminfo = terminfo,
        .standard_moves = terminfo == NULL || (strcmp(terminfo->move, "\033[%i%p1%d;%p2%dH") == 0 &&
                                               strcmp(terminfo->move_right, "\033[%p1%dC") == 0),
    };
    pen_init(&writer->pen, terminfo);
}

void writer_free(Writer *writer)
{
    grid_free(&writer->screen);
}

/* CSI first ; second final, without a second parameter of 0. Ten times as fast as terminfo. */
static void add_sequence(Buffer *out, size_t first, size_t second, char final)
{
    char *at = buffer_room(out, LONGEST_MOVE);
    if (at == NULL) {
        return;
    }
    *at++ = '\033';
    *at++ = '[';
    at = put_number(at, first);
    if (second > 0) {
        *at++ = ';';
        at = put_number(at, second);
    }
    *at++ = final;
    out->length = (size_t)(at - out->bytes);
}

void writer_move(const Writer *writer, size_t row, size_t column, Buffer *out)
{
    if (writer->standard_moves) {
        add_sequence(out, row + 1, column + 1, 'H');
    } else {
        terminfo_expand(out, writer->terminfo->move, (int)row, (int)column);
    }
}

static bool is_cheap_to_rewrite(const Pen *pen, const Cell *cells, size_t count)
{
    bool cheap = count <= REWRITTEN_GAP;
    for (size_t i = 0; cheap && i < count; i++) {
        cheap = cells[i].glyph >= ' ' && cells[i].glyph <= '~' && pen_suits(pen, &cells[i]) &&
                (cells[i].attributes & CELL_IMAGE) == 0;
    }
    return cheap;
}

/* One row on its way to the screen. */
typedef struct {
    Writer *writer;
    Buffer *out;
    size_t full; /* the length that `out` must not pass */
    size_t row, columns;
    const Cell *cells;
    size_t cursor; /* its column, or NOWHERE */
} Line;

static void move_to(const Line *line, size_t column)
{
    Writer *writer = line->writer;
    const size_t gap = column - line->cursor;
    if (line->cursor == NOWHERE ||
        (!writer->standard_moves && writer->terminfo->move_right[0] == '\0')) {
        writer_move(writer, line->row, column, line->out);
    } else if (is_cheap_to_rewrite(&writer->pen, line->cells + line->cursor, gap)) {
        for (size_t i = line->cursor; i < column; i++) {
            pen_write(&writer->pen, &line->cells[i], line->out);
        }
    } else if (writer->standard_moves) {
        add_sequence(line->out, gap, 0, 'C');
    } else {
        terminfo_expand(line->out, writer->terminfo->move_right, (int)gap, 0);
    }
}

/* False, with nothing written, if there is no room for it. */
static inline bool write_cell(Line *line, size_t column, const Cell *cell)
{
    Pen *pen = &line->writer->pen;
    const size_t length = line->out->length;
    const Cell before = {' ', pen->foreground, pen->background, pen->attributes};
    if (line->cursor != column) {
        move_to(line, column);
    }
    pen_write(pen, cell, line->out);
    line->cursor = column + 1;
    if (line->out->length <= line->full) {
        return true;
    }
    line->out->length = length;
    pen->foreground = before.foreground;
    pen->background = before.background;
    pen->attributes = before.attributes;
    return false;
}

/* Returns the number of cells dealt with. Those from `usable` on must not be written. */
static size_t encode_line(Line *line, size_t usable)
{
    static const Cell BLANK = {.glyph = ' '};
    const Cell *cells = line->cells;
    const Cell *shown = grid_row(&line->writer->screen, line->row);
    for (size_t column = 0; column < usable; column++) {
        if (memcmp(&cells[column], &shown[column], sizeof(Cell)) == 0) {
            continue;
        }
        const size_t start = column - (column > 0 && cells[column].glyph == GLYPH_CONTINUATION);
        const bool wide = start + 1 < line->columns && cells[start + 1].glyph == GLYPH_CONTINUATION;
        if (!write_cell(line, start, wide && start + 1 == usable ? &BLANK : &cells[start])) {
            return start;
        }
        if (wide) {
            column = start + 1;
            line->cursor = NOWHERE; /* the terminal may disagree about the width */
        }
    }
    return line->columns;
}

size_t writer_encode(Writer *writer, const Grid *grid, size_t limit, Buffer *out)
{
    const size_t room = limit > LONGEST_LIFT ? limit - LONGEST_LIFT : 0;
    const bool scrolls = writer->terminfo != NULL && writer->terminfo->last_cell_scrolls;
    Line line = {
        .writer = writer,
        .out = out,
        .full = room > SIZE_MAX - out->length ? SIZE_MAX : out->length + room,
        .columns = grid->columns,
    };
    size_t done = 0;
    for (; line.row < grid->rows && grid->columns > 0; line.row++) {
        line.cells = grid_row(grid, line.row);
        line.cursor = NOWHERE;
        const bool spare_last = scrolls && line.row + 1 == grid->rows;
        const size_t count = encode_line(&line, grid->columns - spare_last);
        done += count;
        if (count < grid->columns) {
            break;
        }
    }
    pen_lift(&writer->pen, out);
    return done;
}

void writer_commit(Writer *writer, const Grid *grid, size_t count)
{
    if (count > 0) {
        memcpy(writer->screen.cells, grid->cells, count * sizeof(Cell));
    }
}

bool writer_is_prepared(const Writer *writer, const Grid *grid)
{
    return writer->screen.columns == grid->columns && writer->screen.rows == grid->rows;
}

bool writer_prepare(Writer *writer, const Grid *grid, Buffer *out)
{
    if (writer_is_prepared(writer, grid)) {
        return true;
    }
    if (!grid_resize(&writer->screen, grid->columns, grid->rows)) {
        out->failed = true;
        return false;
    }
    /* Many terminals clear in the current background colour. */
    buffer_add_text(out, writer->terminfo != NULL ? writer->terminfo->plain : "\033[0m");
    buffer_add_text(out, writer->terminfo != NULL ? writer->terminfo->clear : "\033[H\033[2J");
    return true;
}

void writer_write(Writer *writer, const Grid *grid, Buffer *out)
{
    if (writer_prepare(writer, grid, out)) {
        writer_commit(writer, grid, writer_encode(writer, grid, SIZE_MAX, out));
    }
}

void writer_forget(Writer *writer)
{
    writer->screen.columns = 0;
    writer->screen.rows = 0;
}
