/* Lines and dots in the mosaic modes. Least squared error would break them into blobs of uneven
 * weight, so here halves, quadrants or sextants are switched on like pixels, in one colour. */
#ifndef TTYMESH_CELLS_TILES_H
#define TTYMESH_CELLS_TILES_H

#include "cells/canvas.h"

/* Whether the cell holds nothing thicker than a line. */
bool tiles_suit(const Canvas *canvas, size_t column, size_t row);

Cell tiles_cell(const Canvas *canvas, size_t column, size_t row);

#endif
