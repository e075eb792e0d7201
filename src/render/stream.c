#include "render/stream.h"

#include "base/pages.h"

#include <stdlib.h>

/* Threads take a chunk of vertices or primitives at a time, and heed an interrupt after a batch. */
enum { CHUNK = 4096, BATCH = 512, MERGE_CHUNK = 16384 };

/* Clearing and merging this many samples costs about as much as setting up one primitive. */
enum { SAMPLES_PER_PRIMITIVE = 8 };
enum { MOST_SPARE_SAMPLES = 8 << 20, BANDS_PER_THREAD = 2 };

/* No two threads ever write the same memory. Either they share the primitives out and draw in
 * layers of their own, which are merged at the end, or they each take all primitives to a band of
 * rows; or some of both. The nearer sample wins whatever the order, so the result is the same. */
typedef struct {
    Stream *stream;
    Pass *pass;
    size_t layers, bands;
    atomic_size_t next_chunk[BANDS_PER_THREAD * POOL_MOST_THREADS]; /* of each band */
    TriangleCounts counts[POOL_MOST_THREADS];
} StreamWork;

static void place_chunk(void *context, size_t task, size_t worker)
{
    const StreamWork *work = context;
    Pass *pass = work->pass;
    if (pass_goes_on(pass, worker)) {
        const Range vertices = range_chunk(pass->pipeline.mesh->vertex_count, task, CHUNK);
        pass->loops.place_vertices(&pass->pipeline, vertices, work->stream->gaps);
    }
}

/* False if out of memory. */
static bool place_vertices(StreamWork *work)
{
    const Mesh *mesh = work->pass->pipeline.mesh;
    Stream *stream = work->stream;
    if (mesh->triangle_count == 0) {
        return true;
    }
    if (stream->gaps == NULL) {
        stream->gaps = pages_array(mesh->vertex_count, sizeof *stream->gaps);
    }
    if (stream->gaps != NULL) {
        pool_run(work->pass->pool, divide_up(mesh->vertex_count, CHUNK), place_chunk, work);
    }
    return stream->gaps != NULL;
}

static void draw_chunk(const StreamWork *work, const Band *band, size_t chunk, size_t worker)
{
    Pass *pass = work->pass;
    const Mesh *mesh = pass->pipeline.mesh;
    uint32_t passed[CHUNK];
    const Range triangles = range_chunk(mesh->triangle_count, chunk, CHUNK);
    const size_t count = pass->loops.sieve_triangles(mesh, work->stream->gaps, triangles, passed);
    for (size_t i = 0; i < count && pass_goes_on(pass, worker); i += BATCH) {
        pass->loops.draw_triangles(&pass->pipeline, band, passed + i, size_min(count - i, BATCH));
    }
    pass_draw_lines_and_points(pass, band, (Range){chunk * CHUNK, (chunk + 1) * CHUNK});
}

static ZSample *layer_samples(const StreamWork *work, size_t layer)
{
    const ZBuffer *spare = &work->stream->spare_layers;
    return layer == 0 ? work->pass->zbuffer->samples : spare->samples + (layer - 1) * spare->width;
}

static void draw_band(void *context, size_t task, size_t worker)
{
    StreamWork *work = context;
    Pass *pass = work->pass;
    const size_t number = task % work->bands;
    const Band band = pass_open_band(pass, layer_samples(work, task / work->bands),
                                     range_part(pass->zbuffer->height, number, work->bands));
    const Mesh *mesh = pass->pipeline.mesh;
    const size_t most =
        size_max(mesh->triangle_count, size_max(mesh->line_count, mesh->point_count));
    for (size_t chunk = work->next_chunk[number]++;
         chunk * CHUNK < most && pass_goes_on(pass, worker); chunk = work->next_chunk[number]++) {
        draw_chunk(work, &band, chunk, worker);
    }
}

