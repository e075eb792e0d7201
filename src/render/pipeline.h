/* One primitive's way to the z-buffer: transform, clip, divide, cull and rasterise. This is the
 * plain pipeline, which defines the picture; the fast paths only arrive at it sooner. */
#ifndef TTYMESH_RENDER_PIPELINE_H
#define TTYMESH_RENDER_PIPELINE_H

#include "render/clip.h"
#include "render/raster.h"
#include "render/render.h"

/* What stays the same for all of one picture. It borrows the mesh, and any thread may use it. */
typedef struct {
    const Mesh *mesh;
    Mat4 to_clip; /* from the mesh's positions */
    ClipVolume volume;
    size_t width, height;
    int culled_sign; /* of raster_area(), for the triangles that are dropped; 0 keeps all */
    Holes holes;

    Extent pen;
    double sample_aspect;
    double lift; /* over w: how much nearer lines and points are drawn, in raster depth */

    /* A point is a dot of the pen, and a disc too where that would be the larger. */
    double discs_below_w;
    double disc_at_unit_w, least_disc, greatest_disc; /* diameters, in sample widths */
} Pipeline;

/* `point_spacing` is what spacing_of_points() gives. */
Pipeline pipeline_for_scene(const Mesh *mesh, const Scene *scene, double point_spacing);

/* These take the index into the mesh's triangles, lines or points. */
void pipeline_draw_triangle(const Pipeline *pipeline, const Band *band, size_t triangle);
void pipeline_draw_line(const Pipeline *pipeline, const Band *band, size_t line);
void pipeline_draw_point(const Pipeline *pipeline, const Band *band, size_t point);

/* Adds the triangle to the one count where it belongs. */
void pipeline_count_triangle(const Pipeline *pipeline, size_t triangle, TriangleCounts *counts);

static inline Vec4 pipeline_transform(const Pipeline *pipeline, size_t vertex)
{
    const Vec3 position = float3_widen(pipeline->mesh->positions[vertex]);
    return mat4_apply(&pipeline->to_clip, vec4_point(position));
}

#endif
