#include "support/stage.h"

#include "base/memory.h"
#include "base/scalar.h"
#include "geometry/camera.h"
#include "geometry/projection.h"
#include "mesh/float3.h"

#include <check.h>
#include <string.h>

static void *allocate(size_t count, size_t item_size)
{
    void *items = memory_zeroed(count, item_size);
    ck_assert_ptr_nonnull(items);
    return items;
}

static void find_bounds(Mesh *mesh)
{
    mesh->bounds = box_empty();
    for (size_t i = 0; i < mesh->vertex_count; i++) {
        mesh->bounds = box_include(mesh->bounds, float3_widen(mesh->positions[i]));
    }
}

static Vec3 random_offset(Random *random, double reach)
{
    const double x = random_between(random, -reach, reach);
    const double y = random_between(random, -reach, reach);
    return (Vec3){x, y, random_between(random, -reach, reach)};
}

Mesh stage_ring(size_t steps)
{
    Mesh mesh = {.vertex_count = steps * steps,
                 .positions = allocate(steps * steps, sizeof(Float3)),
                 .triangle_count = 2 * steps * steps,
                 .triangles = allocate(2 * steps * steps, sizeof(Triangle))};
    for (size_t i = 0; i < steps; i++) {
        for (size_t k = 0; k < steps; k++) {
            const double along = 2 * PI * (double)i / (double)steps;
            const double around = 2 * PI * (double)k / (double)steps;
            const double thickness = 0.45 + 0.12 * sin(5 * along) * cos(3 * around);
            const double radius = 1 + thickness * cos(around);
            const uint32_t here = (uint32_t)(i * steps + k);
            const uint32_t ahead = (uint32_t)((i + 1) % steps * steps + k);
            const uint32_t above = (uint32_t)(i * steps + (k + 1) % steps);
            const uint32_t across = (uint32_t)((i + 1) % steps * steps + (k + 1) % steps);
            mesh.positions[here] = float3_narrow(
                (Vec3){radius * cos(along), radius * sin(along), thickness * sin(around)});
            mesh.triangles[2 * (size_t)here] = (Triangle){{here, ahead, across}};
            mesh.triangles[2 * (size_t)here + 1] = (Triangle){{here, across, above}};
        }
    }
    find_bounds(&mesh);
    return mesh;
}

Mesh stage_mesh(const Float3 *positions, size_t triangles, size_t lines, size_t points)
{
    const size_t vertices = 3 * triangles + 2 * lines + points;
    Mesh mesh = {.vertex_count = vertices,
                 .positions = allocate(vertices, sizeof(Float3)),
                 .triangle_count = triangles,
                 .triangles = allocate(triangles, sizeof(Triangle)),
                 .line_count = lines,
                 .lines = allocate(lines, sizeof(Line)),
                 .point_count = points,
                 .points = points < vertices ? allocate(points, sizeof(uint32_t)) : NULL};
    memcpy(mesh.positions, positions, vertices * sizeof *positions);
    uint32_t next = 0;
    for (size_t i = 0; i < triangles; i++, next += 3) {
        mesh.triangles[i] = (Triangle){{next, next + 1, next + 2}};
    }
    for (size_t i = 0; i < lines; i++, next += 2) {
        mesh.lines[i] = (Line){{next, next + 1}};
    }
    for (size_t i = 0; mesh.points != NULL && i < points; i++) {
        mesh.points[i] = next++;
    }
    find_bounds(&mesh);
    return mesh;
}

Mesh stage_litter(Random *random, size_t triangles, size_t lines, size_t points)
{
    Float3 *positions = allocate(3 * triangles + 2 * lines + points, sizeof *positions);
    Float3 *next = positions;
    for (size_t i = 0; i < triangles + lines + points; i++) {
        const size_t corners = i < triangles ? 3 : i < triangles + lines ? 2 : 1;
        const Vec3 center = random_offset(random, 1);
        const double size = 0.003 + pow(random_between(random, 0, 1), 8);
        for (size_t k = 0; k < corners; k++) {
            *next++ = float3_narrow(vec3_add(center, random_offset(random, size)));
        }
    }
    const Mesh mesh = stage_mesh(positions, triangles, lines, points);
    free(positions);
    return mesh;
}

