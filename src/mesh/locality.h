/* An order of a mesh's triangles in which neighbours in space are neighbours in the list, whatever
 * order the file had. */
#ifndef TTYMESH_MESH_LOCALITY_H
#define TTYMESH_MESH_LOCALITY_H

#include "base/interrupt.h"
#include "base/pool.h"
#include "base/range.h"
#include "mesh/mesh.h"

enum { LOCALITY_MOST_PARTS = 1 << 15 };

/* Called on any thread with the part of the order that lies in one cube of a coarse grid, as soon
 * as that part is final. */
typedef void LocalityVisit(void *context, Range part);

/* Fills `order`, one item for each triangle, along a Morton curve. False if interrupted or out of
 * memory. */
bool locality_sort(const Mesh *mesh, Pool *pool, Interrupt interrupt, uint32_t *order,
                   LocalityVisit *visit, void *context);

#endif
