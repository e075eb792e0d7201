/* Texels with alpha 0 are holes: the one thing that the rasteriser must know of a texture. */
#ifndef TTYMESH_RENDER_HOLES_H
#define TTYMESH_RENDER_HOLES_H

#include "mesh/mesh.h"
#include "render/scene.h"

/* For one picture. It borrows the mesh, owns nothing, and any thread may ask it. */
typedef struct {
    const Mesh *mesh;
    Mat4 to_samples; /* from the mesh's positions to homogeneous sample coordinates */
} Holes;

Holes holes_for_scene(const Mesh *mesh, const Scene *scene);

/* If not, holes_in_triangle() is false for every triangle. */
bool holes_in_mesh(const Mesh *mesh);

/* If not, holes_at() is false for every sample. */
bool holes_in_triangle(const Mesh *mesh, uint32_t triangle);

/* Whether the triangle lets the centre of sample (x, y) through; y counts from the top. */
bool holes_at(const Holes *holes, uint32_t triangle, size_t x, size_t y);

#endif
