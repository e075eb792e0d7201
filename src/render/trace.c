#include "render/trace.h"

#include "render/line.h"

/* How the lines of one primitive are drawn. */
typedef struct {
    uint32_t primitive;
    Extent pen;
    uint8_t ink;
} Nib;

bool trace_needs_edges(const Mesh *mesh, const Scene *scene)
{
    return scene->style == STYLE_HIDDEN && (scene->drawing || mesh->diagonals != NULL);
}

Tracer tracer_for_scene(const Mesh *mesh, const Edges *edges, const Scene *scene,
                        const ZBuffer *solid, const Relief *relief)
{
    return (Tracer){.mesh = mesh,
                    .edges = edges,
                    .scene = scene,
                    .solid = solid,
                    .relief = relief,
                    .to_clip = mat4_multiply(scene->projection, scene_mesh_to_eye(scene, mesh)),
                    .volume = scene_clip_volume(scene),
                    .viewpoint = scene_viewpoint(scene, mesh)};
}

static inline ZSample sample_at(double depth)
{
    return (ZSample)(int64_t)(clamp(depth, 0, 1) * UINT32_MAX) << 32;
}

/* An edge in a hollow is deeper than the samples on both sides of it, but then one of them is its
 * own triangle's, or a small triangle's that is only a little nearer. */
static inline bool is_visible(const Tracer *tracer, Vec3 point, uint32_t primitive)
{
    ZSample around[LINE_AROUND];
    line_surroundings(tracer->solid, point, around);
    const ZSample limit = sample_at(point.z - 0.7 * relief_depth_unit(tracer->relief, point.z));
    bool visible = false;
#pragma GCC unroll 4
    for (size_t i = 0; i < LINE_AROUND; i++) {
        visible |= (around[i] >= limit) | (zsample_primitive(around[i]) == primitive);
    }
    return visible;
}

/* The ends are in samples. */
static void trace_inside(const Tracer *tracer, Vec3 from, Vec3 to, const Nib *nib)
{
    const bool see_through = scene_is_see_through(tracer->scene);
    const size_t width = tracer->scene->width;
    uint8_t *restrict inks = tracer->ink;
    ZSample *restrict samples = tracer->samples;
    LineWalk walk = line_walk(tracer->scene, from, to, nib->pen);
    for (LineStep step; line_step(&walk, &step);) {
        const size_t top = size_max(step.covered.top, tracer->top);
        const size_t bottom = size_min(step.covered.bottom, tracer->bottom);
        const uint8_t ink =
            top < bottom && is_visible(tracer, step.center, nib->primitive) ? nib->ink : 0;
        if (ink == 0 && !see_through) {
            continue;
        }
        const ZSample sample = sample_at(step.center.z) | nib->primitive;
        for (size_t row = top * width; row < bottom * width; row += width) {
            for (size_t i = row + step.covered.left; i < row + step.covered.right; i++) {
                inks[i] = ink > inks[i] ? ink : inks[i];
                if (samples != NULL) {
                    samples[i] = sample < samples[i] ? sample : samples[i];
                }
            }
        }
    }
}

/* The ends are in clip space. */
static void trace_clipped(const Tracer *tracer, const ClipVolume *volume, Vec4 from, Vec4 to,
                          const Nib *nib)
{
    if (clip_segment(volume, &from, &to)) {
        trace_inside(tracer, line_position(tracer->scene, from), line_position(tracer->scene, to),
                     nib);
    }
}

static void trace_dot(const Tracer *tracer, uint32_t vertex, const Nib *nib)
{
    const Vec4 point = trace_transform(tracer, tracer->mesh->positions[vertex]);
    trace_clipped(tracer, &tracer->volume, point, point, nib);
}

static bool shows_front(const Tracer *tracer, size_t triangle)
{
    const Mesh *mesh = tracer->mesh;
    const uint32_t *corner = mesh->triangles[triangle].corner;
    const Vec3 a = float3_widen(mesh->positions[corner[0]]);
    const Vec3 normal = vec3_cross(vec3_sub(float3_widen(mesh->positions[corner[1]]), a),
                                   vec3_sub(float3_widen(mesh->positions[corner[2]]), a));
    const Vec3 to_viewer = vec3_step(vec4_xyz(tracer->viewpoint), a, -tracer->viewpoint.w);
    /* A face seen edge-on, as in any view along an axis, must not waver with the rounding. */
    const double facing = vec3_dot(normal, to_viewer);
    return facing > 0 &&
           facing * facing > 1e-10 * vec3_dot(normal, normal) * vec3_dot(to_viewer, to_viewer);
}

