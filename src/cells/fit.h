/* From shaded samples to a glyph and two colours for each cell. */
#ifndef TTYMESH_CELLS_FIT_H
#define TTYMESH_CELLS_FIT_H

#include "base/image.h"
#include "base/interrupt.h"
#include "base/pool.h"
#include "cells/grid.h"

typedef enum { GLYPHS_ASCII, GLYPHS_HALF, GLYPHS_BLOCKS, GLYPHS_BRAILLE, GLYPHS_SEXTANT } Glyphs;
typedef enum { COLORS_NONE, COLORS_16, COLORS_256, COLORS_TRUE } ColorDepth;

typedef struct {
    Glyphs glyphs;
    ColorDepth colors;
    Rgba background;       /* the terminal's own as far as it is known, or the one to paint */
    bool paint_background; /* otherwise what the model leaves bare gets the default colour */
    const char *ramp;      /* ASCII's tones in UTF-8, least ink first; NULL for the built-in ones */
    bool line_art;         /* the picture is wires or dots rather than surfaces */
    bool moving;           /* trade samples for speed */
    bool short_blocks;     /* the font's blocks stop short of the cell's bottom, as in xterm */
} FitSettings;

/* How the picture must be rendered for some settings. */
typedef struct {
    size_t across, down;          /* samples to a cell */
    double pen_width, pen_height; /* the thinnest line that shows well, in samples */
} Sampling;

/* Holds tables of glyphs and palettes, each made when first needed. It borrows the pool. */
typedef struct Fitter Fitter;

/* NULL if out of memory. */
Fitter *fitter_create(Pool *pool);
void fitter_destroy(Fitter *fitter);

Sampling fit_sampling(const FitSettings *settings);

/* Fills the cells that the image covers, from the grid's top left; its size is whole cells of
 * fit_sampling(), and its alpha is coverage. False if interrupted or out of memory. */
bool fitter_fit(Fitter *fitter, const FitSettings *settings, const Image *image, Grid *grid,
                const Interrupt *interrupt);

/* The nearest colour that the depth has, for text. */
CellColor fit_color(ColorDepth colors, Rgba color);

#endif
