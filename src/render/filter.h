/* Reading colours from textures. They repeat, and (0, 0) is the bottom left. */
#ifndef TTYMESH_RENDER_FILTER_H
#define TTYMESH_RENDER_FILTER_H

#include "render/fragments.h"
#include "render/mipmap.h"

/* For each lane of a batch, a texture and the coordinates of a triangle's three corners in it. */
typedef struct {
    const Mipmap *mipmap[BATCH_SIZE];
    Vectors u, v;
} Mapping;

/* OpenGL's trilinear filter, but that holes lend no colour. Every lane needs a mipmap. */
void filter_trilinear(const Mapping *mapping, const Fragments *batch, Rgba colors[BATCH_SIZE]);

/* The texel that holds the point. */
Rgba filter_nearest(const Image *image, TexCoord at);

#endif
