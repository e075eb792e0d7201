#include "term/writer.h"

#include "term/decimal.h"

#include <string.h>

enum {
    LONGEST_MOVE = 2 * LONGEST_DECIMAL + 4,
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
    at = decimal_put(at, first);
    if (second > 0) {
        *at++ = ';';
        at = decimal_put(at, second);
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
    size_t usable; /* the columns that may be written */
    const Cell *cells, *shown;
    size_t cursor; /* its column, or NOWHERE */
} RowOutput;

static inline bool has_changed(const RowOutput *line, size_t column)
{
    return memcmp(&line->cells[column], &line->shown[column], sizeof(Cell)) != 0;
}

static void move_to(const RowOutput *line, size_t column)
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

/* Whether a blank may bear a speck of its neighbour's glyph. xterm lets a glyph overhang its cell
 * where the next is drawn with it, and replacing the glyph does not remove that. */
static inline bool is_smudged(const RowOutput *line, size_t blank, size_t neighbour)
{
    const Cell *shown = line->shown;
    return shown[neighbour].glyph != ' ' && shown[blank].glyph == ' ' &&
           shown[blank].background == shown[neighbour].background && shown[blank].attributes == 0 &&
           !has_changed(line, blank);
}

/* Writes a character that has changed, with the smudged blanks beside it. Returns their end. */
static inline size_t write_character(RowOutput *line, size_t column)
{
    static const Cell BLANK = {.glyph = ' '};
    Pen *pen = &line->writer->pen;
    const Cell *cells = line->cells;
    const bool with_left =
        column > 0 && line->cursor != column && is_smudged(line, column - 1, column);
    if (line->cursor != column - with_left) {
        move_to(line, column - with_left);
    }
    if (with_left) {
        pen_write(pen, &cells[column - 1], line->out);
    }
    size_t end = column + 1;
    if (end < line->columns && cells[end].glyph == GLYPH_CONTINUATION) {
        pen_write(pen, end < line->usable ? &cells[column] : &BLANK, line->out);
        line->cursor = NOWHERE; /* the terminal may disagree about the width */
        return end + 1;
    }
    pen_write(pen, &cells[column], line->out);
    if (end < line->usable && is_smudged(line, end, column)) {
        pen_write(pen, &cells[end++], line->out);
    }
    line->cursor = end;
    return end;
}

/* Returns the number of cells dealt with. */
static size_t encode_line(RowOutput *line)
{
    Pen *pen = &line->writer->pen;
    for (size_t column = 0; column < line->usable;) {
        if (!has_changed(line, column)) {
            column++;
            continue;
        }
        const size_t length = line->out->length;
        const PenStyle style = pen->style;
        const size_t start =
            column - (column > 0 && line->cells[column].glyph == GLYPH_CONTINUATION);
        column = write_character(line, start);
        if (line->out->length > line->full) {
            line->out->length = length;
            pen->style = style;
            return start;
        }
    }
    return line->columns;
}

size_t writer_encode(Writer *writer, const Grid *grid, size_t limit, Buffer *out)
{
    const size_t room = limit > LONGEST_LIFT ? limit - LONGEST_LIFT : 0;
    const bool scrolls = writer->terminfo != NULL && writer->terminfo->last_cell_scrolls;
    RowOutput line = {
        .writer = writer,
        .out = out,
        .full = room > SIZE_MAX - out->length ? SIZE_MAX : out->length + room,
        .columns = grid->columns,
    };
    size_t done = 0;
    for (; line.row < grid->rows && grid->columns > 0; line.row++) {
        line.cells = grid_row(grid, line.row);
        line.cursor = NOWHERE;
        line.shown = grid_row(&writer->screen, line.row);
        line.usable = grid->columns - (scrolls && line.row + 1 == grid->rows);
        const size_t count = encode_line(&line);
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
