/* Finding the vertices that lie at exactly the same position; -0 counts as 0. */
#ifndef TTYMESH_MESH_WELD_H
#define TTYMESH_MESH_WELD_H

#include "mesh/mesh.h"

/* For each vertex, the first one at its position. The caller frees the array; NULL if out of
 * memory. */
uint32_t *weld_positions(const Float3 *positions, size_t count);

#endif
