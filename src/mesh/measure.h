/* What --info reports of a mesh's surface, in the file's units. */
#ifndef TTYMESH_MESH_MEASURE_H
#define TTYMESH_MESH_MEASURE_H

#include "mesh/mesh.h"

typedef struct {
    double area;
    bool watertight;
    double volume; /* only if watertight; never negative */
} Measures;

/* False if out of memory. */
bool measure_mesh(const Mesh *mesh, Measures *measures);

#endif
