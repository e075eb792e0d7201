#include "mesh/ring.h"

#include "base/scalar.h"

/* How many corners may be tested against ears, for each corner of the face and in all. */
enum { PATIENCE_PER_CORNER = 2048, MOST_PATIENCE = 1 << 23 };

static bool is_spike(const Ring *ring, uint32_t node)
{
    const RingNode *b = &ring->nodes[node];
    const RingNode *a = &ring->nodes[b->previous];
    const RingNode *c = &ring->nodes[b->next];
    return ring_turn(a, b, c) == 0 &&
           (b->x - a->x) * (c->x - b->x) + (b->y - a->y) * (c->y - b->y) <= 0;
}

void ring_cut_spikes(Ring *ring)
{
    uint32_t node = ring->first;
    for (size_t sound = 0; sound < ring->count && ring->count > 3;) {
        if (is_spike(ring, node)) {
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

static bool is_ear(const Ring *ring, uint32_t node)
{
    const RingNode *nodes = ring->nodes;
    const RingNode *const ear[3] = {&nodes[nodes[node].previous], &nodes[node],
                                    &nodes[nodes[node].next]};
    for (const RingNode *p = &nodes[ear[2]->next]; p != ear[0]; p = &nodes[p->next]) {
        if (intrudes(nodes, p, ear)) {
            return false;
        }
    }
    return true;
}

/* The next ear; or, as a face that crosses itself may have none, the corner of least area. */
static uint32_t choose_corner(const Ring *ring, uint32_t node, size_t *patience)
{
    uint32_t least = node;
    for (size_t i = 0; i<ring->count && * patience> 0; i++) {
        const double turn = ring_turn_at(ring, node);
        *patience -= size_min(*patience, turn > 0 ? ring->count : 1);
        if (turn > 0 ? is_ear(ring, node) : is_spike(ring, node)) {
            return node;
        }
        if (fabs(turn) < fabs(ring_turn_at(ring, least))) {
            least = node;
        }
        node = ring->nodes[node].next;
    }
    return least;
}

void ring_cut_ears(Ring *ring)
{
    size_t patience = size_min(ring->count, MOST_PATIENCE / PATIENCE_PER_CORNER);
    patience *= PATIENCE_PER_CORNER;
    while (ring->count > 2) {
        /* Skipping a corner after each cut gives stout triangles rather than a fan. */
        uint32_t node = choose_corner(ring, ring->nodes[ring->first].next, &patience);
        const uint32_t before = ring->nodes[node].previous;
        ring_cut(ring, node);
        /* Where a part hung on by one point, its last cut leaves a spike, which is no ear's side.
         */
        for (node = before; ring->count > 2;) {
            const uint32_t spike = is_spike(ring, node) ? node : ring->nodes[node].next;
            if (!is_spike(ring, spike)) {
                break;
            }
            ring_cut(ring, spike);
            node = ring->nodes[spike].previous;
        }
    }
}
