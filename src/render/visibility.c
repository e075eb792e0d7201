#include "render/visibility.h"

#include "base/memory.h"
#include "mesh/spacing.h"
#include "render/pipeline.h"

#include <string.h>

struct Visibility {
    const Mesh *mesh;
    Pool *pool;
    double point_spacing;
};

Visibility *visibility_create(const Mesh *mesh, Pool *pool)
{
    Visibility *visibility = memory_array(1, sizeof *visibility);
    if (visibility != NULL) {
        *visibility = (Visibility){mesh, pool, spacing_of_points(mesh)};
    }
    return visibility;
}

void visibility_destroy(Visibility *visibility)
{
    free(visibility);
}

RenderResult visibility_draw(Visibility *visibility, const Scene *scene, ZBuffer *zbuffer)
{
    if (!zbuffer_resize(zbuffer, scene->width, scene->height)) {
        return RENDER_NO_MEMORY;
    }
    memset(zbuffer->samples, 0xFF, scene->width * scene->height * sizeof(ZSample));
    const Mesh *mesh = visibility->mesh;
    const Pipeline pipeline = pipeline_for_scene(mesh, scene, visibility->point_spacing);
    const Band band = {zbuffer->samples, (int32_t)scene->width, 0, (int32_t)scene->height};
    for (size_t i = 0; i < mesh->triangle_count; i++) {
        pipeline_draw_triangle(&pipeline, &band, i);
    }
    for (size_t i = 0; i < mesh->line_count; i++) {
        pipeline_draw_line(&pipeline, &band, i);
    }
    for (size_t i = 0; i < mesh->point_count; i++) {
        pipeline_draw_point(&pipeline, &band, i);
    }
    return RENDER_DONE;
}

TriangleCounts visibility_count(Visibility *visibility, const Scene *scene)
{
    const Pipeline pipeline = pipeline_for_scene(visibility->mesh, scene, 0);
    TriangleCounts counts = {0};
    for (size_t i = 0; i < visibility->mesh->triangle_count; i++) {
        pipeline_count_triangle(&pipeline, i, &counts);
    }
    return counts;
}
