/* Two counting sorts: all triangles into buckets by the first bits of their keys, and then each
 * bucket, which fits the cache, by the next bits. */
#include "mesh/locality.h"

#include "base/memory.h"
#include "base/pages.h"
#include "mesh/float3.h"

#include <stdatomic.h>

/* A key has three bits for each level of an octree. */
enum { KEY_LEVELS = 10, FINE_LEVELS = 4, FINE_CELLS = 1 << 3 * FINE_LEVELS };
enum { TRIANGLES_PER_BUCKET = 16384, MOST_SHARES = 16, LOOK_AHEAD = 48 };

typedef struct {
    const Mesh *mesh;
    uint32_t *order;
    uint32_t *keys; /* of the vertices */
    size_t shares;  /* of the mesh, for the threads */
    size_t buckets;
    unsigned bucket_shift;
    uint32_t *places; /* [share][bucket]: a count, then where the next triangle goes */
    LocalityVisit *visit;
    void *context;
    Interrupt interrupt;
    atomic_bool failed;
} Sorter;

/* A coordinate from 0 to 1 as KEY_LEVELS bits, with two zeros before each. */
static uint32_t spread_bits(float fraction)
{
    uint32_t bits = (uint32_t)(float_saturate(fraction) * ((1 << KEY_LEVELS) - 1));
    bits = (bits | bits << 16) & 0x030000FF;
    bits = (bits | bits << 8) & 0x0300F00F;
    bits = (bits | bits << 4) & 0x030C30C3;
    return (bits | bits << 2) & 0x09249249;
}

static void make_keys(void *context, size_t share, size_t worker)
{
    (void)worker;
    const Sorter *sorter = context;
    const Mesh *mesh = sorter->mesh;
    const Vec3 size = box_size(mesh->bounds);
    const Float3 corner = float3_narrow(vec3_sub(mesh->bounds.min, mesh->origin));
    const float scale = (float)(1 / fmax(fmax(size.x, size.y), fmax(size.z, FLT_MIN)));
    const Range vertices = range_part(mesh->vertex_count, share, sorter->shares);
    for (size_t i = vertices.first; i < vertices.end; i++) {
        const Float3 p = float3_scale(float3_sub(mesh->positions[i], corner), scale);
        sorter->keys[i] = spread_bits(p.x) << 2 | spread_bits(p.y) << 1 | spread_bits(p.z);
    }
}

static inline uint32_t triangle_key(const Sorter *sorter, size_t triangle)
{
    const uint32_t *corner = sorter->mesh->triangles[triangle].corner;
    const uint32_t *keys = sorter->keys;
    return (uint32_t)size_min(keys[corner[0]], size_min(keys[corner[1]], keys[corner[2]]));
}

static void count_buckets(void *context, size_t share, size_t worker)
{
    (void)worker;
    const Sorter sorter = *(const Sorter *)context;
    uint32_t *counts = sorter.places + share * sorter.buckets;
    const Range triangles = range_part(sorter.mesh->triangle_count, share, sorter.shares);
    for (size_t i = triangles.first; i < triangles.end; i++) {
        counts[triangle_key(&sorter, i) >> sorter.bucket_shift]++;
    }
}

static void fill_buckets(void *context, size_t share, size_t worker)
{
    (void)worker;
    const Sorter sorter = *(const Sorter *)context;
    uint32_t *places = sorter.places + share * sorter.buckets;
    const Range triangles = range_part(sorter.mesh->triangle_count, share, sorter.shares);
    for (size_t i = triangles.first; i < triangles.end; i++) {
        sorter.order[places[triangle_key(&sorter, i) >> sorter.bucket_shift]++] = (uint32_t)i;
    }
}

/* Turns a table of counts into starting places, column by column. */
static void counts_to_places(uint32_t *table, size_t rows, size_t columns)
{
    uint32_t place = 0;
    for (size_t column = 0; column < columns; column++) {
        for (size_t row = 0; row < rows; row++) {
            const uint32_t count = table[row * columns + column];
            table[row * columns + column] = place;
            place += count;
        }
    }
}

