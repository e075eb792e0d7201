#include "render/sweep.h"

#include "base/memory.h"
#include "mesh/float3.h"

#include <string.h>

enum { GROUPS_PER_TASK = 512, DEPTH_CLASSES = 256, BANDS_PER_THREAD = 4, LEAST_BAND_ROWS = 4 };

/* Triangles wait until there are about this many, so that their reads from memory overlap. A
 * multiple of the vector code's lanes. */
enum { QUEUE_LENGTH = 128 };

/* A group, as this picture sees it. */
typedef struct {
    Cluster group;
    BoxPlace place;
    int32_t top, bottom;
    float depth;
} Sighting;

struct Sweep {
    Clusters clusters;
    Sighting *sightings; /* one for each group */
    Sighting *in_order;  /* those in view, nearest first */
};

/* Each thread takes a band of rows, so that it alone knows what hides what there. */
typedef struct {
    Sweep *sweep;
    Pass *pass;
    Gauge gauge;
    size_t in_view;
    Range rows; /* that the groups reach */
    size_t bands;
} SweepWork;

typedef struct {
    const SweepWork *work;
    Band band;
    size_t queued;
    uint32_t queue[QUEUE_LENGTH + CLUSTER_TRIANGLES]; /* places in the clusters' order */
} Drawer;

Sweep *sweep_create(const Mesh *mesh, Pool *pool, Interrupt interrupt)
{
    Sweep *sweep = memory_zeroed(1, sizeof *sweep);
    if (sweep != NULL && clusters_build(&sweep->clusters, mesh, pool, interrupt)) {
        sweep->sightings = memory_array(sweep->clusters.group_count, sizeof(Sighting));
        sweep->in_order = memory_array(sweep->clusters.group_count, sizeof(Sighting));
        if (sweep->sightings != NULL && sweep->in_order != NULL) {
            return sweep;
        }
    }
    sweep_destroy(sweep);
    return NULL;
}

void sweep_destroy(Sweep *sweep)
{
    if (sweep != NULL) {
        clusters_free(&sweep->clusters);
        free(sweep->sightings);
        free(sweep->in_order);
        free(sweep);
    }
}

static void sight_groups(void *context, size_t task, size_t worker)
{
    (void)worker;
    const SweepWork *work = context;
    const Clusters *clusters = &work->sweep->clusters;
    const ZBuffer *zbuffer = work->pass->zbuffer;
    const Band whole = {zbuffer->samples, (int32_t)zbuffer->width, 0, (int32_t)zbuffer->height};
    const Range groups = range_chunk(clusters->group_count, task, GROUPS_PER_TASK);
    for (size_t i = groups.first; i < groups.end; i++) {
        const Bounds *box = &clusters->groups[i].bounds;
        const BoxPlace place = gauge_place_box(&work->gauge, box);
        Footprint seen;
        work->sweep->sightings[i] =
            place != BOX_OUTSIDE && footprint_of_box(&work->gauge, box, &whole, &seen)
                ? (Sighting){clusters->groups[i], place, seen.top, seen.bottom, (float)seen.nearest}
                : (Sighting){.place = BOX_OUTSIDE};
    }
}

/* A counting sort, which also finds the rows in use. The order need only be rough: it decides the
 * speed, never the picture. */
static void sort_sightings(SweepWork *work)
{
    Sighting *sightings = work->sweep->sightings;
    float nearest = (float)RASTER_FARTHEST;
    float farthest = 0;
    work->rows = (Range){work->pass->zbuffer->height, 0};
    for (size_t i = 0; i < work->sweep->clusters.group_count; i++) {
        const Sighting sighting = sightings[i];
        if (sighting.place != BOX_OUTSIDE) {
            sightings[work->in_view++] = sighting;
            nearest = float_min(nearest, sighting.depth);
            farthest = float_max(farthest, sighting.depth);
            work->rows.first = size_min(work->rows.first, (size_t)sighting.top);
            work->rows.end = size_max(work->rows.end, (size_t)sighting.bottom);
        }
    }
    const float scale = (DEPTH_CLASSES - 1) / float_max(farthest - nearest, 1);
    uint32_t places[DEPTH_CLASSES + 1] = {0};
    for (size_t i = 0; i < work->in_view; i++) {
        places[(int)((sightings[i].depth - nearest) * scale) + 1]++;
    }
    for (size_t i = 1; i < DEPTH_CLASSES; i++) {
        places[i] += places[i - 1];
    }
    for (size_t i = 0; i < work->in_view; i++) {
        work->sweep->in_order[places[(int)((sightings[i].depth - nearest) * scale)]++] =
            sightings[i];
    }
}

/* Draws the last `count` of the queue. */
static void draw_queued(Drawer *drawer, size_t count)
{
    const Pass *pass = drawer->work->pass;
    const uint32_t *order = drawer->work->sweep->clusters.order;
    drawer->queued -= count;
    uint32_t *triangles = drawer->queue + drawer->queued;
    for (size_t i = 0; i < count; i++) {
        triangles[i] = order[triangles[i]];
        __builtin_prefetch(&pass->pipeline.mesh->triangles[triangles[i]]);
    }
    pass->loops.draw_triangles(&pass->pipeline, &drawer->band, triangles, count);
}

