#include "mesh/normals.h"

#include "base/memory.h"
#include "base/pages.h"
#include "base/range.h"
#include "mesh/float3.h"

#include <string.h>

enum { TRIANGLES_TO_A_TASK = 2048, MOST_TRIANGLES_JUDGED = 1024 };

/* Finding how more triangles than this join would hold up the picture. */
enum { MOST_TRIANGLES_JOINED = 500000 };

/* Whatever the file says, faces that bend by this many degrees are not one smooth surface. */
enum { SHARPEST_SMOOTH = 85 };

typedef struct {
    const Mesh *mesh;
    const Edges *edges;        /* NULL where the file's normals are enough */
    const Float3 *vertex_sums; /* instead of the edges, in a large mesh */
    bool trusts_file;
    float scale;
    size_t shares; /* into which the vertices are divided */
    PackedNormal *normals;
} Smoothing;

static inline PackedNormal pack(Float3 unit)
{
    const float middle = PACKED_NORMAL_LENGTH + 0.5F;
    const Float3 v = float3_scale(unit, PACKED_NORMAL_LENGTH);
    return (uint32_t)float_max(v.x + middle, 0) | (uint32_t)float_max(v.y + middle, 0) << 10 |
           (uint32_t)float_max(v.z + middle, 0) << 20;
}

/* Of unit length, or zero where the file gives none. */
static Float3 given_normal(const Mesh *mesh, Side corner)
{
    const Triangle *indices = mesh->normal_corners != NULL ? mesh->normal_corners : mesh->triangles;
    const uint32_t index = indices[corner / 3].corner[corner % 3];
    return index != MESH_NONE ? float3_narrow(vec3_normalize(float3_widen(mesh->normals[index])))
                              : (Float3){0};
}

/* Some programs write one normal everywhere, or leave them behind when they turn the model. Such
 * normals often lie nearly in their faces, which true ones seldom do. */
static bool are_given_normals_sound(const Mesh *mesh, float scale)
{
    size_t judged = 0;
    size_t astray = 0;
    const size_t step = divide_up(mesh->triangle_count, MOST_TRIANGLES_JUDGED);
    for (size_t t = 0; mesh->normal_count > 0 && t < mesh->triangle_count; t += step) {
        const Float3 face = float3_normalize(float3_face_normal(mesh, t, scale));
        for (size_t corner = 3 * t; corner < 3 * t + 3; corner++) {
            const Float3 given = given_normal(mesh, (Side)corner);
            if (float3_dot(given, given) * float3_dot(face, face) > 0.5F) {
                judged++;
                astray += fabsf(float3_dot(given, face)) < 0.25F;
            }
        }
    }
    return judged > 0 && astray <= judged / 8;
}

static bool are_given_normals_complete(const Mesh *mesh)
{
    for (size_t i = 0; i < mesh->normal_count; i++) {
        const Float3 normal = mesh->normals[i];
        if (normal.x == 0 && normal.y == 0 && normal.z == 0) {
            return false;
        }
    }
    for (size_t i = 0; mesh->normal_corners != NULL && i < 3 * mesh->triangle_count; i++) {
        if (mesh->normal_corners[i / 3].corner[i % 3] == MESH_NONE) {
            return false;
        }
    }
    return true;
}

static inline bool is_smooth(const Mesh *mesh, const Edges *edges, Side side)
{
    const Side other = edges->across[side];
    const int bend = edges->hinges[side].bend;
    if (other == MESH_NONE || bend >= SHARPEST_SMOOTH) {
        return false;
    }
    if (side_is_diagonal(mesh, side)) {
        return true;
    }
    const uint32_t *groups = mesh->smoothing_groups;
    return groups != NULL ? groups[side / 3] != 0 && groups[side / 3] == groups[other / 3]
                          : bend < edges->crease;
}

/* Weighted by area, so that a large plane stays flat beside a narrow fillet, and by angle, so that
 * it matters little how a face was cut into triangles. */
