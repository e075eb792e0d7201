#include "render/paint.h"

#include "base/range.h"
#include "render/material.h"

#include <stdatomic.h>
#include <string.h>

enum { BAND_ROWS = 8, SAMPLES_BETWEEN_INTERRUPTS = 1 << 17 };

typedef struct {
    const Painting *painting;
    Image *image;
    bool has_contours;
    atomic_bool interrupted;
} Job;

static void paint_batch(const Job *job, Fragments *batch)
{
    const Painting *painting = job->painting;
    surface_locate(&painting->surface, batch);
    if (scene_shows_colors(painting->scene)) {
        material_color(painting->mesh, painting->mipmaps, batch);
        tint_inside(&painting->tint, batch);
    }
    light_apply(&painting->lights[batch->kind], batch);
    tint_finish(&painting->tint, batch);
    for (size_t i = 0; i < batch->count; i++) {
        image_row(job->image, (size_t)batch->row[i])[batch->column[i]] = batch->shown[i];
    }
}

/* Moves the strip's covered samples into the batches, and paints each batch that this fills. */
static void paint_strip(const Job *job, size_t column, size_t row, Fragments *batches)
{
    const Painting *painting = job->painting;
    const Mesh *mesh = painting->mesh;
    const size_t firsts[PRIMITIVE_KINDS + 1] = {
        0, mesh->triangle_count, mesh->triangle_count + mesh->line_count,
        mesh->triangle_count + mesh->line_count + mesh->point_count};
    const ZSample *samples = painting->zbuffer->samples + row * painting->zbuffer->width + column;
    const size_t width = size_min(RELIEF_STRIP, painting->zbuffer->width - column);
    const ReliefStrip strip = relief_strip(painting->relief, column, row, job->has_contours);
    for (size_t kind = 0; kind < PRIMITIVE_KINDS; kind++) {
        const size_t count = firsts[kind + 1] - firsts[kind];
        Fragments *batch = &batches[kind];
        size_t lane = batch->count;
        for (size_t i = 0; count > 0 && i < width; i++) {
            const size_t item = zsample_primitive(samples[i]) - firsts[kind];
            if (item >= count) {
                continue;
            }
            batch->item[lane] = (uint32_t)item;
            batch->column[lane] = (int32_t)(column + i);
            batch->row[lane] = (int32_t)row;
            batch->distance[lane] = strip.distance[i];
            batch->contour[lane] = strip.contour[i];
            if (++lane == BATCH_SIZE) {
                batch->count = lane;
                paint_batch(job, batch);
                lane = 0;
            }
        }
        batch->count = lane;
    }
}

static void paint_band(void *context, size_t band, size_t worker)
{
    (void)worker;
    Job *job = context;
    const Painting *painting = job->painting;
    const Image *image = job->image;
    const size_t bands_between_interrupts =
        divide_up(SAMPLES_BETWEEN_INTERRUPTS, BAND_ROWS * image->width);
    if ((band + 1) % bands_between_interrupts == 0 &&
        interrupt_wanted(&painting->scene->interrupt)) {
        job->interrupted = true;
    }
    if (job->interrupted) {
        return;
    }
    Fragments batches[PRIMITIVE_KINDS] = {
        {.has_avx2 = painting->has_avx2, .kind = PRIMITIVE_TRIANGLE},
        {.has_avx2 = painting->has_avx2, .kind = PRIMITIVE_LINE},
        {.has_avx2 = painting->has_avx2, .kind = PRIMITIVE_POINT}};
    const Range rows = range_chunk(image->height, band, BAND_ROWS);
    for (size_t y = rows.first; y < rows.end; y++) {

        memset(image_row(image, y), 0, image->width * sizeof(Rgba));
        for (size_t x = 0; x < image->width; x += RELIEF_STRIP) {
            if (relief_is_covered(painting->relief, x, y)) {
                paint_strip(job, x, y, batches);
            }
        }
    }
    for (size_t kind = 0; kind < PRIMITIVE_KINDS; kind++) {
        if (batches[kind].count > 0) {
            paint_batch(job, &batches[kind]);
        }
    }
}

bool paint_image(const Painting *painting, Image *image, Pool *pool)
{
    Job job = {.painting = painting,
               .image = image,
               .has_contours = light_uses_contours(&painting->lights[PRIMITIVE_TRIANGLE])};
    pool_run(pool, divide_up(image->height, BAND_ROWS), paint_band, &job);
    return !job.interrupted;
}
