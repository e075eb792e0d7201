/* A texture at ever smaller sizes, so that a sample sees the mean of all the texels that it covers
 * and not whichever one it happens to hit. */
#ifndef TTYMESH_RENDER_MIPMAP_H
#define TTYMESH_RENDER_MIPMAP_H

#include "base/pool.h"
#include "mesh/mesh.h"
#include "render/srgb.h"

/* Level 0 is the texture, which is borrowed; each further one is half as wide and as high. */
typedef struct {
    Image *levels;
    size_t level_count;
} Mipmap;

/* False if out of memory; the mipmap is then zeroed. */
bool mipmap_create(Mipmap *mipmap, const Image *texture, const Srgb *srgb, Pool *pool);
void mipmap_free(Mipmap *mipmap);

/* OpenGL's trilinear filter, but that holes lend no colour. `right` and `below` are where the next
 * samples fall. */
Rgba mipmap_filter(const Mipmap *mipmap, TexCoord at, TexCoord right, TexCoord below);

/* The texel of the image that holds the point. */
Rgba mipmap_nearest(const Image *image, TexCoord at);

#endif
