/* Pictures as PNG files, in memory. */
#ifndef TTYMESH_APP_PNG_H
#define TTYMESH_APP_PNG_H

#include "base/buffer.h"
#include "base/image.h"

/* Appends the image to `file` as 8-bit sRGB with alpha. Fails in a build without libpng. */
bool png_encode(const Image *image, Buffer *file, Error *error);

#endif