void stage_shuffle_triangles(Mesh *mesh, Random *random)
{
    for (size_t left = mesh->triangle_count; left > 1; left--) {
        const size_t pick = random_below(random, left);
        const Triangle picked = mesh->triangles[pick];
        mesh->triangles[pick] = mesh->triangles[left - 1];
        mesh->triangles[left - 1] = picked;
    }
}

Scene stage_scene(size_t width, size_t height)
{
    return (Scene){.model = mat4_identity(),
                   .view = mat4_identity(),
                   .projection = stage_perspective(90, 1, (DepthRange){1, 100}),
                   .width = width,
                   .height = height,
                   .cell = {0.25, 0.25},
                   .pen = {1, 1},
                   .sample_aspect = 1};
}

static Mat4 random_projection(Random *random, Shot shot, double distance, double aspect)
{
    const double fov = random_between(random, 20, 70);
    const double size = random_between(random, 0.5, 1.5);
    const Vec3 shift = random_offset(random, size);
    const ViewWindow window = {shift.x - size * aspect, shift.x + size * aspect, shift.y - size,
                               shift.y + size};
    const DepthRange all = {distance - 2, distance + 2};
    switch (shot) {
    case SHOT_INSIDE:
        return stage_perspective(fov + 40, aspect, (DepthRange){0.02, 4});
    case SHOT_OFF_CENTER:
        return projection_frustum(window, all);
    case SHOT_PARALLEL:
        return projection_ortho(window, all);
    case SHOT_THROUGH_NEAR_AND_FAR:
        return stage_perspective(fov, aspect, (DepthRange){distance - 0.5, distance + 0.5});
    case SHOT_DISTANT:
        return stage_perspective(fov + 70, aspect, all);
    default:
        return stage_perspective(fov, aspect, all);
    }
}

Scene stage_shot(Random *random, Shot shot, size_t width, size_t height)
{
    const double distance = random_between(random, 3, 5);
    const Vec3 look = random_offset(random, 0.3);
    const Vec3 eye = shot == SHOT_INSIDE
                         ? vec3_add((Vec3){1, 0, 0}, random_offset(random, 0.2))
                         : vec3_step(look, vec3_normalize(random_offset(random, 1)), distance);
    const Camera camera = camera_look_at(eye, look, random_offset(random, 1));
    Scene scene = stage_scene(width, height);
    scene.view = camera_matrix(&camera);
    scene.projection = random_projection(random, shot, distance, (double)width / (double)height);
    if (shot == SHOT_CUT) {
        const Vec3 normal = vec3_normalize(random_offset(random, 1));
        scene.has_cut = true;
        scene.cut = (Vec4){normal.x, normal.y, normal.z, random_between(random, 0, 0.5)};
        scene.model = mat4_rotation(random_offset(random, 1), 40);
    }
    if (shot == SHOT_CULLED || shot == SHOT_MIRRORED) {
        scene.cull = random_below(random, 2) == 0 ? CULL_BACK : CULL_FRONT;
        scene.model = mat4_scaling((Vec3){shot == SHOT_MIRRORED ? -1.2 : 1.2, 0.7, 1});
    }
    return scene;
}

ZBuffer stage_draw(const Mesh *mesh, const Scene *scene)
{
    Visibility *visibility = visibility_create(mesh, NULL);
    ck_assert_ptr_nonnull(visibility);
    ZBuffer zbuffer = {0};
    ck_assert_int_eq(visibility_draw(visibility, scene, &zbuffer), RENDER_DONE);
    visibility_destroy(visibility);
    return zbuffer;
}

size_t stage_covered(const ZBuffer *zbuffer)
{
    size_t covered = 0;
    for (size_t i = 0; i < zbuffer->width * zbuffer->height; i++) {
        covered += zbuffer->samples[i] != ZSAMPLE_EMPTY;
    }
    return covered;
}

Mat4 stage_perspective(double fov, double aspect, DepthRange range)
{
    return view_projection(&(View){{.distance = 1}, lens_with_fov(fov)}, aspect, range);
}
