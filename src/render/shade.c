#include "render/shade.h"

#include "base/memory.h"
#include "base/scalar.h"
#include "render/light.h"
#include "render/material.h"
#include "render/surface.h"

#include <stdatomic.h>
#include <string.h>

enum { BAND_ROWS = 8, SAMPLES_BETWEEN_INTERRUPTS = 1 << 17 };

struct Shader {
    const Mesh *mesh;
    Pool *pool;
    Srgb srgb;
    Relief relief;
    Mipmap *mipmaps; /* one for each texture */
};

/* What the bands of one picture share. */
typedef struct {
    const Shader *shader;
    const Scene *scene;
    const ZBuffer *zbuffer;
    Image *image;
    Surface surface;
    Light lights[PRIMITIVE_KINDS];
    atomic_bool interrupted;
} Painting;

Shader *shader_create(const Mesh *mesh, Pool *pool)
{
    Shader *shader = memory_zeroed(1, sizeof *shader);
    if (shader != NULL) {
        shader->mesh = mesh;
        shader->pool = pool;
        srgb_init(&shader->srgb);
    }
    return shader;
}

void shader_destroy(Shader *shader)
{
    if (shader == NULL) {
        return;
    }
    for (size_t i = 0; shader->mipmaps != NULL && i < shader->mesh->texture_count; i++) {
        mipmap_free(&shader->mipmaps[i]);
    }
    free(shader->mipmaps);
    relief_free(&shader->relief);
    free(shader);
}

static bool make_mipmaps(Shader *shader)
{
    const Mesh *mesh = shader->mesh;
    if (shader->mipmaps == NULL) {
        shader->mipmaps = memory_zeroed(mesh->texture_count, sizeof(Mipmap));
    }
    for (size_t i = 0; shader->mipmaps != NULL && i < mesh->texture_count; i++) {
        Mipmap *mipmap = &shader->mipmaps[i];
        if (mipmap->levels == NULL &&
            !mipmap_create(mipmap, &mesh->textures[i].image, &shader->srgb, shader->pool)) {
            return false;
        }
    }
    return shader->mipmaps != NULL;
}

static void shade_batch(const Painting *painting, Fragments *batch)
{
    const Shader *shader = painting->shader;
    surface_locate(&painting->surface, batch);
    material_color(shader->mesh, shader->mipmaps, batch);
    light_apply(&painting->lights[batch->kind], batch);
    for (size_t i = 0; i < batch->count; i++) {
        image_row(painting->image, (size_t)batch->row[i])[batch->column[i]] = batch->color[i];
    }
    batch->count = 0;
}

static void shade_strip(const Painting *painting, size_t column, size_t row, Fragments *batches)
{
    const Mesh *mesh = painting->shader->mesh;
    const size_t firsts[PRIMITIVE_KINDS] = {0, mesh->triangle_count,
                                            mesh->triangle_count + mesh->line_count};
    const ZSample *samples = painting->zbuffer->samples + row * painting->zbuffer->width + column;
    const ReliefStrip strip = relief_strip(&painting->shader->relief, column, row);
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
            shade_batch(painting, batch);
        }
    }
}

static void shade_band(void *context, size_t band, size_t worker)
{
    (void)worker;
    Painting *painting = context;
    const Image *image = painting->image;
    const size_t bands_between_interrupts =
        divide_up(SAMPLES_BETWEEN_INTERRUPTS, BAND_ROWS * image->width);
    if ((band + 1) % bands_between_interrupts == 0 &&
        interrupt_wanted(&painting->scene->interrupt)) {
        painting->interrupted = true;
    }
    if (painting->interrupted) {
        return;
    }
    Fragments batches[PRIMITIVE_KINDS] = {
        {.kind = PRIMITIVE_TRIANGLE}, {.kind = PRIMITIVE_LINE}, {.kind = PRIMITIVE_POINT}};
    for (size_t y = band * BAND_ROWS; y < size_min((band + 1) * BAND_ROWS, image->height); y++) {
        const ReliefRow *row = &painting->shader->relief.rows[y];
        memset(image_row(image, y), 0, image->width * sizeof(Rgba));
        for (size_t x = row->first; x < row->end; x += RELIEF_STRIP) {
            shade_strip(painting, x, y, batches);
        }
    }
    for (size_t kind = 0; kind < PRIMITIVE_KINDS; kind++) {
        if (batches[kind].count > 0) {
            shade_batch(painting, &batches[kind]);
        }
    }
}

RenderResult shader_paint(Shader *shader, const Scene *scene, Frame *frame)
{
    if (!image_resize(&frame->image, scene->width, scene->height) || !make_mipmaps(shader) ||
        !relief_survey(&shader->relief, &frame->zbuffer, scene, shader->pool)) {
        return RENDER_NO_MEMORY;
    }
    const Light for_surfaces = light_for_surfaces(scene, &shader->srgb);
    Painting painting = {
        .shader = shader,
        .scene = scene,
        .zbuffer = &frame->zbuffer,
        .image = &frame->image,
        .surface = surface_for_scene(shader->mesh, scene, NULL, &shader->relief),
        .lights = {for_surfaces, light_for_lines(scene, &shader->srgb), for_surfaces}};
    pool_run(shader->pool, divide_up(scene->height, BAND_ROWS), shade_band, &painting);
    return painting.interrupted ? RENDER_INTERRUPTED : RENDER_DONE;
}
