/* Made-up pictures, fitted to cells. A failure here fails the test. */
#ifndef TTYMESH_TESTS_SUPPORT_FITTING_H
#define TTYMESH_TESTS_SUPPORT_FITTING_H

#include "cells/fit.h"

#define OPAQUE(r, g, b) ((Rgba){r, g, b, 255})

/* The colour at a point, in cells from the top left. */
typedef Rgba Pattern(const void *context, double x, double y);

typedef struct {
    Pattern *pattern;
    const void *context;
    size_t columns, rows;
} Drawing;

/* `context` is an Rgba. */
Rgba pattern_flat(const void *context, double x, double y);

/* Samples the drawing as the settings ask. The caller frees the image. */
Image drawing_sample(Drawing drawing, const FitSettings *settings);

/* The caller frees the grid. */
Grid drawing_fit(Drawing drawing, const FitSettings *settings);

/* The one cell of a picture that is one cell large. */
Cell pattern_fit(Pattern *pattern, const void *context, const FitSettings *settings);

#endif
