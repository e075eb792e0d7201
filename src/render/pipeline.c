#include "render/pipeline.h"

#include "base/scalar.h"

/* A line or a point is drawn this many pen widths nearer than it is, so that it stays whole on a
 * face that slopes away by up to about 75 degrees. */
#define LIFT_IN_PENS 2.0

/* Discs this many spacings across leave 0.2% of a surface bare where the points fall at random. */
#define DISC_IN_SPACINGS 2.8

/* From close by, a cloud falls apart into discs of this size rather than filling the picture. */
#define GREATEST_DISC_IN_CELLS 3.0

/* Points too few to make a surface are markers: bold if they are all there is to see. */
#define MARKER_IN_CELLS 1.0
#define LONE_MARKER_IN_CELLS 2.5

/* OpenGL's projections have a negative determinant and leave front faces counter-clockwise; each
 * mirror on the way turns them round. */
static int culled_sign(const Scene *scene)
{
    if (scene->cull == CULL_NONE) {
        return 0;
    }
    const bool mirrored =
        (mat4_determinant(scene->model) < 0) != (mat4_determinant(scene->projection) > 0);
    return (scene->cull == CULL_FRONT) != mirrored ? 1 : -1;
}

/* A sample is 2w / (width·scale_x) wide in eye space, and pseudodepth changes by depth_scale / w²
 * for each unit of distance, with or without perspective. So a step of so many samples towards the
 * eye changes depth by a constant over w. */
static double lift_by_samples(const Scene *scene, double samples)
{
    const double scale_x = mat4_gain(&scene->projection, 0);
    const double scale_y = mat4_gain(&scene->projection, 1);
    const double depth_scale = fabs(mat4_determinant(scene->projection)) / (scale_x * scale_y);
    return samples * depth_scale / ((double)scene->width * scale_x) * RASTER_FARTHEST;
}

Pipeline pipeline_for_scene(const Mesh *mesh, const Scene *scene, double point_spacing)
{
    const Mat4 to_clip = mat4_multiply(scene->projection, scene_mesh_to_eye(scene, mesh));
    const Extent pen = {fmax(round(scene->pen.width), 1), fmax(round(scene->pen.height), 1)};
    const double pen_height = pen.height * scene->sample_aspect; /* in sample widths */
    const double lift = lift_by_samples(scene, LIFT_IN_PENS * fmax(pen.width, pen_height));
    const double samples_per_unit = mat4_gain(&to_clip, 0) * (double)scene->width / 2;
    const double disc = DISC_IN_SPACINGS * point_spacing * samples_per_unit;
    const bool points_alone = mesh->triangle_count + mesh->line_count == 0;
    const double marker = points_alone ? LONE_MARKER_IN_CELLS : MARKER_IN_CELLS;
    return (Pipeline){
        .mesh = mesh,
        .to_clip = to_clip,
        .volume = scene_clip_volume(scene),
        .width = scene->width,
        .height = scene->height,
        .culled_sign = culled_sign(scene),
        .holes = holes_for_scene(mesh, scene),
        .pen = pen,
        .sample_aspect = scene->sample_aspect,
        .lift = mesh->triangle_count > 0 ? lift : 0,
        .discs_below_w = point_spacing > 0 ? disc / fmin(pen.width, pen_height) : INFINITY,
        .disc_at_unit_w = disc,
        .least_disc = point_spacing > 0 ? 0 : marker * scene->cell.width,
        .greatest_disc = GREATEST_DISC_IN_CELLS * scene->cell.width,
    };
}

/* A triangle in clip space. */
typedef struct {
    Vec4 corners[3];
    Outcode outside_any; /* the planes that some corner lies outside of */
    Outcode outside_all; /* those that every corner does */
} ClipTriangle;

static ClipTriangle transform_triangle(const Pipeline *pipeline, size_t index)
{
    ClipTriangle triangle = {.outside_all = pipeline->volume.planes};
    for (size_t i = 0; i < 3; i++) {
        const uint32_t vertex = pipeline->mesh->triangles[index].corner[i];
        triangle.corners[i] = pipeline_transform(pipeline, vertex);
        const Outcode code = clip_outcode(&pipeline->volume, triangle.corners[i]);
        triangle.outside_any |= code;
        triangle.outside_all &= code;
    }
    return triangle;
}

