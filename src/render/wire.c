#include "render/wire.h"

#include "base/memory.h"
#include "base/scalar.h"
#include "mesh/float3.h"
#include "render/line.h"

#include <string.h>

enum { BLOCK_TRIANGLES = 32, BLOCKS_BETWEEN_INTERRUPTS = 512, FEW_TRIANGLES = 4096 };

/* In samples. The edges of a smaller triangle cover all of it, so they need not be drawn. */
static const double SMALLEST_OUTLINED = 3;

/* Triangles that follow each other in the mesh. Most of a dense mesh is dealt with by the block. */
struct WireBlock {
    Float3 center;
    float radius;
    float longest_side;
    bool is_seen; /* in this picture: it has a sample of the solid, */
    bool is_fine; /* and all its triangles are too small to outline */
};

typedef struct {
    Wire *wire;
    const Mesh *mesh;
    const Edges *edges;
    const Scene *scene;
    const ZBuffer *solid;
    const Relief *relief;
    Mat4 to_clip;
    ClipVolume volume;
    Vec4 viewpoint;
    bool see_through;
    bool drawing;
} Tracing;

/* How the lines of one primitive are drawn. */
typedef struct {
    uint32_t primitive;
    double weight; /* in pens */
    uint8_t ink;
} Nib;

bool wire_applies(const Mesh *mesh, const Scene *scene)
{
    return scene->style != STYLE_SOLID &&
           (mesh->triangle_count > 0 || (scene->style == STYLE_POINTS && mesh->line_count > 0));
}

bool wire_needs_edges(const Mesh *mesh, const Scene *scene)
{
    return scene->style == STYLE_HIDDEN && (scene->drawing || mesh->diagonals != NULL);
}

/* An edge in a hollow is deeper than the samples on both sides of it, but then one of them is its
 * own triangle's, or a small triangle's that is only a little nearer. */
static bool is_visible(const Tracing *tracing, Vec3 point, uint32_t primitive)
{
    ZSample around[LINE_AROUND];
    line_surroundings(tracing->solid, point, around);
    const double depth = point.z - 0.7 * relief_depth_unit(tracing->relief, point.z);
    const ZSample limit = (ZSample)(int64_t)(clamp(depth, 0, 1) * UINT32_MAX) << 32;
    bool visible = false;
    for (size_t i = 0; i < LINE_AROUND; i++) {
        visible |= around[i] >= limit || zsample_primitive(around[i]) == primitive;
    }
    return visible;
}

static void trace_step(const Tracing *tracing, const LineStep *step, Nib nib)
{
    const bool visible = is_visible(tracing, step->center, nib.primitive);
    if (!visible && !tracing->see_through) {
        return;
    }
    const uint8_t ink = visible ? nib.ink : 0;
    const ZSample sample =
        (ZSample)(int64_t)(clamp(step->center.z, 0, 1) * UINT32_MAX) << 32 | nib.primitive;
    uint8_t *inks = tracing->wire->ink;
    ZSample *samples = tracing->scene->style != STYLE_EDGES ? tracing->wire->zbuffer.samples : NULL;
    const size_t width = tracing->scene->width;
    for (size_t y = step->covered.top; y < step->covered.bottom; y++) {
        for (size_t i = y * width + step->covered.left; i < y * width + step->covered.right; i++) {
            inks[i] = ink > inks[i] ? ink : inks[i];
            if (samples != NULL && sample < samples[i]) {
                samples[i] = sample;
            }
        }
    }
}

/* The ends are in clip space; where they are the same, it draws a dot. */
static void trace_line(const Tracing *tracing, Vec4 from, Vec4 to, Nib nib)
{
    const Scene *scene = tracing->scene;
    if (clip_segment(&tracing->volume, &from, &to)) {
        LineWalk walk =
            line_walk(scene, line_position(scene, from), line_position(scene, to), nib.weight);
        for (LineStep step; line_step(&walk, &step);) {
            trace_step(tracing, &step, nib);
        }
    }
}

static Vec4 clip_position(const Tracing *tracing, Float3 position)
{
    return mat4_apply(&tracing->to_clip, vec4_point(float3_widen(position)));
}

