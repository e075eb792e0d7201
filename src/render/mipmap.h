/* A texture at ever smaller sizes, so that a sample sees the mean of all the texels that it covers
 * and not whichever one it happens to hit. */
#ifndef TTYMESH_RENDER_MIPMAP_H
#define TTYMESH_RENDER_MIPMAP_H

#include "base/pool.h"
#include "mesh/mesh.h"
#include "render/srgb.h"

/* Level 0 is the texture, which is borrowed. Each further one is half as wide and as high, down to
 * a single texel, which comes twice so that the last level too has a next one to blend with. */
typedef struct {
    Image *levels;
    size_t level_count;
    Float3 size; /* the texture's width and height, and the first level with a single texel */
} Mipmap;

/* False if out of memory; the mipmap is then zeroed. */
bool mipmap_create(Mipmap *mipmap, const Image *texture, const Srgb *srgb, Pool *pool);
void mipmap_free(Mipmap *mipmap);

#endif
