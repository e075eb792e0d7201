#include "mesh/clusters.h"

#include "base/memory.h"
#include "base/pages.h"
#include "mesh/float3.h"
#include "mesh/locality.h"

#include <stdatomic.h>
#include <string.h>

/* Covers the rounding of a box's centre and reach; and no reach is too small to divide by. */
#define REACH_ALLOWANCE (1 + 0x1p-20F)
#define LEAST_REACH 1e-30F

enum { HASH_BITS = 12 };

typedef struct {
    const Mesh *mesh;
    Clusters *result;
    atomic_size_t cluster_count, group_count;
} Packer;

/* The vertices of the cluster that is being filled. */
typedef struct {
    uint32_t vertices[CLUSTER_VERTICES];
    size_t count;
    uint8_t guesses[1 << HASH_BITS]; /* by a vertex's hash, where it may be in `vertices` */
} Roster;

typedef struct {
    Float3 min, max;
} Extremes;

static inline Extremes extremes_join(Extremes a, Extremes b)
{
    return (Extremes){float3_min(a.min, b.min), float3_max(a.max, b.max)};
}

static float reach_from(float center, float min, float max)
{
    return float_max(float_max(max - center, center - min) * REACH_ALLOWANCE, LEAST_REACH);
}

static Bounds bounds_around(Extremes e)
{
    const Float3 center = float3_add(float3_scale(e.min, 0.5F), float3_scale(e.max, 0.5F));
    return (Bounds){center,
                    {reach_from(center.x, e.min.x, e.max.x), reach_from(center.y, e.min.y, e.max.y),
                     reach_from(center.z, e.min.z, e.max.z)}};
}

/* A wrong guess only lists a vertex twice, so the table is never searched nor cleared. */
static inline uint8_t enrol(Roster *roster, size_t *count, uint32_t vertex)
{
    uint8_t *guess = &roster->guesses[vertex * 0x9E3779B1U >> (32 - HASH_BITS)];
    const size_t guessed = *guess;
    const size_t known = (size_t)(guessed < *count) & (size_t)(roster->vertices[guessed] == vertex);
    const size_t place = *count - (*count - guessed) * known;
    roster->vertices[*count] = vertex;
    *count += 1 - known;
    *guess = (uint8_t)place;
    return (uint8_t)place;
}

/* Takes triangles from the start of `rest` until the cluster is full, and returns their number. */
static size_t fill_corners(const Packer *packer, Range rest, Roster *roster, Sketch *sketch)
{
    const Triangle *triangles = packer->mesh->triangles;
    const uint32_t *order = packer->result->order + rest.first;
    const size_t most = size_min(rest.end - rest.first, CLUSTER_TRIANGLES);
    size_t vertex_count = 0;
    size_t taken = 0;
    for (; taken < most && vertex_count + 3 <= CLUSTER_VERTICES; taken++) {
        const Triangle triangle = triangles[order[taken]];
#pragma GCC unroll 3
        for (size_t i = 0; i < 3; i++) {
            sketch->corners[i][taken] = enrol(roster, &vertex_count, triangle.corner[i]);
        }
    }
    roster->count = vertex_count;
    return taken;
}

/* Rounds to the nearest step. The offset is because a conversion cuts towards zero. */
static void measure_steps(const float values[CLUSTER_VERTICES], float center, float reach,
                          int8_t *restrict steps)
{
    const float scale = CLUSTER_STEPS / reach;
    for (size_t i = 0; i < CLUSTER_VERTICES; i++) {
        steps[i] = (int8_t)((int)((values[i] - center) * scale + 256.5F) - 256);
    }
}

static Extremes fill_steps(const Mesh *mesh, const Roster *roster, Sketch *sketch)
{
    float values[3][CLUSTER_VERTICES];
    const Float3 first = mesh->positions[roster->vertices[0]];
    Extremes extremes = {first, first};
    for (size_t i = 0; i < CLUSTER_VERTICES; i++) {
        const Float3 p = mesh->positions[roster->vertices[size_min(i, roster->count - 1)]];
        extremes = extremes_join(extremes, (Extremes){p, p});
        values[0][i] = p.x;
        values[1][i] = p.y;
        values[2][i] = p.z;
    }
    const Bounds bounds = bounds_around(extremes);
    measure_steps(values[0], bounds.center.x, bounds.reach.x, sketch->steps[0]);
    measure_steps(values[1], bounds.center.y, bounds.reach.y, sketch->steps[1]);
    measure_steps(values[2], bounds.center.z, bounds.reach.z, sketch->steps[2]);
    return extremes;
}

/* Makes one group from the start of `rest`, which it shortens. */
static void build_group(Packer *packer, Range *rest, Roster *roster)
{
    Cluster clusters[GROUP_CLUSTERS] = {0};
    Sketch sketches[GROUP_CLUSTERS] = {0};
    Extremes all = {{FLT_MAX, FLT_MAX, FLT_MAX}, {-FLT_MAX, -FLT_MAX, -FLT_MAX}};
    size_t count = 0;
    for (; count < GROUP_CLUSTERS && rest->first < rest->end; count++) {
        const size_t taken = fill_corners(packer, *rest, roster, &sketches[count]);
        const Extremes extremes = fill_steps(packer->mesh, roster, &sketches[count]);
        clusters[count] =
            (Cluster){bounds_around(extremes), (uint32_t)rest->first, (uint32_t)taken};
        all = extremes_join(all, extremes);
        rest->first += taken;
    }
    Clusters *result = packer->result;
    const size_t first = atomic_fetch_add(&packer->cluster_count, count);
    memcpy(result->clusters + first, clusters, count * sizeof clusters[0]);
    memcpy(result->sketches + first, sketches, count * sizeof sketches[0]);
    result->groups[packer->group_count++] =
        (Cluster){bounds_around(all), (uint32_t)first, (uint32_t)count};
}

static void build_part(void *context, Range part)
{
    Roster roster = {0};
    while (part.first < part.end) {
        build_group(context, &part, &roster);
    }
}

bool clusters_build(Clusters *clusters, const Mesh *mesh, Pool *pool, Interrupt interrupt)
{
    /* Room for the worst case, where no triangles share a vertex and each part of the order ends
     * in a cluster and a group that are nearly empty. */
    const size_t most_parts = size_min(mesh->triangle_count, LOCALITY_MOST_PARTS);
    const size_t most_full = mesh->triangle_count / (CLUSTER_VERTICES / 3);
    *clusters = (Clusters){
        .order = pages_array(mesh->triangle_count, sizeof *clusters->order),
        .clusters = memory_array(most_full + most_parts, sizeof *clusters->clusters),
        .sketches = pages_array(most_full + most_parts, sizeof *clusters->sketches),
        .groups = memory_array(most_full / GROUP_CLUSTERS + most_parts, sizeof *clusters->groups)};
    Packer packer = {.mesh = mesh, .result = clusters};
    if (clusters->order == NULL || clusters->clusters == NULL || clusters->sketches == NULL ||
        clusters->groups == NULL ||
        !locality_sort(mesh, pool, interrupt, clusters->order, build_part, &packer)) {
        clusters_free(clusters);
        return false;
    }
    clusters->group_count = packer.group_count;
    return true;
}

void clusters_free(Clusters *clusters)
{
    free(clusters->order);
    free(clusters->clusters);
    free(clusters->sketches);
    free(clusters->groups);
    *clusters = (Clusters){0};
}
