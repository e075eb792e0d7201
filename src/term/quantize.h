/* Reduces an image to a palette of its own, by cutting its cloud of colours into boxes. */
#ifndef TTYMESH_TERM_QUANTIZE_H
#define TTYMESH_TERM_QUANTIZE_H

#include "base/image.h"

enum { MOST_QUANTIZED_COLORS = 255, INDEX_CLEAR = 255 /* for a pixel whose alpha is 0 */ };

/* Owns its indices, which run top row first. Zero-initialise to start. */
typedef struct {
    size_t width, height;
    uint8_t *indices;
    size_t capacity;
    Rgba palette[MOST_QUANTIZED_COLORS];
} IndexedImage;

/* Uses at most `colors` entries, from 1 to MOST_QUANTIZED_COLORS. False if out of memory. */
bool quantize(IndexedImage *indexed, const Image *image, size_t colors);
void indexed_image_free(IndexedImage *indexed);

#endif
