/* A normal for each corner of each triangle: the file's where they are sound, and otherwise smooth
 * ones that keep the creases. */
#ifndef TTYMESH_MESH_NORMALS_H
#define TTYMESH_MESH_NORMALS_H

#include "base/pool.h"
#include "mesh/mesh.h"

/* Three signed fields of ten bits: good to a tenth of a degree, at a third of the memory. */
typedef uint32_t PackedNormal;

/* Each is on the side of its triangle that the winding makes the front. */
typedef struct {
    PackedNormal corner[3];
} CornerNormals;

/* One for each triangle. The caller frees the array; NULL if out of memory. */
CornerNormals *normals_create(const Mesh *mesh, Pool *pool);

enum { PACKED_NORMAL_LENGTH = 511 };

static inline Float3 normal_unpack(PackedNormal packed)
{
    return (Float3){(float)((int32_t)(packed & 1023) - PACKED_NORMAL_LENGTH),
                    (float)((int32_t)(packed >> 10 & 1023) - PACKED_NORMAL_LENGTH),
                    (float)((int32_t)(packed >> 20) - PACKED_NORMAL_LENGTH)};
}

#endif
