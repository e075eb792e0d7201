#include "render/bulk.h"

void bulk_draw_triangles(const Pipeline *pipeline, const Band *band, const uint32_t *triangles,
                         size_t count)
{
    for (size_t i = 0; i < count; i++) {
        pipeline_draw_triangle(pipeline, band, triangles[i]);
    }
}

void bulk_draw_points(const Pipeline *pipeline, const Band *band, Range points)
{
    for (size_t i = points.first; i < points.end; i++) {
        pipeline_draw_point(pipeline, band, i);
    }
}
