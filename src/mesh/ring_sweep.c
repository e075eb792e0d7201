/* A line sweeps upwards and adds diagonals that remove every notch pointing up or down. What
 * remains are monotone pieces, with one bottom and one top, and each is cut up in a single pass. */
#include "mesh/ring.h"

#include "base/memory.h"
#include "mesh/splay.h"

/* Nodes below `count` are the outline's, in its order, and edge i leads from node i to the next of
 * them. Each diagonal adds a copy of both its ends, so that every piece is a ring of its own. */
typedef struct {
    RingNode *nodes;
    uint32_t count, node_count;
    RingNode *events;     /* the outline's nodes, from the bottom up */
    SplayTree left_walls; /* the edges on the sweep line with the inside to their right */
    uint32_t *latest;     /* for each such edge, the highest node so far that it can see */
    bool *is_dangling;    /* for each node: tops a notch from below, and has no way up yet */
    const RingNode *at;   /* the corner that the line has reached */
} Sweep;

/* A tie goes by x, as if the line were tilted a little. */
static bool is_below(const RingNode *a, const RingNode *b)
{
    return a->y != b->y ? a->y < b->y : a->x != b->x ? a->x < b->x : a->corner < b->corner;
}

static int compare_events(const void *first, const void *second)
{
    return is_below(first, second) ? -1 : is_below(second, first);
}

static Vec3 inward_normal(const RingNode *from, const RingNode *to)
{
    return vec3_normalize((Vec3){from->y - to->y, to->x - from->x, 0});
}

static void copy_outline(Sweep *sweep, const Ring *ring, double inset)
{
    const RingNode *node = &ring->nodes[ring->first];
    for (uint32_t i = 0; i < sweep->count; i++) {
        const RingNode *next = &ring->nodes[node->next];
        const Vec3 inward = vec3_normalize(
            vec3_add(inward_normal(&ring->nodes[node->previous], node), inward_normal(node, next)));
        sweep->nodes[i] = (RingNode){
            .x = node->x + inward.x * inset,
            .y = node->y + inward.y * inset,
            .corner = node->corner,
            .previous = (i + sweep->count - 1) % sweep->count,
            .next = (i + 1) % sweep->count,
        };
        node = next;
    }
}

/* Splits a piece along the diagonal from `node` down to `lower`. The node keeps the edge that
 * arrives at it; its copy, which is returned, gets the edge that leaves. */
static uint32_t add_diagonal(Sweep *sweep, uint32_t node, uint32_t lower)
{
    RingNode *nodes = sweep->nodes;
    const uint32_t copy = sweep->node_count++;
    const uint32_t lower_copy = sweep->node_count++;
    nodes[copy] = nodes[node];
    nodes[lower_copy] = nodes[lower];
    nodes[nodes[node].next].previous = copy;
    nodes[nodes[lower].previous].next = lower_copy;
    nodes[copy].previous = lower_copy;
    nodes[lower_copy].next = copy;
    nodes[node].next = lower;
    nodes[lower].previous = node;
    return copy;
}

static bool passes_on_the_left(const void *context, uint32_t edge)
{
    const Sweep *sweep = context;
    return ring_turn(&sweep->nodes[edge], &sweep->nodes[(edge + 1) % sweep->count], sweep->at) > 0;
}

/* False where the outline turns out to cross itself. */
static bool pass_corner(Sweep *sweep, uint32_t node)
{
    const uint32_t previous = (node + sweep->count - 1) % sweep->count;
    const RingNode *before = &sweep->nodes[previous];
    const RingNode *after = &sweep->nodes[(node + 1) % sweep->count];
    sweep->at = &sweep->nodes[node];
    const bool from_below = is_below(before, sweep->at);
    const bool leads_down = is_below(after, sweep->at);
    const bool is_notch = from_below == leads_down && ring_turn(before, sweep->at, after) < 0;

    if (leads_down) {
        if (sweep->is_dangling[sweep->latest[node]]) {
            add_diagonal(sweep, node, sweep->latest[node]);
        }
        splay_remove(&sweep->left_walls, node);
    }
    const uint32_t wall = splay_find_last(&sweep->left_walls, passes_on_the_left, sweep);
    const bool inside_on_the_left = is_notch || (from_below && !leads_down);
    if (inside_on_the_left) {
        if (wall == MESH_NONE) {
            return false;
        }
        const uint32_t lower = sweep->latest[wall];
        const bool joins = !from_below || sweep->is_dangling[lower];
        sweep->latest[wall] = joins ? add_diagonal(sweep, node, lower) : node;
        sweep->is_dangling[sweep->latest[wall]] = leads_down;
    }
    if (!from_below) {
        splay_insert_after(&sweep->left_walls, wall, previous);
        sweep->latest[previous] = node;
    }
    return true;
}