/* Where the surface ends, or turns away from the viewer. */
static bool is_outline(const Tracer *tracer, Side side, bool is_front)
{
    const Edges *edges = tracer->edges;
    const Side other = edges->across[side];
    if (other == MESH_NONE) {
        return !edges_is_collapsed(edges, tracer->mesh->triangles[side / 3]);
    }
    return (is_front != shows_front(tracer, other / 3)) != edges->hinges[side].flipped;
}

/* The other side of its edge, if that is sure to have been traced already. */
static Side earlier_twin(const Tracer *tracer, Side side)
{
    const bool all_are_traced = tracer->edges != NULL && tracer->scene->cull == CULL_NONE;
    return all_are_traced && tracer->edges->across[side] < side ? tracer->edges->across[side]
                                                                : MESH_NONE;
}

/* In STYLE_POINTS a side stands for the corner where it starts. */
static bool is_drawn(const Tracer *tracer, Side side, bool is_front)
{
    const bool is_edge = !side_is_diagonal(tracer->mesh, side);
    const Side twin = earlier_twin(tracer, side);
    switch (tracer->scene->style) {
    case STYLE_POINTS:
        return twin == MESH_NONE;
    case STYLE_WIRE:
        return is_edge && (twin == MESH_NONE || side_is_diagonal(tracer->mesh, twin));
    case STYLE_HIDDEN:
        return (is_edge && (!tracer->scene->drawing ||
                            tracer->edges->hinges[side].bend >= tracer->edges->crease)) ||
               is_outline(tracer, side, is_front);
    default:
        return is_edge;
    }
}

typedef struct {
    Vec4 clip[3];
    Vec3 window[3]; /* only if all the corners are in front of the eye */
    bool is_in_front;
    Outcode outside_any, outside_all;
} Corners;

static Corners place_corners(const Tracer *tracer, size_t triangle)
{
    const Mesh *mesh = tracer->mesh;
    Corners corners = {.is_in_front = true, .outside_all = tracer->volume.planes};
    for (size_t i = 0; i < 3; i++) {
        corners.clip[i] =
            trace_transform(tracer, mesh->positions[mesh->triangles[triangle].corner[i]]);
        const Outcode code = clip_outcode(&tracer->volume, corners.clip[i]);
        corners.outside_any |= code;
        corners.outside_all &= code;
        corners.is_in_front &= corners.clip[i].w > 0;
        if (corners.is_in_front) {
            corners.window[i] = line_position(tracer->scene, corners.clip[i]);
        }
    }
    return corners;
}

/* In samples. */
static double mean_side(const Corners *corners)
{
    double sum = corners->is_in_front ? 0 : INFINITY;
    for (size_t i = 0; corners->is_in_front && i < 3; i++) {
        const Vec3 side = vec3_sub(corners->window[i], corners->window[(i + 1) % 3]);
        sum += sqrt(side.x * side.x + side.y * side.y);
    }
    return sum / 3;
}

/* The side of an equilateral triangle that has as much room inside: a sliver has little. */
static double roomy_side(const Corners *corners)
{
    if (!corners->is_in_front) {
        return INFINITY;
    }
    const Vec3 a = vec3_sub(corners->window[1], corners->window[0]);
    const Vec3 b = vec3_sub(corners->window[2], corners->window[0]);
    return 2 / sqrt(3) * fabs(a.x * b.y - a.y * b.x) / mean_side(corners);
}

