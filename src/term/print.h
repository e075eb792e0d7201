/* One picture as a stream of bytes for a pipe, a file or the shell's screen. It needs no TERM and
 * never leaves its box. A lack of memory shows in the buffer's `failed`. */
#ifndef TTYMESH_TERM_PRINT_H
#define TTYMESH_TERM_PRINT_H

#include "base/buffer.h"
#include "cells/grid.h"
#include "term/pixels.h"

/* A line of UTF-8 for each row, without trailing blanks. SGR appears only where cells have colours
 * or attributes, in the cells' own depth, and is reset before the line ends. */
void print_styled(const Grid *grid, Buffer *out);

/* Draws at the cursor, which is in the first column, and leaves it on the line below the box.
 * `labels` may be NULL; its cells that are not blank are written over the image. */
void print_pixels(const Pixels *pixels, const Grid *labels, Buffer *out);

#endif
