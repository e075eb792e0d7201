/* Finding the vertices that lie at exactly the same position; -0 counts as 0. */
#ifndef TTYMESH_MESH_WELD_H
#define TTYMESH_MESH_WELD_H

#include "mesh/mesh.h"

/* For each vertex, the first one at its position. The caller frees the array; NULL if out of
 * memory. */
uint32_t *weld_positions(const Float3 *positions, size_t count);

/* Welds positions as they arrive, and keeps only the distinct ones. Zero-initialise to start. */
typedef struct {
    Float3 *positions; /* the caller may take these, and leave NULL */
    size_t count, capacity;
    uint32_t *slots;
    unsigned slot_bits;
} Welder;

/* Makes room for this many distinct positions. Optional; it saves the work of growing. */
bool welder_reserve(Welder *welder, size_t count);

/* Writes the index of each point among the welder's positions. The caller keeps their number below
 * 2^30. False if out of memory. */
bool welder_add(Welder *welder, const Float3 *points, size_t count, uint32_t *indices);
/* Forgets the positions and keeps the memory. */
void welder_clear(Welder *welder);
void welder_free(Welder *welder);

#endif