/* Climbs both sides from the bottom. What has been passed but not cut off is a concave chain: a
 * corner on the other side sees all of it, and one on the same side sees it while it turns left. */
static void cut_monotone(Ring *piece)
{
    const RingNode *nodes = piece->nodes;
    uint32_t left = piece->first;
    uint32_t right = left;
    bool was_right = false;
    while (piece->count > 2 && nodes[left].previous != nodes[right].next) {
        const bool is_right = is_below(&nodes[nodes[right].next], &nodes[nodes[left].previous]);
        right = is_right ? nodes[right].next : right;
        left = is_right ? left : nodes[left].previous;
        for (;;) {
            const uint32_t passed = is_right ? nodes[right].previous : nodes[left].next;
            if (passed == (is_right ? left : right) ||
                (is_right == was_right && ring_turn_at(piece, passed) <= 0)) {
                break;
            }
            ring_cut(piece, passed);
        }
        was_right = is_right;
    }
    const uint32_t top = nodes[right].next;
    while (piece->count > 2) {
        ring_cut(piece, nodes[top].next);
    }
}

/* Diagonals across a crossing can join pieces instead of parting them: then the count is wrong. */
static bool cut_pieces(Sweep *sweep, Triangle *output)
{
    bool *is_done = sweep->is_dangling;
    for (uint32_t node = 0; node < sweep->node_count; node++) {
        is_done[node] = false;
    }
    size_t missing = sweep->count - 2;
    for (uint32_t start = 0; start < sweep->node_count; start++) {
        Ring piece = {.nodes = sweep->nodes, .first = start, .output = output};
        for (uint32_t node = start; !is_done[node]; node = sweep->nodes[node].next) {
            is_done[node] = true;
            piece.count++;
            if (is_below(&sweep->nodes[node], &sweep->nodes[piece.first])) {
                piece.first = node;
            }
        }
        if (piece.count == 0) {
            continue;
        }
        if (piece.count < 3 || piece.count - 2 > missing) {
            return false;
        }
        missing -= piece.count - 2;
        cut_monotone(&piece);
        output = piece.output;
    }
    return missing == 0;
}

static bool split_into_pieces(Sweep *sweep)
{
    for (uint32_t node = 0; node < sweep->count; node++) {
        sweep->events[node] = sweep->nodes[node];
    }
    qsort(sweep->events, sweep->count, sizeof *sweep->events, compare_events);
    for (uint32_t i = 0; i < sweep->count; i++) {
        if (!pass_corner(sweep, (sweep->events[i].previous + 1) % sweep->count)) {
            return false;
        }
    }
    return true;
}

bool ring_sweep(const Ring *ring, double inset, bool *complete)
{
    /* Each corner accounts for at most one diagonal. */
    const size_t most_nodes = 3 * ring->count;
    Sweep sweep = {
        .nodes = memory_array(most_nodes, sizeof *sweep.nodes),
        .count = (uint32_t)ring->count,
        .node_count = (uint32_t)ring->count,
        .events = memory_array(ring->count, sizeof *sweep.events),
        .left_walls = {memory_array(ring->count, sizeof(SplayLink)), MESH_NONE},
        .latest = memory_array(ring->count, sizeof *sweep.latest),
        .is_dangling = memory_zeroed(most_nodes, sizeof *sweep.is_dangling),
    };
    const bool allocated = sweep.nodes != NULL && sweep.events != NULL &&
                           sweep.left_walls.links != NULL && sweep.latest != NULL &&
                           sweep.is_dangling != NULL;
    if (allocated) {
        copy_outline(&sweep, ring, inset);
        *complete = split_into_pieces(&sweep) && cut_pieces(&sweep, ring->output);
    }
    free(sweep.nodes);
    free(sweep.events);
    free(sweep.left_walls.links);
    free(sweep.latest);
    free(sweep.is_dangling);
    return allocated;
}
