#include "mesh/shells.h"

#include "base/memory.h"
#include "base/pages.h"
#include "base/scalar.h"
#include "mesh/edges.h"
#include "mesh/weld.h"

/* Side s is the edge of triangle s / 3 that leaves its corner s % 3. Triangles are joined in a
 * union-find forest, where each also knows whether it is wound against its parent. */
typedef struct {
    const Mesh *mesh;
    uint32_t *corners; /* for each side, the first vertex at the position from which it starts */
    uint32_t *side_starts; /* for each vertex, where its run in `sides` starts */
    uint32_t *sides;       /* grouped by their lesser vertex, then by their greater */
    uint32_t *parents;
    bool *is_flipped;
} Topology;

static uint32_t side_from(const Topology *topology, uint32_t side)
{
    return topology->corners[side];
}

static uint32_t side_to(const Topology *topology, uint32_t side)
{
    return topology->corners[side_next(side)];
}

static bool side_rises(const Topology *topology, uint32_t side)
{
    return side_from(topology, side) < side_to(topology, side);
}

static uint32_t side_end(const Topology *topology, uint32_t side, bool greater)
{
    const uint32_t ends[] = {side_from(topology, side), side_to(topology, side)};
    return ends[(ends[0] < ends[1]) == greater];
}

static bool is_collapsed(const Topology *topology, uint32_t triangle)
{
    const uint32_t a = side_from(topology, 3 * triangle);
    const uint32_t b = side_from(topology, 3 * triangle + 1);
    const uint32_t c = side_from(topology, 3 * triangle + 2);
    return a == b || b == c || c == a;
}

/* Turns counts, which stand two places late, into cursors that stand one place late. Once each
 * cursor has been advanced over its run, starts[i] is where run i starts. */
static void counts_to_cursors(uint32_t *starts, size_t runs)
{
    for (size_t i = 2; i < runs + 2; i++) {
        starts[i] += starts[i - 1];
    }
}

static void group_by_lesser_end(Topology *topology)
{
    for (int pass = 0; pass < 2; pass++) {
        for (uint32_t triangle = 0; triangle < topology->mesh->triangle_count; triangle++) {
            const uint32_t end = is_collapsed(topology, triangle) ? 0 : 3 * triangle + 3;
            for (uint32_t side = 3 * triangle; side < end; side++) {
                const uint32_t vertex = side_end(topology, side, false);
                if (pass == 0) {
                    topology->side_starts[vertex + 2]++;
                } else {
                    topology->sides[topology->side_starts[vertex + 1]++] = side;
                }
            }
        }
        if (pass == 0) {
            counts_to_cursors(topology->side_starts, topology->mesh->vertex_count);
        }
    }
}

static int compare_keys(const void *first, const void *second)
{
    const uint64_t a = *(const uint64_t *)first;
    const uint64_t b = *(const uint64_t *)second;
    return (a > b) - (a < b);
}

static void sort_keys(uint64_t *keys, size_t count)
{
    if (count > 16) {
        qsort(keys, count, sizeof *keys, compare_keys);
        return;
    }
    for (size_t i = 1; i < count; i++) {
        const uint64_t key = keys[i];
        size_t j = i;
        for (; j > 0 && keys[j - 1] > key; j--) {
            keys[j] = keys[j - 1];
        }
        keys[j] = key;
    }
}

/* The first triangle of the shell so far. Afterwards is_flipped[triangle] is relative to it. */
static uint32_t find_root(Topology *topology, uint32_t triangle)
{
    uint32_t root = triangle;
    bool flipped = false;
    for (; topology->parents[root] != root; root = topology->parents[root]) {
        flipped ^= topology->is_flipped[root];
    }
    while (triangle != root) {
        const uint32_t parent = topology->parents[triangle];
        const bool parent_flipped = flipped != topology->is_flipped[triangle];
        topology->parents[triangle] = root;
        topology->is_flipped[triangle] = flipped;
        triangle = parent;
        flipped = parent_flipped;
    }
    return root;
}

/* After find_root: the side's direction once its triangle is wound as the root is. */
static bool side_rises_in_shell(const Topology *topology, uint32_t side)
{
    return side_rises(topology, side) != topology->is_flipped[side / 3];
}

/* Neighbours that are wound alike run along their edge in opposite directions. False if they
 * cannot: the surface has only one side. */
static bool join(Topology *topology, uint32_t side, uint32_t other)
{
    const uint32_t a = find_root(topology, side / 3);
    const uint32_t b = find_root(topology, other / 3);
    const bool clash = side_rises_in_shell(topology, side) == side_rises_in_shell(topology, other);
    if (a == b) {
        return !clash;
    }
    topology->parents[a > b ? a : b] = a > b ? b : a;
    topology->is_flipped[a > b ? a : b] = clash;
    return true;
}

/* Where more than two sides meet, each shell must leave the edge as often as it arrives. */
static bool is_balanced(Topology *topology, uint64_t *keys, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const uint32_t side = (uint32_t)keys[i];
        keys[i] = (uint64_t)find_root(topology, side / 3) << 32 | side;
    }
    sort_keys(keys, count);
    ptrdiff_t balance = 0;
    for (size_t i = 0; i < count; i++) {
        balance += side_rises_in_shell(topology, (uint32_t)keys[i]) ? 1 : -1;
        if (balance != 0 && (i + 1 == count || keys[i + 1] >> 32 != keys[i] >> 32)) {
            return false;
        }
    }
    return true;
}

typedef struct {
    uint64_t *keys;     /* room for the sides of any one vertex */
    bool checks_crowds; /* the second walk: the shells are known */
    bool saw_crowd;
} Walk;

