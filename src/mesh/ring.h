/* A face laid flat, as a ring of corners that shrinks while triangles are cut off it. */
#ifndef TTYMESH_MESH_RING_H
#define TTYMESH_MESH_RING_H

#include "mesh/mesh.h"

typedef struct {
    double x, y;
    uint32_t corner; /* its number in the face */
    uint32_t previous, next;
} RingNode;

/* Runs counter-clockwise. Owns nothing. */
typedef struct {
    RingNode *nodes;
    uint32_t first; /* some node that is still in the ring */
    size_t count;
    Triangle *output; /* where the next triangle goes */
} Ring;

/* Twice the area of the triangle: positive where the way from a over b to c turns left. */
static inline double ring_turn(const RingNode *a, const RingNode *b, const RingNode *c)
{
    return (b->x - a->x) * (c->y - b->y) - (b->y - a->y) * (c->x - b->x);
}

static inline double ring_turn_at(const Ring *ring, uint32_t node)
{
    const RingNode *b = &ring->nodes[node];
    return ring_turn(&ring->nodes[b->previous], b, &ring->nodes[b->next]);
}

/* Cuts off the triangle of a node and its neighbours. The node keeps its own links. */
static inline void ring_cut(Ring *ring, uint32_t node)
{
    const RingNode *b = &ring->nodes[node];
    RingNode *a = &ring->nodes[b->previous];
    RingNode *c = &ring->nodes[b->next];
    *ring->output++ = (Triangle){{a->corner, b->corner, c->corner}};
    a->next = b->next;
    c->previous = b->previous;
    ring->first = b->next;
    ring->count--;
}

/* Cuts off repeated corners, spikes without width, and the smallest twists. */
void ring_cut_flaws(Ring *ring);

/* Ear clipping: cuts up the whole ring, however it touches or crosses itself. Right for a
 * thousand corners or two; on far more it runs out of patience and cuts without looking. */
void ring_cut_ears(Ring *ring);

/* A sweep in O(n log n), which writes the triangles of the whole ring but leaves the ring as it is.
 * It works on an outline moved inwards by `inset`, which parts edges that touch. If the outline
 * still crosses itself, *complete may be false or triangles may overlap. False if out of memory. */
bool ring_sweep(const Ring *ring, double inset, bool *complete);

#endif