static bool shows_front(const Tracing *tracing, size_t triangle)
{
    const Mesh *mesh = tracing->mesh;
    const uint32_t *corner = mesh->triangles[triangle].corner;
    const Vec3 a = float3_widen(mesh->positions[corner[0]]);
    const Vec3 normal = vec3_cross(vec3_sub(float3_widen(mesh->positions[corner[1]]), a),
                                   vec3_sub(float3_widen(mesh->positions[corner[2]]), a));
    const Vec3 to_viewer = vec3_step(vec4_xyz(tracing->viewpoint), a, -tracing->viewpoint.w);
    /* A face seen edge-on, as in any view along an axis, must not waver with the rounding. */
    const double facing = vec3_dot(normal, to_viewer);
    return facing > 0 &&
           facing * facing > 1e-10 * vec3_dot(normal, normal) * vec3_dot(to_viewer, to_viewer);
}

/* Where the surface ends, or turns away from the viewer. */
static bool is_outline(const Tracing *tracing, Side side)
{
    const Side other = tracing->edges->across[side];
    return other == MESH_NONE ||
           (shows_front(tracing, side / 3) != shows_front(tracing, other / 3)) !=
               tracing->edges->hinges[side].flipped;
}

static bool is_drawn(const Tracing *tracing, Side side)
{
    const bool is_edge = !side_is_diagonal(tracing->mesh, side);
    if (tracing->drawing) {
        return (is_edge && tracing->edges->hinges[side].bend >= tracing->edges->crease) ||
               is_outline(tracing, side);
    }
    return is_edge || (tracing->scene->style == STYLE_HIDDEN && is_outline(tracing, side));
}

/* The side of a square of twice the triangle's area, in pens. It is taken before foreshortening,
 * so that a line keeps its weight as the model turns. */
static double size_in_pens(const Tracing *tracing, const Vec4 corners[3])
{
    const Scene *scene = tracing->scene;
    const double across = (double)scene->width / 2 / scene->pen.width;
    const double down = (double)scene->height / 2 / scene->pen.height;
    double perimeter = 0;
    for (size_t i = 0; i < 3; i++) {
        const Vec4 a = corners[i];
        const Vec4 b = corners[(i + 1) % 3];
        if (!(a.w > 0 && b.w > 0)) {
            return INFINITY;
        }
        const double x = (a.x * b.w - b.x * a.w) * across;
        const double y = (a.y * b.w - b.y * a.w) * down;
        perimeter += sqrt(x * x + y * y) / (a.w * b.w);
    }
    return perimeter / 3;
}

/* Lines grow thinner, and over a solid fainter, as they crowd: so they never blot out the form. */
static Nib choose_nib(const Tracing *tracing, size_t triangle, const Vec4 corners[3])
{
    Nib nib = {(uint32_t)triangle, 1, UINT8_MAX};
    if (tracing->drawing) {
        return nib;
    }
    const double size = size_in_pens(tracing, corners);
    const Style style = tracing->scene->style;
    nib.weight = style == STYLE_POINTS ? clamp(size / 4, 0, 2) : clamp(size / 10, 0, 1);
    if (style == STYLE_EDGES) {
        const double samples = size * (tracing->scene->pen.width + tracing->scene->pen.height) / 2;
        nib.ink = color_byte((samples - SMALLEST_OUTLINED / 2) / (3 * SMALLEST_OUTLINED));
    }
    return nib;
}

/* The line in which the cut meets the triangle is part of the outline. */
static void trace_section(const Tracing *tracing, const Vec4 corners[3], Nib nib)
{
    Vec4 ends[3];
    size_t count = 0;
    for (size_t i = 0; i < 3; i++) {
        const Vec4 next = corners[(i + 1) % 3];
        const double from = vec4_dot(tracing->volume.cut, corners[i]);
        const double to = vec4_dot(tracing->volume.cut, next);
        if ((from < 0) != (to < 0)) {
            ends[count++] = vec4_mix(corners[i], next, from / (from - to));
        }
    }
    if (count == 2) {
        Tracing uncut = *tracing;
        uncut.volume.planes = CLIP_CUBE;
        trace_line(&uncut, ends[0], ends[1], nib);
    }
}

static void trace_triangle(const Tracing *tracing, size_t triangle)
{
    const Mesh *mesh = tracing->mesh;
    const Scene *scene = tracing->scene;
    if (scene->cull != CULL_NONE && shows_front(tracing, triangle) == (scene->cull == CULL_FRONT)) {
        return;
    }
    Vec4 corners[3];
    for (size_t i = 0; i < 3; i++) {
        corners[i] = clip_position(tracing, mesh->positions[mesh->triangles[triangle].corner[i]]);
    }
    const Nib nib = choose_nib(tracing, triangle, corners);
    for (size_t i = 0; i < 3 && nib.ink > 0; i++) {
        if (scene->style == STYLE_POINTS) {
            trace_line(tracing, corners[i], corners[i], nib);
        } else if (is_drawn(tracing, (Side)(3 * triangle + i))) {
            trace_line(tracing, corners[i], corners[(i + 1) % 3], nib);
        }
    }
    if (scene->has_cut && scene->style == STYLE_HIDDEN) {
        trace_section(tracing, corners, nib);
    }
}

