/* Each side is chained to the lesser of its two vertices. Sorting one vertex's short chain by the
 * other end then brings the sides of each edge together. */
#include "mesh/edges.h"

#include "base/memory.h"
#include "base/pages.h"
#include "base/range.h"
#include "mesh/float3.h"
#include "mesh/weld.h"

#include <stdatomic.h>
#include <string.h>

enum { VERTICES_TO_A_TASK = 1024, SHORT_CHAIN = 32, MOST_RIVALS = 8, BENDS = 181 };

typedef struct {
    uint32_t far_end;
    Side side;
} Spoke;

typedef struct {
    const Mesh *mesh;
    Edges *edges; /* until a side is paired, `across` holds the next side of its chain */
    const Side *chains;
    float scale;
    size_t (*bend_counts)[BENDS]; /* for each worker */
    atomic_bool failed;
} Pairing;

static void chain_sides(const Mesh *mesh, Edges *edges, Side *chains)
{
    memset(chains, 0xFF, mesh->vertex_count * sizeof *chains);
    for (size_t t = 0; t < mesh->triangle_count; t++) {
        const uint32_t *corner = mesh->triangles[t].corner;
        const uint32_t v[4] = {edges->welded[corner[0]], edges->welded[corner[1]],
                               edges->welded[corner[2]], edges->welded[corner[0]]};
        const bool collapsed = edges_is_collapsed(edges, mesh->triangles[t]);
        for (size_t i = 0; i < 3; i++) {
            Side *chain = &chains[v[i] < v[i + 1] ? v[i] : v[i + 1]];
            edges->across[3 * t + i] = collapsed ? MESH_NONE : *chain;
            *chain = collapsed ? *chain : (Side)(3 * t + i);
        }
    }
}

static inline Float3 position_at(const Pairing *pairing, Side corner)
{
    const Mesh *mesh = pairing->mesh;
    return float3_scale(mesh->positions[side_vertex(mesh, corner)], pairing->scale);
}

/* Both normals are taken from the first side's direction, so winding plays no part. A face without
 * area makes a right angle: it may stand in a crease. */
static uint8_t bend_between(const Pairing *pairing, Side first, Side second)
{
    const Float3 start = position_at(pairing, first);
    const Float3 along = float3_sub(position_at(pairing, side_next(first)), start);
    const Float3 left = float3_sub(position_at(pairing, side_previous(first)), start);
    const Float3 right = float3_sub(position_at(pairing, side_previous(second)), start);
    return (uint8_t)(float3_degrees(float3_cross(along, left), float3_cross(right, along)) + 0.5F);
}

/* Where more than two faces meet at an edge, each continues into the one that bends least. */
static void pair_spokes(const Pairing *pairing, const Spoke *spokes, size_t count, size_t *bends)
{
    const Mesh *mesh = pairing->mesh;
    Edges *edges = pairing->edges;
    for (size_t i = 0; i < count; i++) {
        const Side side = spokes[i].side;
        if (edges->across[side] != MESH_NONE) {
            continue;
        }
        Side best = MESH_NONE;
        uint8_t least = UINT8_MAX;
        const size_t end = size_min(count, i + MOST_RIVALS);
        for (size_t j = i + 1; j < end && spokes[j].far_end == spokes[i].far_end; j++) {
            const Side rival = spokes[j].side;
            const uint8_t bend =
                edges->across[rival] == MESH_NONE ? bend_between(pairing, side, rival) : UINT8_MAX;
            best = bend < least ? rival : best;
            least = bend < least ? bend : least;
        }
        if (best != MESH_NONE) {
            const Hinge hinge = {least, edges->welded[side_vertex(mesh, side)] ==
                                            edges->welded[side_vertex(mesh, best)]};
            edges->across[side] = best;
            edges->across[best] = side;
            edges->hinges[side] = hinge;
            edges->hinges[best] = hinge;
            bends[least]++;
        }
    }
}

static int compare_spokes(const void *first, const void *second)
{
    const Spoke *a = first;
    const Spoke *b = second;
    if (a->far_end != b->far_end) {
        return a->far_end < b->far_end ? -1 : 1;
    }
    return (a->side < b->side) - (a->side > b->side);
}

static void sort_spokes(Spoke *spokes, size_t count)
{
    if (count > SHORT_CHAIN) {
        qsort(spokes, count, sizeof *spokes, compare_spokes);
        return;
    }
    for (size_t i = 1; i < count; i++) {
        const Spoke spoke = spokes[i];
        size_t place = i;
        for (; place > 0 && spokes[place - 1].far_end > spoke.far_end; place--) {
            spokes[place] = spokes[place - 1];
        }
        spokes[place] = spoke;
    }
}

