/* How the triangles of a mesh join: wherever positions are equal, however they are wound. */
#ifndef TTYMESH_MESH_EDGES_H
#define TTYMESH_MESH_EDGES_H

#include "base/pool.h"
#include "mesh/mesh.h"

/* Side 3t + i of a mesh runs from corner i of triangle t to the next, and that corner has the same
 * number. An edge is one side, or two that lie on each other. */
typedef uint32_t Side;

typedef struct {
    uint8_t bend; /* degrees between the two faces, 0 where they lie flat */
    bool flipped; /* they are wound opposite ways */
} Hinge;

/* Owns its arrays. */
typedef struct {
    uint32_t *welded; /* for each vertex, the first one at its position */
    Side *across;     /* for each side, the other of its edge; MESH_NONE at a border */
    Hinge *hinges;    /* for each side that has another across it */
    int crease;       /* the least bend that this mesh seems to mean as a crease */
} Edges;

/* False if out of memory; the edges are then zeroed. */
bool edges_find(Edges *edges, const Mesh *mesh, Pool *pool);
void edges_free(Edges *edges);

static inline Side side_next(Side side)
{
    return side % 3 == 2 ? side - 2 : side + 1;
}

static inline Side side_previous(Side side)
{
    return side % 3 == 0 ? side + 2 : side - 1;
}

/* The vertex where it starts. */
static inline uint32_t side_vertex(const Mesh *mesh, Side side)
{
    return mesh->triangles[side / 3].corner[side % 3];
}

/* Whether two of its corners are at one position. Such a triangle joins no other, so that its
 * neighbours join each other. */
static inline bool edges_is_collapsed(const Edges *edges, Triangle triangle)
{
    const uint32_t a = edges->welded[triangle.corner[0]];
    const uint32_t b = edges->welded[triangle.corner[1]];
    const uint32_t c = edges->welded[triangle.corner[2]];
    return a == b || b == c || c == a;
}

/* Whether triangulation made it, rather than the file. */
static inline bool side_is_diagonal(const Mesh *mesh, Side side)
{
    return mesh->diagonals != NULL && (mesh->diagonals[side / 3] >> side % 3 & 1) != 0;
}

#endif