/* The mesh's own lines and points, also where the solid hid them. */
static void trace_lines_and_points(const Tracing *tracing)
{
    const Mesh *mesh = tracing->mesh;
    Nib nib = {(uint32_t)mesh->triangle_count, 1, UINT8_MAX};
    for (size_t i = 0; i < mesh->line_count; i++, nib.primitive++) {
        const Vec4 from = clip_position(tracing, mesh->positions[mesh->lines[i].end[0]]);
        const Vec4 to = clip_position(tracing, mesh->positions[mesh->lines[i].end[1]]);
        if (tracing->scene->style == STYLE_POINTS) {
            const Nib dot = {nib.primitive, 2, nib.ink};
            trace_line(tracing, from, from, dot);
            trace_line(tracing, to, to, dot);
        } else {
            trace_line(tracing, from, to, nib);
        }
    }
    for (size_t i = 0; i < mesh->point_count; i++, nib.primitive++) {
        const Vec4 point = clip_position(tracing, mesh->positions[mesh_point_vertex(mesh, i)]);
        trace_line(tracing, point, point, nib);
    }
}

static size_t block_count(const Mesh *mesh)
{
    return divide_up(mesh->triangle_count, BLOCK_TRIANGLES);
}

static size_t block_end(const Mesh *mesh, size_t block)
{
    return size_min((block + 1) * BLOCK_TRIANGLES, mesh->triangle_count);
}

static float square_distance(Float3 a, Float3 b, float scale)
{
    const Float3 between = float3_scale(float3_sub(a, b), scale);
    return float3_dot(between, between);
}

static WireBlock measure_block(const Mesh *mesh, size_t block, float scale)
{
    const size_t first = block * BLOCK_TRIANGLES;
    const Float3 center = mesh->positions[mesh->triangles[first].corner[0]];
    float radius = 0;
    float side = 0;
    for (size_t t = first; t < block_end(mesh, block); t++) {
        Float3 previous = mesh->positions[mesh->triangles[t].corner[2]];
        for (size_t i = 0; i < 3; i++) {
            const Float3 corner = mesh->positions[mesh->triangles[t].corner[i]];
            radius = float_max(radius, square_distance(corner, center, scale));
            side = float_max(side, square_distance(corner, previous, scale));
            previous = corner;
        }
    }
    return (WireBlock){center, sqrtf(radius) / scale, sqrtf(side) / scale, false, false};
}

static bool make_room(Wire *wire, const Mesh *mesh, const Scene *scene)
{
    if (wire->blocks == NULL) {
        wire->blocks = memory_array(block_count(mesh), sizeof *wire->blocks);
        const float scale = float3_working_scale(mesh);
        for (size_t i = 0; wire->blocks != NULL && i < block_count(mesh); i++) {
            wire->blocks[i] = measure_block(mesh, i, scale);
        }
    }
    uint8_t *ink = memory_reserve(wire->ink, &wire->ink_capacity, scene->width * scene->height, 1);
    wire->ink = ink != NULL ? ink : wire->ink;
    return ink != NULL && wire->blocks != NULL &&
           (scene->style == STYLE_EDGES ||
            zbuffer_resize(&wire->zbuffer, scene->width, scene->height));
}

/* How fast each clip coordinate can change with position. */
static Vec4 steepness(const Mat4 *matrix)
{
    return (Vec4){
        vec3_length(vec4_xyz(mat4_row(matrix, 0))), vec3_length(vec4_xyz(mat4_row(matrix, 1))),
        vec3_length(vec4_xyz(mat4_row(matrix, 2))), vec3_length(vec4_xyz(mat4_row(matrix, 3)))};
}

/* Also decides whether the block is fine. */
static bool is_block_in_view(const Tracing *tracing, Vec4 slopes, WireBlock *block)
{
    const Scene *scene = tracing->scene;
    const Vec4 center = clip_position(tracing, block->center);
    const double x = slopes.x * (double)scene->width;
    const double y = slopes.y * (double)scene->height;
    const double least_w = center.w - slopes.w * block->radius;
    const double most_w = center.w + slopes.w * block->radius;
    block->is_fine =
        !tracing->drawing && block->longest_side * (x + y) / 4 < SMALLEST_OUTLINED * least_w;
    return fabs(center.x) - slopes.x * block->radius <= most_w &&
           fabs(center.y) - slopes.y * block->radius <= most_w;
}

