/* The connected surfaces of a mesh, joined wherever positions are equal. */
#ifndef TTYMESH_MESH_SHELLS_H
#define TTYMESH_MESH_SHELLS_H

#include "mesh/mesh.h"

typedef struct {
    /* Each shell is closed and has two sides. Shells may touch at corners and along edges. If not,
     * the rest is zero. */
    bool watertight;
    size_t count;
    uint32_t *starts; /* shell i has the triangles from starts[i] up to starts[i + 1] */
    /* Within a shell they are wound alike, outwards or inwards. Those with two corners at one
     * position are left out. */
    Triangle *triangles;
} Shells;

/* False if out of memory. */
bool shells_find(const Mesh *mesh, Shells *shells);
void shells_free(Shells *shells);

/* Of watertight shells: the volume inside an odd number of shells: a shell within another is a
 * cavity, however either is wound. Shells that cut through each other count in full. False if out
 * of memory. */
bool shells_volume(const Shells *shells, const Float3 *positions, double *volume);

#endif
