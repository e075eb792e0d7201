/* The benchmarks' meshes, in memory: the Stanford bunny, made as large as wanted. */
#ifndef TTYMESH_TESTS_BENCH_BUNNY_H
#define TTYMESH_TESTS_BENCH_BUNNY_H

#include "mesh/mesh.h"

/* Each fills in positions and triangles only, and is false on failure. Free the mesh either way. */

/* From Debian's glmark2-data, or from the OBJ file that BUNNY in the environment names. */
bool bunny_read(Mesh *mesh);

/* Splits every triangle in four. Neighbours share the midpoint of their edge. */
bool bunny_split(Mesh *mesh);

/* Replaces the surface by seeded random points on it, triangle by triangle. */
bool bunny_scatter(Mesh *mesh, size_t count);

#endif
