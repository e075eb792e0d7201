#include "render/wire.h"

#include "base/memory.h"
#include "base/range.h"
#include "mesh/float3.h"

#include <stdatomic.h>
#include <string.h>

enum {
    BLOCK_TRIANGLES = 32,
    BLOCKS_TO_A_TASK = 1024,
    BLOCKS_BETWEEN_INTERRUPTS = 256,
    FEW_TRIANGLES = 4096
};

/* Triangles that follow each other in the mesh. Most of a dense mesh is dealt with by the block. */
struct WireBlock {
    Float3 center; /* the first corner of the first triangle */
    float radius;
    float side; /* a typical length */

    /* In this picture: */
    uint32_t top, bottom; /* the rows that it may draw in */
    bool is_fine;         /* so that its lines would cover it: it looks as it does in the solid */
    atomic_bool is_seen;  /* it has a sample of the solid */
};

typedef struct {
    Wire *wire;
    const Tracer *tracer;
    size_t band_rows;
    bool seen_only; /* blocks without a sample of the solid are left out */
    atomic_bool interrupted;
} Job;

bool wire_applies(const Mesh *mesh, const Scene *scene)
{
    return scene->style != STYLE_SOLID &&
           (mesh->triangle_count > 0 || (scene->style == STYLE_POINTS && mesh->line_count > 0));
}

static size_t block_count(const Mesh *mesh)
{
    return divide_up(mesh->triangle_count, BLOCK_TRIANGLES);
}

static float square_distance(Float3 a, Float3 b, float scale)
{
    const Float3 between = float3_scale(float3_sub(a, b), scale);
    return float3_dot(between, between);
}

static void measure_block(const Mesh *mesh, size_t index, float scale, WireBlock *block)
{
    const Range own = range_chunk(mesh->triangle_count, index, BLOCK_TRIANGLES);
    const Float3 center = mesh->positions[mesh->triangles[own.first].corner[0]];
    float farthest = 0;
    float longest = 0;
    float sum = 0;
    for (size_t t = own.first; t < own.end; t++) {
        Float3 previous = mesh->positions[mesh->triangles[t].corner[2]];
        for (size_t i = 0; i < 3; i++) {
            const Float3 corner = mesh->positions[mesh->triangles[t].corner[i]];
            const float side = square_distance(corner, previous, scale);
            farthest = float_max(farthest, square_distance(corner, center, scale));
            longest = float_max(longest, side);
            sum += side;
            previous = corner;
        }
    }
    block->center = center;
    block->radius = sqrtf(farthest) / scale;
    block->side = sqrtf(float_max(sum / (float)(3 * (own.end - own.first)), longest / 4)) / scale;
}

static void measure_blocks(void *context, size_t task, size_t worker)
{
    (void)worker;
    const Job *job = context;
    const Mesh *mesh = job->tracer->mesh;
    const float scale = float3_working_scale(mesh);
    const Range blocks = range_chunk(block_count(mesh), task, BLOCKS_TO_A_TASK);
    for (size_t i = blocks.first; i < blocks.end; i++) {
        measure_block(mesh, i, scale, &job->wire->blocks[i]);
    }
}

static void place_block(const Tracer *tracer, Vec4 slopes, WireBlock *block)
{
    const Scene *scene = tracer->scene;
    const double height = (double)scene->height;
    const Vec4 center = trace_transform(tracer, block->center);
    const double least_w = center.w - slopes.w * block->radius;
    const double most_w = center.w + slopes.w * block->radius;
    const double side = block->side * (slopes.x * (double)scene->width + slopes.y * height) / 4;
    const double shortest = scene->style == STYLE_POINTS ? 1.3 : TRACE_SHORTEST_SIDE;
    block->is_fine = !scene_is_drawing(scene) && side < shortest * least_w;
    atomic_init(&block->is_seen, false);

    const double high = center.y + slopes.y * block->radius;
    const double low = center.y - slopes.y * block->radius;
    const double top = least_w > 0 ? high / (high > 0 ? least_w : most_w) : 1;
    const double bottom = least_w > 0 ? low / (low < 0 ? least_w : most_w) : -1;
    const double margin = 2 * scene->pen.height + 2;
    const bool is_aside = fabs(center.x) - slopes.x * block->radius > most_w || most_w <= 0;
    block->top = (uint32_t)clamp((1 - top) * height / 2 - margin, 0, height);
    block->bottom = is_aside ? 0 : (uint32_t)clamp((1 - bottom) * height / 2 + margin, 0, height);
}

static void place_blocks(void *context, size_t task, size_t worker)
{
    (void)worker;
    const Job *job = context;
    const Mat4 *to_clip = &job->tracer->to_clip;
    const Vec4 slopes = {mat4_gain(to_clip, 0), mat4_gain(to_clip, 1), 0, mat4_gain(to_clip, 3)};
    const Range blocks = range_chunk(block_count(job->tracer->mesh), task, BLOCKS_TO_A_TASK);
    for (size_t i = blocks.first; i < blocks.end; i++) {
        place_block(job->tracer, slopes, &job->wire->blocks[i]);
    }
}

