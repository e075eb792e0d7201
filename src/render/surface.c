#include "render/surface.h"

#include "mesh/float3.h"
#include "render/twin.h"

static Linear linear_of(Vec4 row, double scale, double factor)
{
    return (Linear){float3_narrow(vec3_scale(vec4_xyz(row), factor / scale)),
                    (float)(row.w * factor)};
}

static float linear_at(Linear linear, Float3 point)
{
    return float3_dot(linear.gradient, point) + linear.offset;
}

/* Homogeneous coordinates and normals may be scaled freely: this keeps them near 1, where floats
 * neither overflow nor vanish. */
static double inverse_size(Vec3 v, double w)
{
    return 1 / fmax(vec3_length(v) + fabs(w), DBL_MIN);
}

Surface surface_for_scene(const Mesh *mesh, const Scene *scene, const PackedNormal *normals,
                          const Relief *relief)
{
    Surface surface = {
        .mesh = mesh, .normals = normals, .relief = relief, .scale = float3_working_scale(mesh)};

    const Mat4 to_samples = scene_mesh_to_samples(scene, mesh);
    const Vec4 w = mat4_row(&to_samples, 3);
    const double factor =
        inverse_size(vec3_scale(vec4_xyz(w), vec3_length(box_size(mesh->bounds))), w.w);
    surface.x = linear_of(mat4_row(&to_samples, 0), surface.scale, factor);
    surface.y = linear_of(mat4_row(&to_samples, 1), surface.scale, factor);
    surface.w = linear_of(w, surface.scale, factor);

    const Vec4 viewpoint = scene_viewpoint(scene, mesh);
    const Vec3 scaled = vec3_scale(vec4_xyz(viewpoint), surface.scale);
    surface.viewpoint = float3_narrow(vec3_scale(scaled, inverse_size(scaled, viewpoint.w)));
    surface.viewpoint_w = (float)(viewpoint.w * inverse_size(scaled, viewpoint.w));

    const Mat4 to_eye = mat4_for_normals(scene_mesh_to_eye(scene, mesh));
    const Vec3 diagonal = mat4_direction(&to_eye, (Vec3){1, 1, 1});
    for (int row = 0; row < 3; row++) {
        surface.to_eye[row] =
            float3_narrow(vec3_scale(vec4_xyz(mat4_row(&to_eye, row)), inverse_size(diagonal, 0)));
    }
    return surface;
}

/* In a large mesh nearly every one of these reads misses the cache. They are in loops of their
 * own, with nothing to wait for, so that the misses overlap. */
static void gather_corners(const Surface *surface, const Fragments *batch, Vectors corners[3])
{
    const Mesh *mesh = surface->mesh;
    Triangle triangles[BATCH_SIZE];
    for (size_t i = 0; i < BATCH_SIZE; i++) {
        triangles[i] = mesh->triangles[batch->item[i]];
    }
    for (size_t i = 0; i < BATCH_SIZE; i++) {
        vectors_set(&corners[0], i, mesh->positions[triangles[i].corner[0]]);
        vectors_set(&corners[1], i, mesh->positions[triangles[i].corner[1]]);
        vectors_set(&corners[2], i, mesh->positions[triangles[i].corner[2]]);
    }
}

/* Of each triangle's three corners, in homogeneous coordinates with the sample at x = y = 0. */
typedef struct {
    Vectors x, y, w;
} Projected;

