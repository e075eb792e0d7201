#include "render/holes.h"

#include "mesh/float3.h"
#include "render/filter.h"
#include "render/material.h"

Holes holes_for_scene(const Mesh *mesh, const Scene *scene)
{
    return (Holes){mesh, scene_mesh_to_samples(scene, mesh)};
}

bool holes_in_mesh(const Mesh *mesh)
{
    for (size_t i = 0; i < mesh->texture_count; i++) {
        if (mesh->textures[i].has_holes) {
            return true;
        }
    }
    return false;
}

bool holes_in_triangle(const Mesh *mesh, uint32_t triangle)
{
    Float3 u;
    Float3 v;
    const Material *material = material_with_texture(mesh, triangle, &u, &v);
    return material != NULL && mesh->textures[material->texture].has_holes;
}

/* The weights are found as in surface.c, but for one sample. */
bool holes_at(const Holes *holes, uint32_t triangle, size_t x, size_t y)
{
    const Mesh *mesh = holes->mesh;
    Float3 u;
    Float3 v;
    const Material *material = material_with_texture(mesh, triangle, &u, &v);
    if (material == NULL) {
        return false;
    }
    double right[3];
    double down[3];
    for (size_t i = 0; i < 3; i++) {
        const Float3 position = mesh->positions[mesh->triangles[triangle].corner[i]];
        const Vec4 corner = mat4_apply(&holes->to_samples, vec4_point(float3_widen(position)));
        right[i] = corner.x - corner.w * ((double)x + 0.5);
        down[i] = corner.y - corner.w * ((double)y + 0.5);
    }
    const Vec3 both =
        vec3_cross((Vec3){right[0], right[1], right[2]}, (Vec3){down[0], down[1], down[2]});
    const Float3 weights = float3_narrow(vec3_scale(both, 1 / (both.x + both.y + both.z)));
    const TexCoord at = {float3_dot(u, weights), float3_dot(v, weights)};
    return filter_nearest(&mesh->textures[material->texture].image, at).a == 0;
}
