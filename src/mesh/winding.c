#include "mesh/winding.h"

#include "base/memory.h"

/* Six times the signed volume between a triangle and a point. */
static double volume_under(const Mesh *mesh, size_t triangle, bool reversed, Vec3 apex)
{
    const uint32_t *corner = mesh->triangles[triangle].corner;
    const Vec3 a = vec3_sub(float3_widen(mesh->positions[corner[0]]), apex);
    const Vec3 b = vec3_sub(float3_widen(mesh->positions[corner[1]]), apex);
    const Vec3 c = vec3_sub(float3_widen(mesh->positions[corner[2]]), apex);
    const double volume = vec3_dot(a, vec3_cross(b, c));
    return reversed ? -volume : volume;
}

typedef struct {
    const Mesh *mesh;
    const Edges *edges;
    bool *reversed;
    bool *reached;
    uint32_t *part; /* the triangles of the part in hand */
} Flood;

/* Winds all that hangs together with the seed as the seed is wound. Returns how many triangles. */
static size_t flood_part(const Flood *flood, uint32_t seed, bool *was_mixed)
{
    size_t count = 1;
    flood->part[0] = seed;
    flood->reached[seed] = true;
    for (size_t i = 0; i < count; i++) {
        const uint32_t triangle = flood->part[i];
        for (Side side = 3 * triangle; side < 3 * triangle + 3; side++) {
            const Side other = flood->edges->across[side];
            if (other != MESH_NONE && !flood->reached[other / 3]) {
                const bool flipped = flood->edges->hinges[side].flipped;
                *was_mixed |= flipped;
                flood->reversed[other / 3] = flood->reversed[triangle] != flipped;
                flood->reached[other / 3] = true;
                flood->part[count++] = other / 3;
            }
        }
    }
    return count;
}

static void turn_part_outwards(const Flood *flood, size_t count)
{
    const Mesh *mesh = flood->mesh;
    const Vec3 apex = float3_widen(mesh->positions[side_vertex(mesh, 3 * flood->part[0])]);
    double volume = 0;
    for (size_t i = 0; i < count; i++) {
        volume += volume_under(mesh, flood->part[i], flood->reversed[flood->part[i]], apex);
    }
    for (size_t i = 0; volume < 0 && i < count; i++) {
        flood->reversed[flood->part[i]] = !flood->reversed[flood->part[i]];
    }
}

static bool mend_mixed_parts(Flood flood)
{
    flood.reached = memory_zeroed(flood.mesh->triangle_count, sizeof(bool));
    flood.part = memory_array(flood.mesh->triangle_count, sizeof(uint32_t));
    const bool has_memory = flood.reached != NULL && flood.part != NULL;
    for (uint32_t seed = 0; has_memory && seed < flood.mesh->triangle_count; seed++) {
        bool was_mixed = false;
        const size_t count = flood.reached[seed] ? 0 : flood_part(&flood, seed, &was_mixed);
        if (was_mixed) {
            turn_part_outwards(&flood, count);
        }
    }
    free(flood.reached);
    free(flood.part);
    return has_memory;
}

bool *winding_find_reversed(const Mesh *mesh, const Edges *edges)
{
    bool *reversed = memory_zeroed(mesh->triangle_count, sizeof *reversed);
    if (reversed == NULL ||
        (edges != NULL &&
         !mend_mixed_parts((Flood){.mesh = mesh, .edges = edges, .reversed = reversed}))) {
        free(reversed);
        return NULL;
    }
    const Vec3 center = vec3_sub(box_center(mesh->bounds), mesh->origin);
    double volume = 0;
    for (size_t t = 0; t < mesh->triangle_count; t++) {
        volume += volume_under(mesh, t, reversed[t], center);
    }
    for (size_t t = 0; volume < 0 && t < mesh->triangle_count; t++) {
        reversed[t] = !reversed[t];
    }
    return reversed;
}