static inline Float3 weighted_normal(const Smoothing *smoothing, Side corner)
{
    const Mesh *mesh = smoothing->mesh;
    const Float3 at = mesh->positions[side_vertex(mesh, corner)];
    const Float3 next = mesh->positions[side_vertex(mesh, side_next(corner))];
    const Float3 previous = mesh->positions[side_vertex(mesh, side_previous(corner))];
    const Float3 out = float3_scale(float3_sub(next, at), smoothing->scale);
    const Float3 back = float3_scale(float3_sub(previous, at), smoothing->scale);
    return float3_scale(float3_cross(out, back), float3_degrees(out, back));
}

/* The corners round one vertex that no crease parts. While it is gathered, the slot for each one's
 * normal holds the corner found before it; the first holds itself. */
typedef struct {
    Side last;
    Float3 sum;
} Fan;

/* Goes round the vertex one way, from face to face, until a crease, a border or the start. */
static void spread_fan(const Smoothing *smoothing, Fan *fan, Side corner, bool forwards)
{
    const Edges *edges = smoothing->edges;
    float sign = 1;
    for (;;) {
        const Side side = forwards ? corner : side_previous(corner);
        if (!is_smooth(smoothing->mesh, edges, side)) {
            return;
        }
        if (edges->hinges[side].flipped) {
            forwards = !forwards;
            sign = -sign;
        }
        corner = forwards ? side_next(edges->across[side]) : edges->across[side];
        if (smoothing->normals[corner] != MESH_NONE) {
            return;
        }
        smoothing->normals[corner] = fan->last;
        fan->last = corner;
        fan->sum = float3_add(fan->sum, float3_scale(weighted_normal(smoothing, corner), sign));
    }
}

static void smooth_fan(const Smoothing *smoothing, Side first)
{
    Fan fan = {first, weighted_normal(smoothing, first)};
    smoothing->normals[first] = first;
    spread_fan(smoothing, &fan, first, true);
    spread_fan(smoothing, &fan, first, false);
    const PackedNormal normal = pack(float3_normalize(fan.sum));
    for (Side corner = fan.last; corner != first;) {
        const Side before = smoothing->normals[corner];
        smoothing->normals[corner] = normal;
        corner = before;
    }
    smoothing->normals[first] = normal;
}

/* A fan has one vertex, so threads that share out the vertices never meet. */
static void smooth_share(void *context, size_t share, size_t worker)
{
    (void)worker;
    const Smoothing *smoothing = context;
    const Mesh *mesh = smoothing->mesh;
    const Range own = range_part(mesh->vertex_count, share, smoothing->shares);
    for (size_t t = 0; t < mesh->triangle_count; t++) {
        for (size_t i = 0; i < 3; i++) {
            const size_t vertex = smoothing->edges->welded[mesh->triangles[t].corner[i]];
            if (vertex >= own.first && vertex < own.end &&
                smoothing->normals[3 * t + i] == MESH_NONE) {
                smooth_fan(smoothing, (Side)(3 * t + i));
            }
        }
    }
}

/* Turns the face to agree with those before it, in case they are wound differently. If it is over
 * 40 degrees from them, the vertex lies on a crease and its sum stops being a number. */
static Float3 add_face(Float3 sum, Float3 face)
{
    const float dot = float3_dot(sum, face);
    const bool is_sharp = dot * dot < 0.587F * float3_dot(sum, sum) * float3_dot(face, face);
    return float3_add(sum, float3_scale(face, is_sharp ? NAN : copysignf(1, dot)));
}

/* The quick way, which takes no notice of seams. */
static Float3 *sum_at_vertices(const Mesh *mesh, float scale)
{
    Float3 *sums = memory_zeroed(mesh->vertex_count, sizeof *sums);
    for (size_t t = 0; sums != NULL && t < mesh->triangle_count; t++) {
        const Float3 face = float3_face_normal(mesh, t, scale);
        for (size_t i = 0; i < 3; i++) {
            Float3 *sum = &sums[mesh->triangles[t].corner[i]];
            *sum = add_face(*sum, face);
        }
    }
    return sums;
}

