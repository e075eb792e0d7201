/* Chooses what to write along a row, so that error + price * bytes is least.
 *
 * A cell can be left as it is for nothing, be painted with the pen's colours for a byte or three,
 * or get new colours for ten or twenty bytes each, which may then serve the cells after it. So the
 * choices depend on each other. This is Viterbi's search with the pen as its state, narrowed to
 * the few best pens at each cell. */
#ifndef TTYMESH_TERM_TRELLIS_H
#define TTYMESH_TERM_TRELLIS_H

#include "term/look.h"

enum { MOST_PAINTS = 8, TRELLIS_WIDTH = 10 };

/* A colour that the pen could take up. */
typedef struct {
    CellColor color;
    float bytes;
    Tone tone;
} Paint;

typedef struct {
    Paint paints[MOST_PAINTS];
    size_t count;
} Paints;

/* A cell of the screen that differs from the one that is wanted. */
typedef struct {
    size_t index; /* in the grid */
    Cell cell;
    CellLook look;
    float error_if_left; /* infinite if it must be written */
    Paints inks, papers;
} Change;

/* One way of dealing with a change. */
typedef struct {
    Cell cell; /* the pen afterwards, and the glyph that it wrote */
    bool written;
    uint8_t previous; /* among the steps of the change before */
} Step;

typedef struct {
    Step steps[TRELLIS_WIDTH];
} Stage;

/* Writes the chosen cells for `count` changes into `grid`; the others stay. `stages` is scratch,
 * one for each change. `price` is the squared error that a byte is worth. */
void trellis_search(const Change *changes, size_t count, float price, Stage *stages, Grid *grid);

#endif
