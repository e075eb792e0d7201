/* The styles that draw a mesh's edges or vertices. They go into a z-buffer of their own, under the
 * numbers of their triangles, and so are shaded just as the surface would be. */
#ifndef TTYMESH_RENDER_WIRE_H
#define TTYMESH_RENDER_WIRE_H

#include "render/render.h"
#include "render/trace.h"

typedef struct WireBlock WireBlock;

/* Serves one mesh, and owns its arrays. Zero-initialise to start. */
typedef struct {
    ZBuffer zbuffer; /* not in STYLE_EDGES, which only inks the solid's samples */
    uint8_t *ink;    /* for each sample; see Tracer */
    size_t ink_capacity;
    WireBlock *blocks;
} Wire;

/* If not, the style changes nothing for this mesh. */
bool wire_applies(const Mesh *mesh, const Scene *scene);

RenderResult wire_draw(Wire *wire, const Tracer *tracer, Pool *pool);
void wire_free(Wire *wire);

#endif
