#include "mesh/ring.h"

#include "base/scalar.h"

/* How many corners may be tested against ears, for each corner of the face and in all. */
enum { PATIENCE_PER_CORNER = 4096, MOST_PATIENCE = 1 << 23 };

static bool is_spike(const Ring *ring, uint32_t node)
{
    const RingNode *b = &ring->nodes[node];
    const RingNode *a = &ring->nodes[b->previous];
    const RingNode *c = &ring->nodes[b->next];
    return ring_turn(a, b, c) == 0 &&
           (b->x - a->x) * (c->x - b->x) + (b->y - a->y) * (c->y - b->y) <= 0;
}

static bool lie_apart(const RingNode *a, const RingNode *b, const RingNode *p, const RingNode *q)
{
    return ring_turn(a, b, p) * ring_turn(a, b, q) < 0;
}

/* Whether the edge that arrives here crosses the next but one, as after careless rounding. */
static bool is_twist(const Ring *ring, uint32_t node)
{
    const RingNode *b = &ring->nodes[node];
    const RingNode *a = &ring->nodes[b->previous];
    const RingNode *c = &ring->nodes[b->next];
    const RingNode *d = &ring->nodes[c->next];
    return lie_apart(a, b, c, d) && lie_apart(c, d, a, b);
}

void ring_cut_flaws(Ring *ring)
{
    uint32_t node = ring->first;
    for (size_t sound = 0; sound < ring->count && ring->count > 3;) {
        if (is_spike(ring, node) || is_twist(ring, node)) {
            ring_cut(ring, node);
            node = ring->nodes[node].previous;
            sound = 0;
        } else {
            node = ring->nodes[node].next;
            sound++;
        }
    }
}

/* Whether the outline reaches into the triangle at p. A corner on the triangle's rim, as at either
 * end of the slit that leads to a hole, does so only if one of its edges leads inside. */
static bool intrudes(const RingNode *nodes, const RingNode *p, const RingNode *const ear[3])
{
    bool before_enters = true;
    bool after_enters = true;
    bool on_side[3];
    for (int i = 0; i < 3; i++) {
        const RingNode *from = ear[(i + 2) % 3];
        const double side = ring_turn(from, ear[i], p);
        if (side < 0) {
            return false;
        }
        on_side[i] = side == 0;
        if (on_side[i]) {
            before_enters = before_enters && ring_turn(from, ear[i], &nodes[p->previous]) > 0;
            after_enters = after_enters && ring_turn(from, ear[i], &nodes[p->next]) > 0;
        }
    }
    const bool on_diagonal = on_side[0] && !on_side[1] && !on_side[2];
    return before_enters || after_enters || on_diagonal;
}

static bool is_ear(const Ring *ring, uint32_t node, size_t *patience)
{
    const RingNode *nodes = ring->nodes;
    const RingNode *const ear[3] = {&nodes[nodes[node].previous], &nodes[node],
                                    &nodes[nodes[node].next]};
    for (const RingNode *p = &nodes[ear[2]->next]; p != ear[0]; p = &nodes[p->next]) {
        *patience -= *patience > 0;
        if (intrudes(nodes, p, ear)) {
            return false;
        }
    }
    return true;
}

/* The nearest ear; or, as a face that crosses itself may have none, the corner of least area. To
 * look first beyond the last cut's neighbour gives stout triangles rather than a fan. */
static uint32_t choose_corner(const Ring *ring, size_t *patience)
{
    uint32_t ahead = ring->nodes[ring->first].next;
    uint32_t behind = ring->first;
    uint32_t least = ahead;
    for (size_t i = 0; i<ring->count && * patience> 0; i++) {
        const uint32_t node = i % 2 == 0 ? ahead : behind;
        const double turn = ring_turn_at(ring, node);
        --*patience;
        if (turn > 0 && is_ear(ring, node, patience)) {
            return node;
        }
        if (fabs(turn) < fabs(ring_turn_at(ring, least))) {
            least = node;
        }
        ahead = i % 2 == 0 ? ring->nodes[ahead].next : ahead;
        behind = i % 2 == 0 ? behind : ring->nodes[behind].previous;
    }
    return least;
}

/* Where a part hung on by one point, its last cut leaves a spike beside `first`. */
static void cut_new_spikes(Ring *ring)
{
    while (ring->count > 2) {
        const uint32_t node =
            is_spike(ring, ring->first) ? ring->first : ring->nodes[ring->first].previous;
        if (!is_spike(ring, node)) {
            return;
        }
        ring_cut(ring, node);
    }
}

void ring_cut_ears(Ring *ring)
{
    size_t patience =
        size_min(ring->count, MOST_PATIENCE / PATIENCE_PER_CORNER) * PATIENCE_PER_CORNER;
    while (ring->count > 2) {
        ring_cut(ring, choose_corner(ring, &patience));
        cut_new_spikes(ring);
    }
}
