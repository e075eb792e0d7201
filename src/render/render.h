/* The pipeline from a mesh to shaded samples: first what is visible, then its colour. */
#ifndef TTYMESH_RENDER_RENDER_H
#define TTYMESH_RENDER_RENDER_H

#include "base/image.h"
#include "base/pool.h"
#include "mesh/mesh.h"
#include "render/scene.h"
#include "render/zbuffer.h"

/* Each triangle of the mesh is in exactly one of these. */
typedef struct {
    size_t accepted; /* wholly inside the view volume */
    size_t rejected; /* wholly outside one of its planes */
    size_t clipped;  /* neither, so handed to the clipper */
    size_t culled;   /* not rejected, but facing the way that Cull drops */
} TriangleCounts;

/* One finished picture. Zero-initialise to start, and reuse it from frame to frame. */
typedef struct {
    ZBuffer zbuffer;
    Image image; /* alpha is coverage: 0 where the background shows */
    double visibility_seconds, shading_seconds;
} Frame;

typedef enum { RENDER_DONE, RENDER_INTERRUPTED, RENDER_NO_MEMORY } RenderResult;

/* Holds what is derived from one mesh (clusters, normals, edges, mipmaps), each made when a
 * picture first needs it. It borrows the mesh and the pool. */
typedef struct Renderer Renderer;

/* NULL if out of memory. */
Renderer *renderer_create(const Mesh *mesh, Pool *pool);
void renderer_destroy(Renderer *renderer);

/* Optional, for an idle moment: derives now what a moving model would otherwise have to wait for.
 * If it is interrupted the work is lost; once done, it returns at once. */
void renderer_prepare(Renderer *renderer, Interrupt interrupt);

/* The frame depends on the mesh and the scene alone: not on the threads, nor on earlier frames. */
RenderResult renderer_draw(Renderer *renderer, const Scene *scene, Frame *frame);

/* Sorts the triangles as the clipper does, without drawing them. */
TriangleCounts renderer_count(Renderer *renderer, const Scene *scene);

void frame_free(Frame *frame);

#endif
