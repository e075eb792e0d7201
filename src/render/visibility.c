#include "render/visibility.h"

#include "base/clock.h"
#include "base/memory.h"
#include "base/scalar.h"
#include "mesh/spacing.h"
#include "render/bulk.h"

#include <stdatomic.h>
#include <string.h>

/* Threads take this many vertices or primitives at a time. */
enum { CHUNK = 4096 };

/* Between looks at the clock, at most this many primitives are drawn. */
enum { BATCH = 512 };
#define SECONDS_BETWEEN_POLLS 0.001

/* Clearing and merging this many samples costs about as much as setting up one primitive. */
enum { SAMPLES_PER_PRIMITIVE = 8 };
enum { MOST_SPARE_SAMPLES = 8 << 20, BANDS_PER_THREAD = 2, MERGE_CHUNK = 16384 };

/* The loops that have a vector twin. */
typedef struct {
    void (*place_vertices)(const Pipeline *, Range, Gap *);
    size_t (*sieve_triangles)(const Mesh *, const Gap *, Range, uint32_t *);
    void (*draw_triangles)(const Pipeline *, const Band *, const uint32_t *, size_t);
    void (*draw_points)(const Pipeline *, const Band *, Range);
} Loops;

struct Visibility {
    const Mesh *mesh;
    Pool *pool;
    Loops loops;
    double point_spacing;
    Gap *gaps;
    ZBuffer spare_layers; /* one above the other */
};

/* No two threads ever write the same memory. Either they share the primitives out and draw in
 * layers of their own, which are merged at the end, or they each take all primitives to a band of
 * rows; or some of both. The nearer sample wins whatever the order, so the result is the same. */
typedef struct {
    const Visibility *visibility;
    Pipeline pipeline;
    ZBuffer *zbuffer; /* layer 0 */
    size_t layers, bands;
    atomic_size_t next_chunk[BANDS_PER_THREAD * POOL_MOST_THREADS]; /* of each band */

    Interrupt interrupt;
    double next_poll[POOL_MOST_THREADS];
    atomic_bool interrupted;
} Job;

static Loops choose_loops(void)
{
#if HAVE_AVX2_CODE
    if (cpu_has_avx2()) {
        return (Loops){sieve_place_vertices_avx2, sieve_triangles_avx2, bulk_draw_triangles_avx2,
                       bulk_draw_points_avx2};
    }
#endif
    return (Loops){sieve_place_vertices, sieve_triangles, bulk_draw_triangles, bulk_draw_points};
}

/* Only triangles go through the sieve. */
static size_t sieved_vertices(const Mesh *mesh)
{
    return mesh->triangle_count > 0 ? mesh->vertex_count : 0;
}

Visibility *visibility_create(const Mesh *mesh, Pool *pool)
{
    Visibility *visibility = memory_array(1, sizeof *visibility);
    Gap *gaps = memory_array(sieved_vertices(mesh), sizeof *gaps);
    if (visibility == NULL || gaps == NULL) {
        free(visibility);
        free(gaps);
        return NULL;
    }
    *visibility = (Visibility){.mesh = mesh,
                               .pool = pool,
                               .loops = choose_loops(),
                               .point_spacing = spacing_of_points(mesh),
                               .gaps = gaps};
    return visibility;
}

void visibility_destroy(Visibility *visibility)
{
    if (visibility != NULL) {
        free(visibility->gaps);
        zbuffer_free(&visibility->spare_layers);
        free(visibility);
    }
}

static bool goes_on(Job *job, size_t worker)
{
    if (job->interrupt.wanted != NULL && clock_now() >= job->next_poll[worker]) {
        job->next_poll[worker] = clock_now() + SECONDS_BETWEEN_POLLS;
        if (interrupt_wanted(&job->interrupt)) {
            job->interrupted = true;
        }
    }
    return !job->interrupted;
}

static Range chunk_range(size_t chunk, size_t size, size_t count)
{
    return (Range){size_min(chunk * size, count), size_min((chunk + 1) * size, count)};
}

static void place_vertices(void *context, size_t task, size_t worker)
{
    Job *job = context;
    const Visibility *visibility = job->visibility;
    if (goes_on(job, worker)) {
        const Range vertices = chunk_range(task, CHUNK, visibility->mesh->vertex_count);
        visibility->loops.place_vertices(&job->pipeline, vertices, visibility->gaps);
    }
}

/* The chunk of that number of the triangles, of the lines and of the points. */
static void draw_chunk(Job *job, const Band *band, size_t chunk, size_t worker)
{
    const Mesh *mesh = job->visibility->mesh;
    const Loops *loops = &job->visibility->loops;
    uint32_t passed[CHUNK];
    const Range triangles = chunk_range(chunk, CHUNK, mesh->triangle_count);
    const size_t count = loops->sieve_triangles(mesh, job->visibility->gaps, triangles, passed);
    for (size_t i = 0; i < count && goes_on(job, worker); i += BATCH) {
        loops->draw_triangles(&job->pipeline, band, passed + i, size_min(count - i, BATCH));
    }
    const Range lines = chunk_range(chunk, CHUNK, mesh->line_count);
    for (size_t i = lines.first; i < lines.end; i++) {
        pipeline_draw_line(&job->pipeline, band, i);
    }
    loops->draw_points(&job->pipeline, band, chunk_range(chunk, CHUNK, mesh->point_count));
}

