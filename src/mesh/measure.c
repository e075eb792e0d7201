#include "mesh/measure.h"

#include "mesh/shells.h"

static double surface_area(const Mesh *mesh)
{
    double sum = 0;
    for (size_t i = 0; i < mesh->triangle_count; i++) {
        const uint32_t *corner = mesh->triangles[i].corner;
        const Vec3 a = float3_widen(mesh->positions[corner[0]]);
        const Vec3 b = float3_widen(mesh->positions[corner[1]]);
        const Vec3 c = float3_widen(mesh->positions[corner[2]]);
        sum += vec3_length(vec3_cross(vec3_sub(b, a), vec3_sub(c, a)));
    }
    return sum / 2;
}

bool measure_mesh(const Mesh *mesh, Measures *measures)
{
    Shells shells;
    if (!shells_find(mesh, &shells)) {
        return false;
    }
    *measures = (Measures){.area = surface_area(mesh), .watertight = shells.watertight};
    const bool done =
        !shells.watertight || shells_volume(&shells, mesh->positions, &measures->volume);
    shells_free(&shells);
    return done;
}
