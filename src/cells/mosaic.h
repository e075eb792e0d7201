/* The modes whose glyphs tile the cell (half, blocks and sextant): from a split to its colours. */
#ifndef TTYMESH_CELLS_MOSAIC_H
#define TTYMESH_CELLS_MOSAIC_H

#include "cells/shapes.h"

Cell mosaic_cell(const Canvas *canvas, const Split *split);

#endif