static Tracer tracer_for_band(const Job *job, size_t band)
{
    Tracer tracer = *job->tracer;
    tracer.samples = tracer.scene->style != STYLE_EDGES ? job->wire->zbuffer.samples : NULL;
    tracer.ink = job->wire->ink;
    tracer.top = band * job->band_rows;
    tracer.bottom = size_min(tracer.top + job->band_rows, tracer.scene->height);
    return tracer;
}

/* Clears the band, but for what looks as it does in the solid: fine blocks, lines and points. */
static void start_band(void *context, size_t band, size_t worker)
{
    (void)worker;
    const Job *job = context;
    const Tracer tracer = tracer_for_band(job, band);
    const Mesh *mesh = tracer.mesh;
    const bool keeps_lines = tracer.scene->style != STYLE_POINTS;
    const size_t first = tracer.top * tracer.scene->width;
    const size_t count = (tracer.bottom - tracer.top) * tracer.scene->width;
    memset(tracer.ink + first, 0, count);
    if (tracer.samples != NULL) {
        memset(tracer.samples + first, 0xFF, count * sizeof(ZSample));
    }
    for (size_t i = first; i < first + count; i++) {
        const ZSample sample = tracer.solid->samples[i];
        if (sample == ZSAMPLE_EMPTY) {
            continue;
        }
        const size_t primitive = zsample_primitive(sample);
        bool is_kept = keeps_lines || primitive >= mesh->triangle_count + mesh->line_count;
        if (primitive < mesh->triangle_count) {
            WireBlock *block = &job->wire->blocks[primitive / BLOCK_TRIANGLES];
            if (!block->is_seen) {
                block->is_seen = true;
            }
            is_kept = block->is_fine;
        }
        if (is_kept && tracer.samples != NULL) {
            tracer.samples[i] = sample;
            tracer.ink[i] = UINT8_MAX;
        }
    }
}

static void trace_band(void *context, size_t band, size_t worker)
{
    (void)worker;
    Job *job = context;
    const Tracer tracer = tracer_for_band(job, band);
    const bool see_through = scene_is_see_through(tracer.scene);
    size_t traced = 0;
    for (size_t i = 0; i < block_count(tracer.mesh) && !job->interrupted; i++) {
        const WireBlock *block = &job->wire->blocks[i];
        if (block->top >= tracer.bottom || block->bottom <= tracer.top ||
            (job->seen_only && !block->is_seen)) {
            continue;
        }
        if (block->is_fine) {
            if (see_through && !block->is_seen) {
                trace_speck(&tracer, i * BLOCK_TRIANGLES);
            }
            continue;
        }
        const Range own = range_chunk(tracer.mesh->triangle_count, i, BLOCK_TRIANGLES);
        for (size_t t = own.first; t < own.end; t++) {
            trace_triangle(&tracer, t);
        }
        if (++traced % BLOCKS_BETWEEN_INTERRUPTS == 0 &&
            interrupt_wanted(&tracer.scene->interrupt)) {
            job->interrupted = true;
        }
    }
    if (see_through) {
        trace_lines_and_points(&tracer);
    }
}

static bool make_room(Wire *wire, const Scene *scene)
{
    uint8_t *ink = memory_reserve(wire->ink, &wire->ink_capacity, scene->width * scene->height, 1);
    if (ink == NULL) {
        return false;
    }
    wire->ink = ink;
    return scene->style == STYLE_EDGES ||
           zbuffer_resize(&wire->zbuffer, scene->width, scene->height);
}

RenderResult wire_draw(Wire *wire, const Tracer *tracer, Pool *pool)
{
    const Mesh *mesh = tracer->mesh;
    const Scene *scene = tracer->scene;
    /* A face that is seen edge-on has no sample, yet it is a line of the picture: so all blocks
     * count where that would be missed. */
    Job job = {.wire = wire,
               .tracer = tracer,
               .band_rows = divide_up(scene->height, pool_size(pool)),
               .seen_only = !scene_is_see_through(scene) && !scene_is_drawing(scene) &&
                            mesh->triangle_count > FEW_TRIANGLES};
    const size_t tasks = divide_up(block_count(mesh), BLOCKS_TO_A_TASK);
    if (wire->blocks == NULL) {
        wire->blocks = memory_array(block_count(mesh), sizeof *wire->blocks);
        pool_run(pool, wire->blocks != NULL ? tasks : 0, measure_blocks, &job);
    }
    if (wire->blocks == NULL || !make_room(wire, scene)) {
        return RENDER_NO_MEMORY;
    }
    const size_t bands = divide_up(scene->height, job.band_rows);
    pool_run(pool, tasks, place_blocks, &job);
    pool_run(pool, bands, start_band, &job);
    pool_run(pool, bands, trace_band, &job);
    return job.interrupted ? RENDER_INTERRUPTED : RENDER_DONE;
}

void wire_free(Wire *wire)
{
    zbuffer_free(&wire->zbuffer);
    free(wire->ink);
    free(wire->blocks);
    *wire = (Wire){0};
}
