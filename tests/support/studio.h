/* Shapes whose normals and edges are known by hand, and pictures of them. A failure here fails the
 * test. The caller frees each mesh and image. */
#ifndef TTYMESH_TESTS_SUPPORT_STUDIO_H
#define TTYMESH_TESTS_SUPPORT_STUDIO_H

#include "render/render.h"

enum { STUDIO_SIZE = 80, STUDIO_UNIT = 20 }; /* samples to the picture, and to a unit */

/* Each quadrilateral becomes two triangles with vertices of their own, so every edge is a seam. */
Mesh studio_quads(const Float3 (*quads)[4], size_t count);

/* These face outwards and reach from -1 to 1. The ball has 2·steps² quadrilaterals. */
Mesh studio_square(void); /* at z = 0, facing +z */
Mesh studio_cube(void);
Mesh studio_ball(size_t steps);

/* Reverses every `every`th triangle. */
void studio_reverse(Mesh *mesh, size_t every);

/* For the mesh to own. */
void *studio_copy(const void *items, size_t count, size_t item_size);

/* Gives all triangles one material. */
void studio_dye(Mesh *mesh, Rgba color);

/* Lays a blank texture over each quadrilateral, its bottom left at the first corner. */
Image *studio_texture(Mesh *mesh, size_t width, size_t height);

/* Parallel, along -z, from -2 to 2 each way, on black. The pen is one sample and a cell 2x4. */
Scene studio_scene(Shade shade, Style style);

Image studio_draw(const Mesh *mesh, const Scene *scene);

/* The pixel that shows (x, y) in a picture of studio_scene(), whatever its size. */
Rgba studio_at(const Image *image, double x, double y);

/* The pixels that are not transparent. */
size_t studio_covered(const Image *image);

/* The greatest in any channel. */
int studio_difference(Rgba a, Rgba b);

#endif