static bool sort_finely(const Sorter *sorter, uint32_t *triangles, size_t count)
{
    struct {
        uint32_t triangle, cell;
    } *entries = memory_array(count, sizeof *entries);
    if (entries == NULL) {
        return false;
    }
    const unsigned shift = sorter->bucket_shift - 3 * FINE_LEVELS;
    for (size_t i = 0; i < count; i++) {
        __builtin_prefetch(
            &sorter->mesh->triangles[triangles[size_min(i + LOOK_AHEAD, count - 1)]]);
        entries[i].triangle = triangles[i];
        entries[i].cell = (triangle_key(sorter, triangles[i]) >> shift) % FINE_CELLS;
    }
    uint32_t places[FINE_CELLS] = {0};
    for (size_t i = 0; i < count; i++) {
        places[entries[i].cell]++;
    }
    counts_to_places(places, 1, FINE_CELLS);
    for (size_t i = 0; i < count; i++) {
        triangles[places[entries[i].cell]++] = entries[i].triangle;
    }
    free(entries);
    return true;
}

static void finish_bucket(void *context, size_t bucket, size_t worker)
{
    (void)worker;
    Sorter *sorter = context;
    const uint32_t *ends = sorter->places + (sorter->shares - 1) * sorter->buckets;
    const Range part = {bucket > 0 ? ends[bucket - 1] : 0, ends[bucket]};
    if (part.first == part.end || sorter->failed) {
        return;
    }
    if (!interrupt_wanted(&sorter->interrupt) &&
        sort_finely(sorter, sorter->order + part.first, part.end - part.first)) {
        sorter->visit(sorter->context, part);
    } else {
        sorter->failed = true;
    }
}

/* A surface passes through about four of the eight parts of a cube. */
static unsigned coarse_levels(size_t triangles)
{
    unsigned levels = 0;
    while (1 << 3 * levels < LOCALITY_MOST_PARTS &&
           triangles >> 2 * levels > TRIANGLES_PER_BUCKET) {
        levels++;
    }
    return levels;
}

static bool run_pass(Sorter *sorter, Pool *pool, size_t tasks, PoolTask *task)
{
    pool_run(pool, tasks, task, sorter);
    return !sorter->failed && !interrupt_wanted(&sorter->interrupt);
}

static bool run_passes(Sorter *sorter, Pool *pool)
{
    if (!run_pass(sorter, pool, sorter->shares, make_keys) ||
        !run_pass(sorter, pool, sorter->shares, count_buckets)) {
        return false;
    }
    counts_to_places(sorter->places, sorter->shares, sorter->buckets);
    return run_pass(sorter, pool, sorter->shares, fill_buckets) &&
           run_pass(sorter, pool, sorter->buckets, finish_bucket);
}

bool locality_sort(const Mesh *mesh, Pool *pool, Interrupt interrupt, uint32_t *order,
                   LocalityVisit *visit, void *context)
{
    const unsigned levels = coarse_levels(mesh->triangle_count);
    Sorter sorter = {.mesh = mesh,
                     .keys = pages_array(mesh->vertex_count, sizeof(uint32_t)),
                     .shares = size_min(pool_size(pool), MOST_SHARES),
                     .buckets = (size_t)1 << 3 * levels,
                     .bucket_shift = 3 * (KEY_LEVELS - levels),
                     .visit = visit,
                     .context = context,
                     .interrupt = interrupt};
    sorter.order = order;
    sorter.places = memory_zeroed(sorter.shares * sorter.buckets, sizeof *sorter.places);
    const bool done = sorter.keys != NULL && sorter.places != NULL && run_passes(&sorter, pool);
    free(sorter.keys);
    free(sorter.places);
    return done;
}