/* Lines grow thinner, and over a solid fainter, as they crowd: so they never blot out the form. */
static Nib choose_nib(const Scene *scene, size_t triangle, const Corners *corners)
{
    const double side = scene_is_drawing(scene)       ? INFINITY
                        : scene->style == STYLE_EDGES ? roomy_side(corners)
                                                      : mean_side(corners);
    const double pens = 2 * side / (scene->pen.width + scene->pen.height);
    const double weight =
        scene->style == STYLE_POINTS ? clamp(pens / 4, 0, 2) : clamp(pens / 10, 0, 1);
    const double strength =
        scene->style == STYLE_EDGES ? (fmin(side, 2 * pens) / TRACE_SHORTEST_SIDE - 0.5) / 2 : 1;
    return (Nib){(uint32_t)triangle, line_pen(scene, weight), color_byte(strength)};
}

/* The line in which the cut meets the triangle is part of the outline. */
static void trace_section(const Tracer *tracer, const Vec4 corners[3], const Nib *nib)
{
    Vec4 ends[3];
    size_t count = 0;
    for (size_t i = 0; i < 3; i++) {
        const Vec4 next = corners[(i + 1) % 3];
        const double from = vec4_dot(tracer->volume.cut, corners[i]);
        const double to = vec4_dot(tracer->volume.cut, next);
        if ((from < 0) != (to < 0)) {
            ends[count++] = vec4_mix(corners[i], next, from / (from - to));
        }
    }
    if (count == 2) {
        trace_clipped(tracer, &(ClipVolume){.planes = CLIP_CUBE}, ends[0], ends[1], nib);
    }
}

void trace_triangle(const Tracer *tracer, size_t triangle)
{
    const Scene *scene = tracer->scene;
    const bool is_front =
        (scene->cull != CULL_NONE || scene->style == STYLE_HIDDEN) && shows_front(tracer, triangle);
    if (scene->cull == (is_front ? CULL_FRONT : CULL_BACK)) {
        return;
    }
    bool drawn[3];
    for (size_t i = 0; i < 3; i++) {
        drawn[i] = is_drawn(tracer, (Side)(3 * triangle + i), is_front);
    }
    if (!drawn[0] && !drawn[1] && !drawn[2] && !scene->has_cut) {
        return;
    }
    const Corners corners = place_corners(tracer, triangle);
    const Nib nib = choose_nib(scene, triangle, &corners);
    if (corners.outside_all != 0 || nib.ink == 0) {
        return;
    }
    for (size_t from = 0; from < 3; from++) {
        const size_t to = scene->style == STYLE_POINTS ? from : (from + 1) % 3;
        if (drawn[from] && corners.outside_any == 0) {
            trace_inside(tracer, corners.window[from], corners.window[to], &nib);
        } else if (drawn[from]) {
            trace_clipped(tracer, &tracer->volume, corners.clip[from], corners.clip[to], &nib);
        }
    }
    if ((corners.outside_any & OUTSIDE_CUT) != 0 && scene->style == STYLE_HIDDEN) {
        trace_section(tracer, corners.clip, &nib);
    }
}

void trace_speck(const Tracer *tracer, size_t triangle)
{
    const Cull cull = tracer->scene->cull;
    if (cull == CULL_NONE || shows_front(tracer, triangle) == (cull == CULL_BACK)) {
        trace_dot(tracer, tracer->mesh->triangles[triangle].corner[0],
                  &(Nib){(uint32_t)triangle, {1, 1}, 0});
    }
}

void trace_lines_and_points(const Tracer *tracer)
{
    const Mesh *mesh = tracer->mesh;
    const bool as_dots = tracer->scene->style == STYLE_POINTS;
    Nib nib = {(uint32_t)mesh->triangle_count, line_pen(tracer->scene, as_dots ? 2 : 1), UINT8_MAX};
    for (size_t i = 0; i < mesh->line_count; i++, nib.primitive++) {
        const uint32_t *ends = mesh->lines[i].end;
        if (as_dots) {
            trace_dot(tracer, ends[0], &nib);
            trace_dot(tracer, ends[1], &nib);
        } else {
            trace_clipped(tracer, &tracer->volume,
                          trace_transform(tracer, mesh->positions[ends[0]]),
                          trace_transform(tracer, mesh->positions[ends[1]]), &nib);
        }
    }
    for (size_t i = 0; i < mesh->point_count; i++, nib.primitive++) {
        trace_dot(tracer, mesh_point_vertex(mesh, i), &nib);
    }
}
