/* Cutting a face of any shape into triangles. */
#ifndef TTYMESH_MESH_TRIANGULATE_H
#define TTYMESH_MESH_TRIANGULATE_H

#include "mesh/mesh.h"

/* Corner i of the face lies at positions[vertices[i]], which is finite; `count` is from 3 to
 * MESH_MOST_ITEMS. Always writes count - 2 triangles, wound as the face is, whose corners are
 * numbers of the face's corners (0 to count - 1). They cover exactly a face that is flat and does
 * not cross itself; any other face still gets a surface with the same outline. A convex face
 * becomes a fan around corner 0. Takes O(count log count). False if out of memory. */
bool triangulate(const Float3 *positions, const uint32_t *vertices, size_t count,
                 Triangle *triangles);

/* The mesh's `diagonals` for one of those triangles. */
static inline uint8_t triangulate_diagonals(Triangle triangle, size_t count)
{
    unsigned diagonals = 0;
    for (unsigned i = 0; i < 3; i++) {
        const uint32_t next = triangle.corner[i] + 1 < count ? triangle.corner[i] + 1 : 0;
        diagonals |= (unsigned)(triangle.corner[i < 2 ? i + 1 : 0] != next) << i;
    }
    return (uint8_t)diagonals;
}

#endif
