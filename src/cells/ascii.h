/* Pictures of letters: strokes along the lines, and a ramp of tones between them. */
#ifndef TTYMESH_CELLS_ASCII_H
#define TTYMESH_CELLS_ASCII_H

#include "cells/canvas.h"

enum { RAMP_LONGEST = 256 };

typedef struct {
    uint32_t glyphs[RAMP_LONGEST]; /* least ink first */
    size_t count;
    bool is_users; /* then nothing else is drawn */
} Ramp;

/* Leaves out what is not one column wide, and leading blanks, which would make holes. Where
 * nothing remains, or `text` is NULL, it gives the built-in ramp. */
void ramp_parse(Ramp *ramp, const char *text);

/* The canvas has the samples that edge_find needs. */
Cell ascii_cell(const Canvas *canvas, const Ramp *ramp, size_t column, size_t row);

#endif
