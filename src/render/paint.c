#include "render/paint.h"

#include "base/scalar.h"
#include "render/material.h"

#include <stdatomic.h>
#include <string.h>

enum { BAND_ROWS = 8, SAMPLES_BETWEEN_INTERRUPTS = 1 << 17 };

typedef struct {
    const Painting *painting;
    Image *image;
    atomic_bool interrupted;
} Job;

static void paint_batch(const Job *job, Fragments *batch)
{
    const Painting *painting = job->painting;
    surface_locate(&painting->surface, batch);
    material_color(painting->mesh, painting->mipmaps, batch);
    tint_inside(&painting->tint, batch);
    light_apply(&painting->lights[batch->kind], batch);
    tint_finish(&painting->tint, batch);
    for (size_t i = 0; i < batch->count; i++) {
        image_row(job->image, (size_t)batch->row[i])[batch->column[i]] = batch->shown[i];
    }
    batch->count = 0;
}

static void paint_strip(const Job *job, size_t column, size_t row, Fragments *batches)
{
    const Painting *painting = job->painting;
    const Mesh *mesh = painting->mesh;
    const size_t firsts[PRIMITIVE_KINDS] = {0, mesh->triangle_count,
                                            mesh->triangle_count + mesh->line_count};
    const ZSample *samples = painting->zbuffer->samples + row * painting->zbuffer->width + column;
    const ReliefStrip strip =
        (painting->has_avx2 ? relief_strip_avx2 : relief_strip)(painting->relief, column, row);
    for (size_t i = 0; i < size_min(RELIEF_STRIP, painting->zbuffer->width - column); i++) {
        if (samples[i] == ZSAMPLE_EMPTY) {
            continue;
        }
        const size_t primitive = zsample_primitive(samples[i]);
        const size_t kind = (size_t)(primitive >= firsts[1]) + (primitive >= firsts[2]);
        Fragments *batch = &batches[kind];
        const size_t lane = batch->count++;
        batch->item[lane] = (uint32_t)(primitive - firsts[kind]);
        batch->column[lane] = (int32_t)(column + i);
        batch->row[lane] = (int32_t)row;
        batch->distance[lane] = strip.distance[i];
        batch->contour[lane] = strip.contour[i];
        if (batch->count == BATCH_SIZE) {
            paint_batch(job, batch);
        }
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
    for (size_t y = band * BAND_ROWS; y < size_min((band + 1) * BAND_ROWS, image->height); y++) {
        const ReliefRow *row = &painting->relief->rows[y];
        memset(image_row(image, y), 0, image->width * sizeof(Rgba));
        for (size_t x = row->first; x < row->end; x += RELIEF_STRIP) {
            paint_strip(job, x, y, batches);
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
    Job job = {.painting = painting, .image = image};
    pool_run(pool, divide_up(image->height, BAND_ROWS), paint_band, &job);
    return !job.interrupted;
}
