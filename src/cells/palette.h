/* The indexed colours of terminals, and the search for the nearest. */
#ifndef TTYMESH_CELLS_PALETTE_H
#define TTYMESH_CELLS_PALETTE_H

#include "cells/grid.h"

/* From 16 on terminals agree. The first 16 are the theme's: these are typical values. */
Rgba palette_color(uint8_t index);

/* What a cell's colour looks like; `otherwise` stands for the terminal's default. */
static inline Rgba palette_resolve(CellColor color, Rgba otherwise)
{
    switch (color & CELL_COLOR_KIND) {
    case CELL_COLOR_RGB:
        return (Rgba){(uint8_t)(color >> 16), (uint8_t)(color >> 8), (uint8_t)color, 255};
    case CELL_COLOR_INDEXED:
        return palette_color((uint8_t)color);
    default:
        return otherwise;
    }
}

uint8_t palette_nearest_16(Rgba color);

/* Never one of the first 16. */
uint8_t palette_nearest_256(Rgba color);

#endif
