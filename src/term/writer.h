/* Keeps a shadow of the screen, and writes the cells of a grid that differ from it. A lack of
 * memory shows in the buffer's `failed`. */
#ifndef TTYMESH_TERM_WRITER_H
#define TTYMESH_TERM_WRITER_H

#include "term/pen.h"

/* Beside the grid's attributes: the cell holds part of a sixel image, which writing would erase. */
enum { CELL_IMAGE = 1 << 16 };

typedef struct {
    const Terminfo *terminfo; /* borrowed; NULL for xterm's sequences */
    bool standard_moves;      /* cup and cuf are those of ECMA-48 */
    Pen pen;                  /* plain between calls */
    Grid screen;              /* what the terminal shows; empty while that is unknown */
} Writer;

void writer_init(Writer *writer, const Terminfo *terminfo);
void writer_free(Writer *writer);

/* Makes the screen show the grid: the three steps below in one. */
void writer_write(Writer *writer, const Grid *grid, Buffer *out);

/* Whether the screen is known, and of the grid's size. */
bool writer_is_prepared(const Writer *writer, const Grid *grid);

/* Clears the screen if it is not. False if out of memory. */
bool writer_prepare(Writer *writer, const Grid *grid, Buffer *out);

/* Appends what makes the screen show the grid, in reading order, and stops short of adding more
 * than `limit` bytes. Returns the number of cells dealt with. The shadow is left as it is, so the
 * caller may take the bytes back. */
size_t writer_encode(Writer *writer, const Grid *grid, size_t limit, Buffer *out);

/* Records that the bytes for the first `count` cells were sent. */
void writer_commit(Writer *writer, const Grid *grid, size_t count);

void writer_forget(Writer *writer);

/* Appends an absolute move. */
void writer_move(const Writer *writer, size_t row, size_t column, Buffer *out);

#endif
