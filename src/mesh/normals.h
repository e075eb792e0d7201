/* A normal for each corner of each triangle: the file's where they are sound, and otherwise smooth
 * ones that keep the creases. */
#ifndef TTYMESH_MESH_NORMALS_H
#define TTYMESH_MESH_NORMALS_H

#include "mesh/edges.h"

/* Three signed fields of ten bits: good to a tenth of a degree, at a third of the memory. */
typedef uint32_t PackedNormal;

/* One for each corner, numbered as sides are, and on the front of its triangle. It finds the edges
 * if it needs them and they are still zeroed. The caller frees the array; NULL if out of memory. */
PackedNormal *normals_create(const Mesh *mesh, Edges *edges, Pool *pool);

enum { PACKED_NORMAL_LENGTH = 511 };

static inline Float3 normal_unpack(PackedNormal packed)
{
    return (Float3){(float)((int32_t)(packed & 1023) - PACKED_NORMAL_LENGTH),
                    (float)((int32_t)(packed >> 10 & 1023) - PACKED_NORMAL_LENGTH),
                    (float)((int32_t)(packed >> 20) - PACKED_NORMAL_LENGTH)};
}

#endif