static void merge_layers(void *context, size_t task, size_t worker)
{
    (void)worker;
    const StreamWork *work = context;
    const ZBuffer *zbuffer = work->pass->zbuffer;
    const Range range = range_chunk(zbuffer->width * zbuffer->height, task, MERGE_CHUNK);
    ZSample *kept = zbuffer->samples;
    for (size_t layer = 1; layer < work->layers; layer++) {
        const ZSample *samples = layer_samples(work, layer);
        for (size_t i = range.first; i < range.end; i++) {
            zsample_keep_nearer(&kept[i], samples[i]);
        }
    }
}

/* A layer costs time and memory for each sample, and a band costs time for each primitive. */
static void divide_work(StreamWork *work, size_t samples)
{
    const Mesh *mesh = work->pass->pipeline.mesh;
    const size_t threads = pool_size(work->pass->pool);
    const size_t primitives = mesh->triangle_count + mesh->line_count + mesh->point_count;
    const size_t spare_samples =
        size_min(primitives, MOST_SPARE_SAMPLES / SAMPLES_PER_PRIMITIVE) * SAMPLES_PER_PRIMITIVE;
    work->layers = size_min(threads, 1 + size_min(primitives / CHUNK, spare_samples / samples));
    const size_t bands = work->layers == threads ? 1 : BANDS_PER_THREAD * threads / work->layers;
    work->bands = size_min(bands, work->pass->zbuffer->height);
}

bool stream_draw(Stream *stream, Pass *pass)
{
    const size_t samples = pass->zbuffer->width * pass->zbuffer->height;
    StreamWork work = {.stream = stream, .pass = pass};
    divide_work(&work, samples);
    if (!zbuffer_resize(&stream->spare_layers, samples, work.layers - 1) ||
        !place_vertices(&work)) {
        return false;
    }
    pool_run(pass->pool, work.layers * work.bands, draw_band, &work);
    if (work.layers > 1 && !pass->interrupted) {
        pool_run(pass->pool, divide_up(samples, MERGE_CHUNK), merge_layers, &work);
    }
    return true;
}

static void add_counts(TriangleCounts *sum, TriangleCounts counts)
{
    sum->accepted += counts.accepted;
    sum->rejected += counts.rejected;
    sum->clipped += counts.clipped;
    sum->culled += counts.culled;
}

/* The gaps settle most triangles, unless it matters which way they face. */
static bool count_by_gaps(const Pipeline *pipeline, const Gap *gaps, size_t triangle,
                          TriangleCounts *counts)
{
    const uint32_t *corner = pipeline->mesh->triangles[triangle].corner;
    const Outcode a = gap_outcode(gaps[corner[0]]);
    const Outcode b = gap_outcode(gaps[corner[1]]);
    const Outcode c = gap_outcode(gaps[corner[2]]);
    const bool rejected = (a & b & c) != 0;
    const bool accepted = (a | b | c) == 0 && pipeline->culled_sign == 0;
    counts->rejected += rejected;
    counts->accepted += accepted;
    return rejected || accepted;
}

static void count_chunk(void *context, size_t task, size_t worker)
{
    StreamWork *work = context;
    const Pipeline *pipeline = &work->pass->pipeline;
    const Gap *gaps = work->stream->gaps;
    const Range triangles = range_chunk(pipeline->mesh->triangle_count, task, CHUNK);
    TriangleCounts counts = {0};
    for (size_t i = triangles.first; i < triangles.end; i++) {
        if (gaps == NULL || !count_by_gaps(pipeline, gaps, i, &counts)) {
            pipeline_count_triangle(pipeline, i, &counts);
        }
    }
    add_counts(&work->counts[worker], counts);
}

TriangleCounts stream_count(Stream *stream, Pass *pass)
{
    StreamWork work = {.stream = stream, .pass = pass};
    (void)place_vertices(&work); /* without gaps it only takes longer */
    pool_run(pass->pool, divide_up(pass->pipeline.mesh->triangle_count, CHUNK), count_chunk, &work);
    TriangleCounts sum = {0};
    for (size_t i = 0; i < pool_size(pass->pool); i++) {
        add_counts(&sum, work.counts[i]);
    }
    return sum;
}

void stream_free(Stream *stream)
{
    free(stream->gaps);
    zbuffer_free(&stream->spare_layers);
    *stream = (Stream){0};
}
