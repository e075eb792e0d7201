/* A rectangle of colours: a texture, or the shaded samples that render hands to cells. */
#ifndef TTYMESH_BASE_IMAGE_H
#define TTYMESH_BASE_IMAGE_H

#include "base/color.h"

#include <stdbool.h>
#include <stddef.h>

/* Owns its pixels, which run top row first. Zero-initialise to start. */
typedef struct {
    size_t width, height;
    Rgba *pixels;
    size_t capacity; /* in pixels */
} Image;

/* Leaves the pixels undefined, and reuses the memory where it can. False if out of memory. */
bool image_resize(Image *image, size_t width, size_t height);
void image_free(Image *image);

static inline Rgba *image_row(const Image *image, size_t y)
{
    return image->pixels + y * image->width;
}

#endif