static void queue_triangles(Drawer *drawer, const Cluster *cluster, TriangleSet set)
{
    const uint32_t *order = drawer->work->sweep->clusters.order;
    uint32_t *next = drawer->queue + drawer->queued;
    for (uint32_t word = 0; word * 32 < cluster->count; word++) {
        const uint32_t used = cluster->count - word * 32;
        uint32_t bits = set.words[word] & (used < 32 ? (1U << used) - 1 : UINT32_MAX);
        for (; bits != 0; bits &= bits - 1) {
            *next = cluster->first + word * 32 + (uint32_t)__builtin_ctz(bits);
            __builtin_prefetch(&order[*next++]);
        }
    }
    drawer->queued = (size_t)(next - drawer->queue);
    if (drawer->queued >= QUEUE_LENGTH) {
        draw_queued(drawer, QUEUE_LENGTH);
    }
}

static void prefetch(const void *start, size_t size)
{
    for (size_t byte = 0; byte < size; byte += CACHE_LINE) {
        __builtin_prefetch((const char *)start + byte);
    }
}

static TriangleSet sieve_cluster(const Pass *pass, const Sketch *sketch, const Footprint *footprint)
{
    SketchView view;
    if (sketch_view(footprint, &view)) {
        return pass->loops.sieve_sketch(sketch, &view);
    }
    TriangleSet all;
    memset(&all, 0xFF, sizeof all);
    return all;
}

/* Each step goes over all the clusters before the next begins, so that the divisions of the first
 * overlap, and the sketches have time to arrive for the last. */
static void draw_group(Drawer *drawer, const Cluster *group, BoxPlace place)
{
    const SweepWork *work = drawer->work;
    const Clusters *clusters = &work->sweep->clusters;
    Footprint footprints[GROUP_CLUSTERS];
    const Cluster *members = &clusters->clusters[group->first];
    const Sketch *sketches = &clusters->sketches[group->first];
    bool covers[GROUP_CLUSTERS];
    for (size_t i = 0; i < group->count; i++) {
        covers[i] =
            footprint_of_box(&work->gauge, &members[i].bounds, &drawer->band, &footprints[i]);
    }
    size_t showing[GROUP_CLUSTERS];
    size_t count = 0;
    for (size_t i = 0; i < group->count; i++) {
        if (covers[i] && !footprint_is_hidden(&footprints[i], &drawer->band) &&
            (place == BOX_INSIDE ||
             gauge_place_box(&work->gauge, &members[i].bounds) != BOX_OUTSIDE)) {
            showing[count++] = i;
            prefetch(&sketches[i], sizeof(Sketch));
        }
    }
    for (size_t i = 0; i < count; i++) {
        const size_t k = showing[i];
        queue_triangles(drawer, &members[k],
                        sieve_cluster(work->pass, &sketches[k], &footprints[k]));
    }
}

/* The bands share out the rows that the groups reach; the first and last go on to the edges. */
static Range band_rows(const SweepWork *work, size_t band)
{
    const Range part = range_part(work->rows.end - work->rows.first, band, work->bands);
    return (Range){band == 0 ? 0 : work->rows.first + part.first,
                   band + 1 == work->bands ? work->pass->zbuffer->height
                                           : work->rows.first + part.end};
}

static const Sighting *next_in_band(const Sighting *from, const Sighting *end, const Band *band)
{
    while (from < end && (from->top >= band->bottom || from->bottom <= band->top)) {
        from++;
    }
    return from;
}

static void draw_band(void *context, size_t task, size_t worker)
{
    const SweepWork *work = context;
    Pass *pass = work->pass;
    Drawer drawer = {.work = work,
                     .band = pass_open_band(pass, pass->zbuffer->samples, band_rows(work, task))};
    const Clusters *clusters = &work->sweep->clusters;
    const Sighting *end = work->sweep->in_order + work->in_view;
    const Sighting *next = next_in_band(work->sweep->in_order, end, &drawer.band);
    while (next < end) {
        const Sighting *sighting = next;
        next = next_in_band(next + 1, end, &drawer.band);
        if (next < end) {
            prefetch(&clusters->clusters[next->group.first], next->group.count * sizeof(Cluster));
        }
        Footprint footprint;
        if (footprint_of_box(&work->gauge, &sighting->group.bounds, &drawer.band, &footprint) &&
            !footprint_is_hidden(&footprint, &drawer.band)) {
            if (!pass_goes_on(pass, worker)) {
                return;
            }
            draw_group(&drawer, &sighting->group, sighting->place);
        }
    }
    draw_queued(&drawer, drawer.queued);
    pass_draw_lines_and_points(pass, &drawer.band, (Range){0, MESH_MOST_ITEMS});
}

void sweep_draw(Sweep *sweep, Pass *pass)
{
    SweepWork work = {.sweep = sweep, .pass = pass, .gauge = gauge_for_pipeline(&pass->pipeline)};
    pool_run(pass->pool, divide_up(sweep->clusters.group_count, GROUPS_PER_TASK), sight_groups,
             &work);
    sort_sightings(&work);
    if (work.in_view == 0) {
        work.rows = (Range){0, pass->zbuffer->height};
    }
    const size_t threads = pool_size(pass->pool);
    work.bands = size_min(threads > 1 ? BANDS_PER_THREAD * threads : 1,
                          divide_up(work.rows.end - work.rows.first, LEAST_BAND_ROWS));
    pool_run(pass->pool, work.bands, draw_band, &work);
}