/* A convex polygon inside the view volume, as a fan about its first corner. */
static void draw_polygon(const Pipeline *pipeline, const Band *band, const Vec4 *corners,
                         size_t count, uint32_t triangle)
{
    const Holes *holes = holes_in_triangle(pipeline->mesh, triangle) ? &pipeline->holes : NULL;
    RasterVertex piece[3] = {{0}};
    for (size_t i = 0; i < count; i++) {
        piece[size_min(i, 2)] = raster_vertex(corners[i], pipeline->width, pipeline->height);
        if (i >= 2) {
            if (raster_area(piece) * pipeline->culled_sign <= 0) {
                raster_triangle(band, piece, triangle, holes);
            }
            piece[1] = piece[2];
        }
    }
}

void pipeline_draw_triangle(const Pipeline *pipeline, const Band *band, size_t triangle)
{
    const ClipTriangle whole = transform_triangle(pipeline, triangle);
    if (whole.outside_any == 0) {
        draw_polygon(pipeline, band, whole.corners, 3, (uint32_t)triangle);
    } else if (whole.outside_all == 0) {
        ClipPolygon inside;
        clip_triangle(&pipeline->volume, whole.corners, &inside);
        draw_polygon(pipeline, band, inside.corners, inside.count, (uint32_t)triangle);
    }
}

static RasterVertex lifted_vertex(const Pipeline *pipeline, Vec4 clip)
{
    RasterVertex vertex = raster_vertex(clip, pipeline->width, pipeline->height);
    vertex.depth -= pipeline->lift / clip.w;
    return vertex;
}

void pipeline_draw_line(const Pipeline *pipeline, const Band *band, size_t line)
{
    const Mesh *mesh = pipeline->mesh;
    Vec4 from = pipeline_transform(pipeline, mesh->lines[line].end[0]);
    Vec4 to = pipeline_transform(pipeline, mesh->lines[line].end[1]);
    if (clip_segment(&pipeline->volume, &from, &to)) {
        raster_line(band, lifted_vertex(pipeline, from), lifted_vertex(pipeline, to), pipeline->pen,
                    (uint32_t)(mesh->triangle_count + line));
    }
}

void pipeline_draw_point(const Pipeline *pipeline, const Band *band, size_t point)
{
    const Mesh *mesh = pipeline->mesh;
    const Vec4 clip = pipeline_transform(pipeline, mesh_point_vertex(mesh, point));
    if (clip_outcode(&pipeline->volume, clip) != 0) {
        return;
    }
    const uint32_t primitive = (uint32_t)(mesh->triangle_count + mesh->line_count + point);
    const RasterVertex center = lifted_vertex(pipeline, clip);
    raster_dot(band, center, pipeline->pen, primitive);
    if (clip.w < pipeline->discs_below_w) {
        const double width =
            clamp(pipeline->disc_at_unit_w / clip.w, pipeline->least_disc, pipeline->greatest_disc);
        raster_disc(band, center, (Extent){width, width / pipeline->sample_aspect}, primitive);
    }
}

/* The determinant of the corners' (x, y, w) has the sign of the area in the picture, and needs no
 * division: it holds for triangles that pass behind the eye too. */
static double winding(const Vec4 corners[3])
{
    const Vec3 a = {corners[0].x, corners[0].y, corners[0].w};
    const Vec3 b = {corners[1].x, corners[1].y, corners[1].w};
    const Vec3 c = {corners[2].x, corners[2].y, corners[2].w};
    return vec3_dot(a, vec3_cross(vec3_sub(b, a), vec3_sub(c, a)));
}

void pipeline_count_triangle(const Pipeline *pipeline, size_t triangle, TriangleCounts *counts)
{
    const ClipTriangle whole = transform_triangle(pipeline, triangle);
    if (whole.outside_all != 0) {
        counts->rejected++;
    } else if (winding(whole.corners) * pipeline->culled_sign > 0) {
        counts->culled++;
    } else if (whole.outside_any != 0) {
        counts->clipped++;
    } else {
        counts->accepted++;
    }
}
