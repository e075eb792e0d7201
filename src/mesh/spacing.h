/* How closely the points of a cloud lie. */
#ifndef TTYMESH_MESH_SPACING_H
#define TTYMESH_MESH_SPACING_H

#include "mesh/mesh.h"

/* Takes the points for samples of a surface, and estimates the side of the square that each has to
 * itself, in the file's units. 0 where they are too few to make a surface. The work is bounded,
 * however many there are. */
double spacing_of_points(const Mesh *mesh);

#endif
