/* DEC's sixel graphics: bands six pixels high, each painted in one pass for each of its colours. */
#ifndef TTYMESH_TERM_SIXEL_H
#define TTYMESH_TERM_SIXEL_H

#include "base/buffer.h"
#include "term/pixels.h"
#include "term/quantize.h"

enum { SIXEL_BAND = 6, SIXEL_LARGEST_SIDE = 1000 /* xterm cuts off what is larger */ };

/* Appends one image: the crop, stretched to `width` by `height` pixels. Clear pixels leave the
 * screen as it is. */
void sixel_encode(const IndexedImage *image, Crop crop, size_t width, size_t height, Buffer *out);

#endif
