/* Fills a z-buffer with all of a mesh's primitives, on all threads. */
#ifndef TTYMESH_RENDER_VISIBILITY_H
#define TTYMESH_RENDER_VISIBILITY_H

#include "render/render.h"

/* So many pictures are drawn straight from the mesh, which is enough for a printed sheet of views.
 * One more shows that the model is being moved, and that clusters will repay their making. */
enum { VISIBILITY_STREAMED_PICTURES = 4 };

/* A mesh of fewer triangles is always drawn straight. */
enum { VISIBILITY_FEWEST_TO_SWEEP = 8192 };

/* Holds scratch memory, and what is derived from the mesh. It borrows the mesh and the pool. */
typedef struct Visibility Visibility;

/* NULL if out of memory. */
Visibility *visibility_create(const Mesh *mesh, Pool *pool);
void visibility_destroy(Visibility *visibility);

/* Makes the clusters now, if the mesh gains by them. */
void visibility_prepare(Visibility *visibility, Interrupt interrupt);

/* Sizes the z-buffer, and gives it exactly what the plain pipeline would. The scene may be
 * up to 65000 samples a side, and 2^28 in all. */
RenderResult visibility_draw(Visibility *visibility, const Scene *scene, ZBuffer *zbuffer);

TriangleCounts visibility_count(Visibility *visibility, const Scene *scene);

#endif