/* The normal turned to the face's front, if it is near enough to the face's own. */
static inline Float3 accept_or(Float3 normal, Float3 face, float least_cosine, Float3 otherwise)
{
    const float cosine = float3_dot(normal, face);
    return fabsf(cosine) > least_cosine ? float3_scale(normal, copysignf(1, cosine)) : otherwise;
}

/* At the tip of a cone, or where a crease runs out, a mean is far from its faces' normals, and they
 * keep their own. */
static float least_cosine_of_means(const Smoothing *smoothing)
{
    double angle = 0;
    if (smoothing->edges != NULL) {
        const bool has_groups = smoothing->mesh->smoothing_groups != NULL;
        angle = has_groups ? SHARPEST_SMOOTH : 1.5 * smoothing->edges->crease;
    }
    return (float)cos(radians(clamp(angle, 30, SHARPEST_SMOOTH)));
}

/* Of unit length; zero or not a number where there is none. */
static Float3 mean_normal(const Smoothing *smoothing, size_t triangle, size_t i)
{
    const Mesh *mesh = smoothing->mesh;
    if (smoothing->edges != NULL) {
        return float3_scale(normal_unpack(smoothing->normals[3 * triangle + i]),
                            1.0F / PACKED_NORMAL_LENGTH);
    }
    const bool is_flat = mesh->smoothing_groups != NULL && mesh->smoothing_groups[triangle] == 0;
    return smoothing->vertex_sums != NULL && !is_flat
               ? float3_normalize(smoothing->vertex_sums[mesh->triangles[triangle].corner[i]])
               : (Float3){0};
}

static void settle_triangles(void *context, size_t task, size_t worker)
{
    (void)worker;
    const Smoothing *smoothing = context;
    const Mesh *mesh = smoothing->mesh;
    const float least_cosine = least_cosine_of_means(smoothing);
    const Range triangles = range_chunk(mesh->triangle_count, task, TRIANGLES_TO_A_TASK);
    for (size_t t = triangles.first; t < triangles.end; t++) {
        const Float3 face = float3_normalize(float3_face_normal(mesh, t, smoothing->scale));
        for (size_t i = 0; i < 3; i++) {
            Float3 normal = accept_or(mean_normal(smoothing, t, i), face, least_cosine, face);
            if (smoothing->trusts_file) {
                normal = accept_or(given_normal(mesh, (Side)(3 * t + i)), face, 0.01F, normal);
            }
            smoothing->normals[3 * t + i] = pack(normal);
        }
    }
}

PackedNormal *normals_create(const Mesh *mesh, Edges *edges, Pool *pool)
{
    const float scale = float3_working_scale(mesh);
    const bool trusts_file = are_given_normals_sound(mesh, scale);
    const bool smooths = !trusts_file || !are_given_normals_complete(mesh);
    const bool joins = smooths && mesh->triangle_count <= MOST_TRIANGLES_JOINED;
    if (joins && edges->across == NULL && !edges_find(edges, mesh, pool)) {
        return NULL;
    }
    Float3 *vertex_sums = NULL;
    if (smooths && !joins) {
        vertex_sums = sum_at_vertices(mesh, scale);
        if (vertex_sums == NULL) {
            return NULL;
        }
    }
    Smoothing smoothing = {.mesh = mesh,
                           .edges = joins ? edges : NULL,
                           .vertex_sums = vertex_sums,
                           .trusts_file = trusts_file,
                           .scale = scale,
                           .shares = pool_size(pool),
                           .normals = pages_array(mesh->triangle_count, 3 * sizeof(PackedNormal))};
    if (smoothing.normals != NULL) {
        if (joins) {
            memset(smoothing.normals, 0xFF, mesh->triangle_count * 3 * sizeof(PackedNormal));
            pool_run(pool, smoothing.shares, smooth_share, &smoothing);
        }
        pool_run(pool, divide_up(mesh->triangle_count, TRIANGLES_TO_A_TASK), settle_triangles,
                 &smoothing);
    }
    free(vertex_sums);
    return smoothing.normals;
}
