/* The styles that draw a mesh's edges or vertices. They go into a z-buffer of their own, under the
 * numbers of their triangles, and so are shaded just as the surface would be. */
#ifndef TTYMESH_RENDER_WIRE_H
#define TTYMESH_RENDER_WIRE_H

#include "mesh/edges.h"
#include "render/relief.h"
#include "render/render.h"

typedef struct WireBlock WireBlock;

/* Serves one mesh, and owns its arrays. Zero-initialise to start. */
typedef struct {
    ZBuffer zbuffer; /* not in STYLE_EDGES, which only marks the solid's samples */
    /* For each sample, how strongly a line shows there. Lines behind the surface have none. */
    uint8_t *ink;
    size_t ink_capacity;
    WireBlock *blocks;
} Wire;

typedef struct {
    const Mesh *mesh;
    const Edges *edges; /* found, if wire_needs_edges() */
    const Scene *scene;
    const ZBuffer *solid;
    const Relief *relief; /* of the solid */
} WireSubject;

/* If not, the style changes nothing for this mesh. */
bool wire_applies(const Mesh *mesh, const Scene *scene);
bool wire_needs_edges(const Mesh *mesh, const Scene *scene);

RenderResult wire_draw(Wire *wire, const WireSubject *subject);
void wire_free(Wire *wire);

#endif