static void pair_chains(void *context, size_t task, size_t worker)
{
    Pairing *pairing = context;
    const Mesh *mesh = pairing->mesh;
    Edges *edges = pairing->edges;
    Spoke *spokes = NULL;
    size_t capacity = 0;
    const Range vertices = range_chunk(mesh->vertex_count, task, VERTICES_TO_A_TASK);
    for (size_t vertex = vertices.first; vertex < vertices.end; vertex++) {
        size_t count = 0;
        for (Side side = pairing->chains[vertex]; side != MESH_NONE;) {
            Spoke *grown = count < capacity
                               ? spokes
                               : memory_reserve(spokes, &capacity, count + 1, sizeof *spokes);
            if (grown == NULL) {
                pairing->failed = true;
                break;
            }
            spokes = grown;
            const uint32_t from = edges->welded[side_vertex(mesh, side)];
            const uint32_t to = edges->welded[side_vertex(mesh, side_next(side))];
            spokes[count++] = (Spoke){from > to ? from : to, side};
            const Side next = edges->across[side];
            edges->across[side] = MESH_NONE;
            side = next;
        }
        sort_spokes(spokes, count);
        pair_spokes(pairing, spokes, count, pairing->bend_counts[worker]);
    }
    free(spokes);
}

static double count_bends(const size_t *counts, int from, int below)
{
    size_t sum = 0;
    for (int bend = from; bend < below; bend++) {
        sum += counts[bend];
    }
    return (double)sum;
}

/* No one angle suits all meshes: a machined part has creases of 20 degrees, and a modelled animal
 * has curves of 60. But curves make all bends up to some size, and creases stand apart from them:
 * so look for the first gap. */
static int choose_crease(const size_t *counts)
{
    const double flat = count_bends(counts, 0, 1);
    const double bent = count_bends(counts, 1, BENDS);
    const bool has_planes = flat > (flat + bent) / 4;
    if (!has_planes && count_bends(counts, 30, BENDS) > bent / 3) {
        return 1; /* so few polygons that smoothing would only smear them */
    }
    const int greatest = has_planes ? 43 : 75; /* chamfers are at 45 */
    for (int crease = 18; crease < greatest; crease++) {
        const bool is_gap = count_bends(counts, crease - 4, crease) <= bent / 500;
        /* A coarse tube leaves a gap too, but then many of its edges lie just beyond. */
        const double beyond = count_bends(counts, crease, 40);
        if (is_gap && (beyond < 12 || beyond < bent / 10)) {
            return crease;
        }
    }
    return greatest;
}

static bool pair_sides(Pairing *pairing, Pool *pool)
{
    pool_run(pool, divide_up(pairing->mesh->vertex_count, VERTICES_TO_A_TASK), pair_chains,
             pairing);
    for (size_t worker = 1; worker < pool_size(pool); worker++) {
        for (size_t bend = 0; bend < BENDS; bend++) {
            pairing->bend_counts[0][bend] += pairing->bend_counts[worker][bend];
        }
    }
    pairing->edges->crease = choose_crease(pairing->bend_counts[0]);
    return !pairing->failed;
}

bool edges_find(Edges *edges, const Mesh *mesh, Pool *pool)
{
    *edges = (Edges){.welded = weld_positions(mesh->positions, mesh->vertex_count),
                     .across = pages_array(mesh->triangle_count, 3 * sizeof(Side)),
                     .hinges = memory_zeroed(mesh->triangle_count, 3 * sizeof(Hinge))};
    Side *chains = memory_array(mesh->vertex_count, sizeof *chains);
    Pairing pairing = {.mesh = mesh,
                       .edges = edges,
                       .chains = chains,
                       .scale = float3_working_scale(mesh),
                       .bend_counts = memory_zeroed(pool_size(pool), sizeof(size_t[BENDS]))};
    bool found = edges->welded != NULL && edges->across != NULL && edges->hinges != NULL &&
                 chains != NULL && pairing.bend_counts != NULL;
    if (found) {
        chain_sides(mesh, edges, chains);
        found = pair_sides(&pairing, pool);
    }
    free(chains);
    free(pairing.bend_counts);
    if (!found) {
        edges_free(edges);
    }
    return found;
}

void edges_free(Edges *edges)
{
    free(edges->welded);
    free(edges->across);
    free(edges->hinges);
    *edges = (Edges){0};
}