static void find_seen_blocks(const Tracing *tracing)
{
    const Mesh *mesh = tracing->mesh;
    /* A face that is seen edge-on has no sample, yet is a line of the picture. */
    const bool all =
        tracing->see_through || tracing->drawing || mesh->triangle_count < FEW_TRIANGLES;
    for (size_t i = 0; i < block_count(mesh); i++) {
        tracing->wire->blocks[i].is_seen = all;
    }
    for (size_t i = 0; !all && i < tracing->solid->width * tracing->solid->height; i++) {
        const size_t primitive = zsample_primitive(tracing->solid->samples[i]);
        if (primitive < mesh->triangle_count) {
            tracing->wire->blocks[primitive / BLOCK_TRIANGLES].is_seen = true;
        }
    }
}

static bool trace_blocks(const Tracing *tracing)
{
    const Vec4 slopes = steepness(&tracing->to_clip);
    size_t traced = 0;
    for (size_t i = 0; i < block_count(tracing->mesh); i++) {
        WireBlock *block = &tracing->wire->blocks[i];
        if (!block->is_seen || !is_block_in_view(tracing, slopes, block)) {
            continue;
        }
        if (block->is_fine) {
            if (tracing->see_through) { /* a hint of it, in case the solid hides it */
                const Vec4 point = clip_position(tracing, block->center);
                trace_line(tracing, point, point, (Nib){(uint32_t)(i * BLOCK_TRIANGLES), 0, 0});
            }
            continue;
        }
        for (size_t t = i * BLOCK_TRIANGLES; t < block_end(tracing->mesh, i); t++) {
            trace_triangle(tracing, t);
        }
        if (++traced % BLOCKS_BETWEEN_INTERRUPTS == 0 &&
            interrupt_wanted(&tracing->scene->interrupt)) {
            return false;
        }
    }
    return true;
}

/* Fine blocks, lines and points look as they do in the solid. */
static void copy_from_solid(const Tracing *tracing)
{
    const Mesh *mesh = tracing->mesh;
    Wire *wire = tracing->wire;
    const size_t first_whole =
        mesh->triangle_count + (tracing->scene->style == STYLE_POINTS ? mesh->line_count : 0);
    for (size_t i = 0; i < tracing->solid->width * tracing->solid->height; i++) {
        const ZSample sample = tracing->solid->samples[i];
        const size_t primitive = zsample_primitive(sample);
        if (primitive < mesh->triangle_count
                ? wire->blocks[primitive / BLOCK_TRIANGLES].is_fine
                : primitive >= first_whole && sample != ZSAMPLE_EMPTY) {
            wire->zbuffer.samples[i] = sample;
            wire->ink[i] = UINT8_MAX;
        }
    }
}

RenderResult wire_draw(Wire *wire, const WireSubject *subject)
{
    const Mesh *mesh = subject->mesh;
    const Scene *scene = subject->scene;
    if (!make_room(wire, mesh, scene)) {
        return RENDER_NO_MEMORY;
    }
    const Tracing tracing = {
        .wire = wire,
        .mesh = mesh,
        .edges = subject->edges,
        .scene = scene,
        .solid = subject->solid,
        .relief = subject->relief,
        .to_clip = mat4_multiply(scene->projection, scene_mesh_to_eye(scene, mesh)),
        .volume = scene->has_cut
                      ? clip_volume_with_cut(scene->cut, &scene->view, &scene->projection)
                      : (ClipVolume){.planes = CLIP_CUBE},
        .viewpoint = scene_viewpoint(scene, mesh),
        .see_through = scene_is_see_through(scene),
        .drawing = scene_is_drawing(scene)};
    const size_t samples = scene->width * scene->height;
    memset(wire->ink, 0, samples);
    if (scene->style != STYLE_EDGES) {
        memset(wire->zbuffer.samples, 0xFF, samples * sizeof(ZSample));
    }
    find_seen_blocks(&tracing);
    if (!trace_blocks(&tracing)) {
        return RENDER_INTERRUPTED;
    }
    if (tracing.see_through) {
        trace_lines_and_points(&tracing);
    }
    if (scene->style != STYLE_EDGES) {
        copy_from_solid(&tracing);
    }
    return RENDER_DONE;
}

void wire_free(Wire *wire)
{
    zbuffer_free(&wire->zbuffer);
    free(wire->ink);
    free(wire->blocks);
    *wire = (Wire){0};
}
