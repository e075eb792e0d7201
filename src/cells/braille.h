/* Pictures of 2x4 dots to a cell: lines dot for dot, and surfaces stippled. */
#ifndef TTYMESH_CELLS_BRAILLE_H
#define TTYMESH_CELLS_BRAILLE_H

#include "cells/canvas.h"

Cell braille_cell(const Canvas *canvas, size_t column, size_t row);

#endif