static void project_corners(const Surface *surface, const Vectors *restrict corners,
                            Fragments *restrict batch, Projected *restrict projected)
{
    const Surface s = *surface;
    for (size_t i = 0; i < BATCH_SIZE; i++) {
        const Float3 a = float3_scale(vectors_get(&corners[0], i), s.scale);
        const Float3 b = float3_scale(vectors_get(&corners[1], i), s.scale);
        const Float3 c = float3_scale(vectors_get(&corners[2], i), s.scale);
        const Float3 x = {linear_at(s.x, a), linear_at(s.x, b), linear_at(s.x, c)};
        const Float3 y = {linear_at(s.y, a), linear_at(s.y, b), linear_at(s.y, c)};
        const Float3 w = {linear_at(s.w, a), linear_at(s.w, b), linear_at(s.w, c)};
        vectors_set(&projected->x, i,
                    float3_sub(x, float3_scale(w, (float)batch->column[i] + 0.5F)));
        vectors_set(&projected->y, i, float3_sub(y, float3_scale(w, (float)batch->row[i] + 0.5F)));
        vectors_set(&projected->w, i, w);

        const Float3 normal = float3_cross(float3_sub(b, a), float3_sub(c, a));
        const Float3 to_viewer = float3_sub(s.viewpoint, float3_scale(a, s.viewpoint_w));
        vectors_set(&batch->normal, i, normal);
        batch->facing[i] = float3_dot(normal, to_viewer);
    }
}

/* The point that a sample sees has x = y = 0, so its weights are perpendicular to both the x and
 * the y of the corners. No division by w comes into it: corners behind the eye are no trouble. */
static void weigh_corners(const Projected *restrict projected, float right, float down,
                          Vectors *restrict weights)
{
    for (size_t i = 0; i < BATCH_SIZE; i++) {
        const Float3 w = vectors_get(&projected->w, i);
        const Float3 x = float3_sub(vectors_get(&projected->x, i), float3_scale(w, right));
        const Float3 y = float3_sub(vectors_get(&projected->y, i), float3_scale(w, down));
        const Float3 both = float3_cross(x, y);
        vectors_set(weights, i, float3_scale(both, 1 / (both.x + both.y + both.z)));
    }
}

static void subtract(Vectors *restrict from, const Vectors *restrict amounts)
{
    for (size_t i = 0; i < BATCH_SIZE; i++) {
        vectors_set(from, i, float3_sub(vectors_get(from, i), vectors_get(amounts, i)));
    }
}

/* A sample may lie a little outside its triangle, by rounding or by the width of a pen. */
static void keep_inside(Vectors *weights)
{
    const float least = 1e-6F;
    for (size_t i = 0; i < BATCH_SIZE; i++) {
        const Float3 kept = {float_min(float_max(weights->x[i], least), 1),
                             float_min(float_max(weights->y[i], least), 1),
                             float_min(float_max(weights->z[i], least), 1)};
        vectors_set(weights, i, float3_scale(kept, 1 / (kept.x + kept.y + kept.z)));
    }
}

static void interpolate_normals(const PackedNormal *normals, Fragments *batch)
{
    PackedNormal packed[3][BATCH_SIZE];
    for (size_t i = 0; i < BATCH_SIZE; i++) {
        const PackedNormal *corners = normals + 3 * (size_t)batch->item[i];
        packed[0][i] = corners[0];
        packed[1][i] = corners[1];
        packed[2][i] = corners[2];
    }
    for (size_t i = 0; i < BATCH_SIZE; i++) {
        const Float3 a = float3_scale(normal_unpack(packed[0][i]), batch->weights.x[i]);
        const Float3 b = float3_scale(normal_unpack(packed[1][i]), batch->weights.y[i]);
        const Float3 c = float3_scale(normal_unpack(packed[2][i]), batch->weights.z[i]);
        vectors_set(&batch->normal, i, float3_add(float3_add(a, b), c));
    }
}

/* The side that faces the viewer was found before the transform, so a mirror changes nothing. */
static void carry_normals(const Surface *surface, Fragments *batch)
{
    const Float3 x = surface->to_eye[0];
    const Float3 y = surface->to_eye[1];
    const Float3 z = surface->to_eye[2];
    for (size_t i = 0; i < BATCH_SIZE; i++) {
        const Float3 own =
            float3_scale(vectors_get(&batch->normal, i), copysignf(1, batch->facing[i]));
        const Float3 in_eye = {float3_dot(x, own), float3_dot(y, own), float3_dot(z, own)};
        vectors_set(&batch->normal, i, float3_normalize(in_eye));
    }
}

