/* How far a mesh reaches in a few directions, so that it can be framed by its true outline. */
#ifndef TTYMESH_MESH_REACH_H
#define TTYMESH_MESH_REACH_H

#include "base/pool.h"
#include "geometry/framing.h"
#include "mesh/mesh.h"

/* Finds the reach's distances for the mesh as `model` places it in the world. */
void reach_mesh(Reach *reach, const Mesh *mesh, const Mat4 *model, Pool *pool);

#endif
