/* Drawing a mesh in the file's order, through the sieve. It reads the whole mesh for each picture,
 * but needs no preparation. */
#ifndef TTYMESH_RENDER_STREAM_H
#define TTYMESH_RENDER_STREAM_H

#include "render/pass.h"

/* Scratch memory for one mesh. Zero-initialise to start. */
typedef struct {
    Gap *gaps;
    ZBuffer spare_layers; /* each row holds a whole layer */
} Stream;

/* False if out of memory. */
bool stream_draw(Stream *stream, Pass *pass);

/* The pass needs no z-buffer. */
TriangleCounts stream_count(Stream *stream, Pass *pass);

/* The stream may be used again. */
void stream_free(Stream *stream);

#endif
