/* Where lines and triangles pass through a triangle, which is given as its three corners. */
#ifndef TTYMESH_MESH_CROSSING_H
#define TTYMESH_MESH_CROSSING_H

#include "geometry/vector.h"

#include <stdbool.h>

/* The ray runs from `start` towards +z. Of two triangles whose common edge it meets, it crosses
 * exactly one. */
bool ray_crosses(Vec3 start, const Vec3 triangle[3]);

/* To touch is not to cross: each must reach through the other by more than `slack`. */
bool triangles_cross(const Vec3 first[3], const Vec3 second[3], double slack);

#endif