static ZSample *layer_samples(const Job *job, size_t layer)
{
    const ZBuffer *spare = &job->visibility->spare_layers;
    return layer == 0 ? job->zbuffer->samples : spare->samples + (layer - 1) * spare->width;
}

static void draw_band(void *context, size_t task, size_t worker)
{
    Job *job = context;
    const size_t number = task % job->bands;
    const size_t top = number * job->zbuffer->height / job->bands;
    const size_t bottom = (number + 1) * job->zbuffer->height / job->bands;
    const Band band = {layer_samples(job, task / job->bands), (int32_t)job->zbuffer->width,
                       (int32_t)top, (int32_t)bottom};
    memset(band_row(&band, band.top), 0xFF, (bottom - top) * job->zbuffer->width * sizeof(ZSample));

    const Mesh *mesh = job->visibility->mesh;
    const size_t most = size_max(mesh->triangle_count, size_max(mesh->line_count, mesh->point_count));
    for (size_t chunk = job->next_chunk[number]++; chunk * CHUNK < most && goes_on(job, worker);
         chunk = job->next_chunk[number]++) {
        draw_chunk(job, &band, chunk, worker);
    }
}

static void merge_layers(void *context, size_t task, size_t worker)
{
    (void)worker;
    const Job *job = context;
    const Range range = chunk_range(task, MERGE_CHUNK, job->zbuffer->width * job->zbuffer->height);
    ZSample *kept = job->zbuffer->samples;
    for (size_t layer = 1; layer < job->layers; layer++) {
        const ZSample *samples = layer_samples(job, layer);
        for (size_t i = range.first; i < range.end; i++) {
            zsample_keep_nearer(&kept[i], samples[i]);
        }
    }
}

/* A layer costs time and memory for each sample, and a band costs time for each primitive. */
static void divide_work(Job *job)
{
    const Mesh *mesh = job->visibility->mesh;
    const size_t threads = pool_size(job->visibility->pool);
    const size_t samples = job->zbuffer->width * job->zbuffer->height;
    const size_t primitives = mesh->triangle_count + mesh->line_count + mesh->point_count;
    const size_t spare_samples = size_min(primitives, MOST_SPARE_SAMPLES / SAMPLES_PER_PRIMITIVE) *
                                 SAMPLES_PER_PRIMITIVE;
    job->layers = size_min(size_min(threads, 1 + primitives / CHUNK), 1 + spare_samples / samples);
    job->bands = job->layers == threads ? 1 : BANDS_PER_THREAD * threads / job->layers;
    job->bands = size_min(job->bands, job->zbuffer->height);
}

RenderResult visibility_draw(Visibility *visibility, const Scene *scene, ZBuffer *zbuffer)
{
    if (!zbuffer_resize(zbuffer, scene->width, scene->height)) {
        return RENDER_NO_MEMORY;
    }
    const Mesh *mesh = visibility->mesh;
    const size_t samples = scene->width * scene->height;
    Job job = {.visibility = visibility,
               .pipeline = pipeline_for_scene(mesh, scene, visibility->point_spacing),
               .zbuffer = zbuffer,
               .interrupt = scene->interrupt};
    divide_work(&job);
    if (!zbuffer_resize(&visibility->spare_layers, samples, job.layers - 1)) {
        return RENDER_NO_MEMORY;
    }
    pool_run(visibility->pool, divide_up(sieved_vertices(mesh), CHUNK), place_vertices, &job);
    pool_run(visibility->pool, job.layers * job.bands, draw_band, &job);
    if (job.interrupted) {
        return RENDER_INTERRUPTED;
    }
    if (job.layers > 1) {
        pool_run(visibility->pool, divide_up(samples, MERGE_CHUNK), merge_layers, &job);
    }
    return RENDER_DONE;
}

typedef struct {
    Pipeline pipeline;
    TriangleCounts counts[POOL_MOST_THREADS];
} Census;

static void add_counts(TriangleCounts *sum, TriangleCounts counts)
{
    sum->accepted += counts.accepted;
    sum->rejected += counts.rejected;
    sum->clipped += counts.clipped;
    sum->culled += counts.culled;
}

static void count_chunk(void *context, size_t task, size_t worker)
{
    Census *census = context;
    const Range triangles = chunk_range(task, CHUNK, census->pipeline.mesh->triangle_count);
    TriangleCounts counts = {0};
    for (size_t i = triangles.first; i < triangles.end; i++) {
        pipeline_count_triangle(&census->pipeline, i, &counts);
    }
    add_counts(&census->counts[worker], counts);
}

TriangleCounts visibility_count(Visibility *visibility, const Scene *scene)
{
    const Mesh *mesh = visibility->mesh;
    Census census = {.pipeline = pipeline_for_scene(mesh, scene, visibility->point_spacing)};
    pool_run(visibility->pool, divide_up(mesh->triangle_count, CHUNK), count_chunk, &census);
    TriangleCounts sum = {0};
    for (size_t i = 0; i < pool_size(visibility->pool); i++) {
        add_counts(&sum, census.counts[i]);
    }
    return sum;
}
