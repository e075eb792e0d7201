/* The viewer's picture in square pixels, as the bytes of an image file. */
#ifndef TTYMESH_APP_SNAPSHOT_H
#define TTYMESH_APP_SNAPSHOT_H

#include "app/viewer.h"
#include "base/buffer.h"

/* Anti-aliased and opaque, on the viewer's background. */
bool snapshot_png(const Viewer *viewer, size_t width, size_t height, Buffer *out, Error *error);

/* The z-buffer: window depth at each pixel's centre. */
bool snapshot_pfm(const Viewer *viewer, size_t width, size_t height, Buffer *out, Error *error);

#endif