static void locate_on_triangles(const Surface *surface, Fragments *batch)
{
    const Mesh *mesh = surface->mesh;
    Vectors corners[3];
    Projected projected;
    gather_corners(surface, batch, corners);
    project_corners(surface, corners, batch, &projected);
    weigh_corners(&projected, 0, 0, &batch->weights);
    if (mesh->texture_count > 0) {
        weigh_corners(&projected, 1, 0, &batch->change_right);
        weigh_corners(&projected, 0, 1, &batch->change_down);
        subtract(&batch->change_right, &batch->weights);
        subtract(&batch->change_down, &batch->weights);
    }
    keep_inside(&batch->weights);
    if (surface->normals != NULL) {
        interpolate_normals(surface->normals, batch);
    }
    carry_normals(surface, batch);
}

AVX2_TWIN static void locate_on_triangles_avx2(const Surface *surface, Fragments *batch)
{
    locate_on_triangles(surface, batch);
}

/* Where a vertex appears, as homogeneous x and y from the sample. */
static Float3 offset_of(const Surface *surface, const Fragments *batch, size_t lane,
                        uint32_t vertex)
{
    const Float3 point = float3_scale(surface->mesh->positions[vertex], surface->scale);
    const float w = linear_at(surface->w, point);
    return (Float3){linear_at(surface->x, point) - w * ((float)batch->column[lane] + 0.5F),
                    linear_at(surface->y, point) - w * ((float)batch->row[lane] + 0.5F), 0};
}

/* A line has no sides: it is lit as if it faced the viewer. */
static void locate_on_lines(const Surface *surface, Fragments *batch)
{
    for (size_t i = 0; i < batch->count; i++) {
        const Line line = surface->mesh->lines[batch->item[i]];
        const Float3 from = offset_of(surface, batch, i, line.end[0]);
        const Float3 along = float3_sub(offset_of(surface, batch, i, line.end[1]), from);
        const float t = float_saturate(-float3_dot(from, along) / float3_dot(along, along));
        vectors_set(&batch->weights, i, (Float3){1 - t, t, 0});
        vectors_set(&batch->normal, i, (Float3){0, 0, 1});
    }
}

static void locate_on_points(const Surface *surface, Fragments *batch)
{
    const Mesh *mesh = surface->mesh;
    const bool has_normals = mesh->normal_count > 0 && mesh->normal_corners == NULL;
    if (has_normals) {
        for (size_t i = 0; i < batch->count; i++) {
            const uint32_t vertex = mesh_point_vertex(mesh, batch->item[i]);
            const Float3 point = float3_scale(mesh->positions[vertex], surface->scale);
            const Float3 to_viewer =
                float3_sub(surface->viewpoint, float3_scale(point, surface->viewpoint_w));
            vectors_set(&batch->normal, i, mesh->normals[vertex]);
            batch->facing[i] = float3_dot(mesh->normals[vertex], to_viewer);
        }
        carry_normals(surface, batch);
    }
    for (size_t i = 0; i < batch->count; i++) {
        const Float3 given = vectors_get(&batch->normal, i);
        vectors_set(&batch->weights, i, (Float3){1, 0, 0});
        if (!has_normals || !(float3_dot(given, given) > 0.5F)) {
            const Float3 normal =
                relief_normal(surface->relief, (size_t)batch->column[i], (size_t)batch->row[i]);
            vectors_set(&batch->normal, i, float3_normalize(normal));
        }
    }
}

void surface_locate(const Surface *surface, Fragments *batch)
{
    if (batch->kind == PRIMITIVE_TRIANGLE) {
        (batch->has_avx2 ? locate_on_triangles_avx2 : locate_on_triangles)(surface, batch);
    } else if (batch->kind == PRIMITIVE_LINE) {
        locate_on_lines(surface, batch);
    } else {
        locate_on_points(surface, batch);
    }
}
