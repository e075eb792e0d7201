/* A tube around a trefoil, coloured along its length. */
#include "obj.h"
#include "samples.h"

#include "base/memory.h"
#include "base/scalar.h"
#include "geometry/matrix.h"

enum { RINGS = 216, SIDES = 24 };

static const double RADIUS = 0.54;

/* `along` runs from 0 to 1. The knot is turned so that its three loops are open both from the front
 * and in the viewer's first, three-quarter view. */
static Vec3 trefoil(double along)
{
    const double t = 2 * PI * along;
    const Vec3 point = {sin(t) + 2 * sin(2 * t), 2 * cos(2 * t) - cos(t), 1.05 * sin(3 * t)};
    const Mat4 turn =
        mat4_multiply(mat4_rotation((Vec3){0, 1, 0}, 22), mat4_rotation((Vec3){1, 0, 0}, -16));
    return mat4_point(&turn, point);
}

/* A cyclic gradient. */
static Vec3 color_at(double along)
{
    static const uint32_t stops[] = {0x2FC6B8, 0x3F8FF0, 0x9A6CF0, 0xF2609A, 0xFF8F4D, 0xF5D04E};
    const size_t count = COUNT_OF(stops);
    const double place = along * (double)count;
    const size_t stop = (size_t)place;
    return vec3_mix(rgb(stops[stop]), rgb(stops[(stop + 1) % count]), place - (double)stop);
}

/* The ring lies in the plane of Frenet's normal and binormal, found from the neighbouring rings.
 * That frame closes on itself, so the tube has no seam. */
static void add_ring(Obj *obj, double along)
{
    const Vec3 centre = trefoil(along);
    const Vec3 before = vec3_sub(centre, trefoil(along - 1.0 / RINGS));
    const Vec3 after = vec3_sub(trefoil(along + 1.0 / RINGS), centre);
    const Vec3 binormal = vec3_normalize(vec3_cross(before, after));
    const Vec3 normal = vec3_normalize(vec3_cross(binormal, vec3_add(before, after)));
    for (int side = 0; side < SIDES; side++) {
        const double angle = 2 * PI * side / SIDES;
        const Vec3 outwards = vec3_step(vec3_scale(normal, cos(angle)), binormal, sin(angle));
        obj_colored_vertex(obj, vec3_step(centre, outwards, RADIUS), color_at(along));
    }
}

bool write_knot(Error *error)
{
    Obj obj = {.name = "knot"};
    for (int ring = 0; ring < RINGS; ring++) {
        add_ring(&obj, (double)ring / RINGS);
    }
    for (int ring = 0; ring < RINGS; ring++) {
        obj_band(&obj, 1 + ring * SIDES, 1 + (ring + 1) % RINGS * SIDES, SIDES);
    }
    return obj_finish(&obj, "A trefoil knot with a colour at each vertex.", error);
}