/* False if one of the edges from this vertex to greater ones is open. */
static bool walk_vertex(Topology *topology, Walk *walk, size_t vertex)
{
    uint64_t *keys = walk->keys;
    const uint32_t *sides = topology->sides + topology->side_starts[vertex];
    const size_t count = topology->side_starts[vertex + 1] - topology->side_starts[vertex];
    for (size_t i = 0; i < count; i++) {
        keys[i] = (uint64_t)side_end(topology, sides[i], true) << 32 | sides[i];
    }
    sort_keys(keys, count);
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && keys[end] >> 32 == keys[first] >> 32) {
            end++;
        }
        const size_t uses = end - first;
        walk->saw_crowd |= uses > 2;
        if (uses % 2 != 0 ||
            (uses == 2 && !join(topology, (uint32_t)keys[first], (uint32_t)keys[first + 1])) ||
            (uses > 2 && walk->checks_crowds && !is_balanced(topology, keys + first, uses))) {
            return false;
        }
    }
    return true;
}

static bool walk_edges(Topology *topology, Walk *walk)
{
    for (size_t vertex = 0; vertex < topology->mesh->vertex_count; vertex++) {
        if (!walk_vertex(topology, walk, vertex)) {
            return false;
        }
    }
    return true;
}

static bool join_triangles(Topology *topology, bool *watertight)
{
    const Mesh *mesh = topology->mesh;
    size_t most = 0;
    for (size_t vertex = 0; vertex < mesh->vertex_count; vertex++) {
        most = size_max(most, topology->side_starts[vertex + 1] - topology->side_starts[vertex]);
    }
    Walk walk = {.keys = memory_array(most, sizeof *walk.keys)};
    if (walk.keys == NULL) {
        return false;
    }
    for (uint32_t triangle = 0; triangle < mesh->triangle_count; triangle++) {
        topology->parents[triangle] = triangle;
    }
    *watertight = most > 0 && walk_edges(topology, &walk);
    if (*watertight && walk.saw_crowd) {
        walk.checks_crowds = true;
        *watertight = walk_edges(topology, &walk);
    }
    free(walk.keys);
    return true;
}

/* Replaces each parent by the number of the shell, or MESH_NONE. A parent precedes its children. */
static size_t number_shells(Topology *topology)
{
    uint32_t count = 0;
    for (uint32_t triangle = 0; triangle < topology->mesh->triangle_count; triangle++) {
        const uint32_t parent = topology->parents[triangle];
        if (parent != triangle) {
            topology->parents[triangle] = topology->parents[parent];
            topology->is_flipped[triangle] ^= topology->is_flipped[parent];
        } else {
            topology->parents[triangle] = is_collapsed(topology, triangle) ? MESH_NONE : count++;
        }
    }
    return count;
}

static bool gather_shells(Topology *topology, Shells *shells)
{
    const Mesh *mesh = topology->mesh;
    shells->count = number_shells(topology);
    const uint32_t *shell_of = topology->parents;
    shells->starts = memory_zeroed(shells->count + 2, sizeof *shells->starts);
    shells->triangles = pages_array(mesh->triangle_count, sizeof *shells->triangles);
    if (shells->starts == NULL || shells->triangles == NULL) {
        return false;
    }
    for (size_t i = 0; i < mesh->triangle_count; i++) {
        if (shell_of[i] != MESH_NONE) {
            shells->starts[shell_of[i] + 2]++;
        }
    }
    counts_to_cursors(shells->starts, shells->count);
    for (size_t i = 0; i < mesh->triangle_count; i++) {
        if (shell_of[i] != MESH_NONE) {
            const uint32_t *corner = mesh->triangles[i].corner;
            const size_t second = topology->is_flipped[i] ? 2 : 1;
            shells->triangles[shells->starts[shell_of[i] + 1]++] =
                (Triangle){{corner[0], corner[second], corner[3 - second]}};
        }
    }
    return true;
}

static uint32_t *weld_corners(const Mesh *mesh)
{
    uint32_t *firsts = weld_positions(mesh->positions, mesh->vertex_count);
    uint32_t *corners =
        firsts != NULL ? pages_array(3 * mesh->triangle_count, sizeof *corners) : NULL;
    for (size_t i = 0; corners != NULL && i < 3 * mesh->triangle_count; i++) {
        corners[i] = firsts[mesh->triangles[i / 3].corner[i % 3]];
    }
    free(firsts);
    return corners;
}

bool shells_find(const Mesh *mesh, Shells *shells)
{
    *shells = (Shells){0};
    if (mesh->triangle_count == 0) {
        return true;
    }
    Topology topology = {
        .mesh = mesh,
        .corners = weld_corners(mesh),
        .side_starts = memory_zeroed(mesh->vertex_count + 2, sizeof *topology.side_starts),
        .sides = pages_array(3 * mesh->triangle_count, sizeof *topology.sides),
        .parents = pages_array(mesh->triangle_count, sizeof *topology.parents),
        .is_flipped = memory_zeroed(mesh->triangle_count, sizeof *topology.is_flipped),
    };
    bool done = topology.corners != NULL && topology.side_starts != NULL &&
                topology.sides != NULL && topology.parents != NULL && topology.is_flipped != NULL;
    if (done) {
        group_by_lesser_end(&topology);
        done = join_triangles(&topology, &shells->watertight);
    }
    free(topology.side_starts);
    free(topology.sides);
    done = done && (!shells->watertight || gather_shells(&topology, shells));
    free(topology.corners);
    free(topology.parents);
    free(topology.is_flipped);
    if (!done) {
        shells_free(shells);
    }
    return done;
}

void shells_free(Shells *shells)
{
    free(shells->starts);
    free(shells->triangles);
    *shells = (Shells){0};
}
