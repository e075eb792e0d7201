/* The line that runs through a cell, if one does: an outline, a wire, or a step in tone. */
#ifndef TTYMESH_CELLS_EDGE_H
#define TTYMESH_CELLS_EDGE_H

#include "cells/canvas.h"

/* Odd, so that a cell has a middle row and column. The samples are nearly square. */
enum { EDGE_ACROSS = 5, EDGE_DOWN = 9 };

typedef struct {
    int samples;   /* that lie on it; 0 if there is no line, and then all but `interior` is 0 */
    bool interior; /* a step in tone, with no background near */
    bool isolated; /* nothing next to the cell is covered */
    bool crosses_middle_row, crosses_middle_column;
    float height;    /* of its centre: 0 at the cell's bottom, 1 at the top */
    float slope;     /* in degrees from the horizontal, -90 to 90; positive rises to the right */
    float coherence; /* 1 if all of it runs one way, 0 if it runs all ways alike */
} Edge;

/* The canvas has EDGE_ACROSS by EDGE_DOWN samples to a cell. */
Edge edge_find(const Canvas *canvas, size_t column, size_t row);

#endif
