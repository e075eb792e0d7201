/* The indexed colours of terminals, and the search for the nearest. */
#ifndef TTYMESH_CELLS_PALETTE_H
#define TTYMESH_CELLS_PALETTE_H

#include "cells/grid.h"

/* The theme's colours, then a cube of 6x6x6, then a ramp of greys. */
enum { PALETTE_FIRST_CUBE = 16, PALETTE_FIRST_GREY = 232 };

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

static inline CellColor cell_color_rgb(Rgba color)
{
    return CELL_COLOR_RGB | (uint32_t)(color.r << 16 | color.g << 8 | color.b);
}

/* The strongest channel. */
static inline uint8_t palette_value(Rgba color)
{
    const uint8_t most = color.r > color.g ? color.r : color.g;
    return most > color.b ? most : color.b;
}

/* PALETTE_256 leaves out the first 16, since they cannot be known. */
typedef enum { PALETTE_16, PALETTE_256 } PaletteSize;

/* Two entries, of which a shade glyph shows 0, 1 or 2 quarters of `ink` and the rest of `paper`. */
typedef struct {
    uint8_t paper, ink, quarters;
} Blend;

uint8_t palette_nearest(PaletteSize size, Rgba color);

/* Remembers its searches. Any number of threads may use it at once. */
typedef struct Palette Palette;

/* NULL if out of memory. */
Palette *palette_create(PaletteSize size);
void palette_destroy(Palette *palette);

/* The nearest entry, and the nearest blend of two. Tinted colours are taken to five bits. */
uint8_t palette_match(Palette *palette, Rgba color);
Blend palette_blend(Palette *palette, Rgba color);

#endif
