/* Which side of each triangle is the outside of the model, even where the file has it wrong. */
#ifndef TTYMESH_MESH_WINDING_H
#define TTYMESH_MESH_WINDING_H

#include "mesh/edges.h"

/* For each triangle, whether its front faces inwards. A part that is wound one way throughout may
 * be a cavity, and is only turned with the whole model; without `edges` all parts are taken for
 * such. The caller frees the array; NULL if out of memory. */
bool *winding_find_reversed(const Mesh *mesh, const Edges *edges);

#endif
