/* A picture of real pixels, for terminals that can show one. */
#ifndef TTYMESH_TERM_PIXELS_H
#define TTYMESH_TERM_PIXELS_H

#include "base/image.h"

typedef enum { PIXELS_NONE, PIXELS_SIXEL, PIXELS_KITTY } PixelProtocol;

typedef struct {
    PixelProtocol protocol; /* the rest means nothing for PIXELS_NONE */
    const Image *image;     /* of any size: it is scaled to the cells; alpha is coverage */
    size_t columns, rows;   /* the cells that it covers, from the top left */
    Rgba background;        /* the terminal's own as far as it is known, or the one to paint */
    bool paint_background;  /* otherwise the terminal's own shows where nothing is drawn */
} Pixels;

/* Part of an image, in pixels from the top left. */
typedef struct {
    size_t x, y, width, height;
} Crop;

#endif
