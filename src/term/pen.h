/* Writes cells one after another, changing colours and attributes only where they differ. */
#ifndef TTYMESH_TERM_PEN_H
#define TTYMESH_TERM_PEN_H

#include "base/buffer.h"
#include "cells/grid.h"
#include "term/terminfo.h"

/* The attributes that show. */
enum { PEN_ATTRIBUTES = CELL_BOLD | CELL_REVERSE };

typedef struct {
    char digits[3];
    uint8_t length;
} ByteText;

typedef struct {
    CellColor foreground, background;
    uint32_t attributes;
} PenStyle;

typedef struct {
    PenStyle style;
    const Terminfo *terminfo; /* borrowed; NULL where the codes are those of ECMA-48 and xterm */
    bool resets; /* to get a default colour back, for readers that do not know SGR 39 and 49 */
    ByteText decimals[256];
} Pen;

/* The pen starts plain. `terminfo` may be NULL. */
void pen_init(Pen *pen, const Terminfo *terminfo);

void pen_write(Pen *pen, const Cell *cell, Buffer *out);

/* Returns to the default colours and no attributes; sends nothing if it is there already. */
void pen_lift(Pen *pen, Buffer *out);

/* The bytes that a colour adds to an SGR sequence, with its separator. */
size_t pen_color_cost(CellColor color);

/* A blank has no ink, so any foreground will do for it. */
static inline bool cell_has_ink(const Cell *cell)
{
    return cell->glyph != ' ' || (cell->attributes & CELL_REVERSE) != 0;
}

/* Whether the cell looks as if nothing had been written there. */
static inline bool cell_is_bare(const Cell *cell)
{
    return !cell_has_ink(cell) && cell->background == CELL_COLOR_DEFAULT;
}

static inline bool pen_suits(const Pen *pen, const Cell *cell)
{
    return cell->background == pen->style.background &&
           (cell->attributes & PEN_ATTRIBUTES) == pen->style.attributes &&
           (cell->foreground == pen->style.foreground || !cell_has_ink(cell));
}

#endif
