/* From the viewer's state to a screenful: the picture in cells or pixels, with its panels. */
#ifndef TTYMESH_APP_PAINTER_H
#define TTYMESH_APP_PAINTER_H

#include "app/picture.h"
#include "base/buffer.h"
#include "cells/fit.h"
#include "term/pixels.h"

/* Zero-initialise to start, and reuse it from frame to frame. */
typedef struct {
    Grid grid;     /* the whole screen */
    Pixels pixels; /* what lies under the grid, for sixel and kitty */
    double fit_seconds;

    Picture picture;
    Fitter *fitter;
} Painter;

/* A moving frame takes fewer samples. Unless it is done, the grid and pixels are not to be shown.
 */
RenderResult painter_paint(Painter *painter, const Viewer *viewer, bool moving,
                           Interrupt interrupt);

/* The point of the surface that the last painting shows in a cell, if there is one. */
bool painter_pick(const Painter *painter, size_t column, size_t row, Vec3 *point);

/* Appends the last painting as --print writes it. */
void painter_print(const Painter *painter, Buffer *out);

/* Paints one still frame and appends it. False if out of memory. */
bool painter_print_once(const Viewer *viewer, Buffer *out);

void painter_free(Painter *painter);

#endif
