#include "solids.h"

#include "base/scalar.h"

static void add_face(Obj *obj, const char *material, const int *vertices, int count)
{
    if (material != NULL) {
        obj_use_material(obj, material);
    }
    obj_face(obj, vertices, NULL, count);
}

/* Closes the ring of `count` vertices that starts at `first`, running with it or against it. */
static void add_cap(Obj *obj, const char *material, int first, int count, bool reversed)
{
    int vertices[MOST_CORNERS] = {0};
    for (int i = 0; i < count; i++) {
        vertices[i] = first + (reversed ? count - 1 - i : i);
    }
    add_face(obj, material, vertices, count);
}

static int add_outline(Obj *obj, const Prism *prism, double z)
{
    const int first = obj->vertex_count + 1;
    for (int i = 0; i < prism->count; i++) {
        obj_vertex(obj, (Vec3){prism->corners[i].x, prism->corners[i].y, z});
    }
    return first;
}

void add_prism(Obj *obj, const Prism *prism)
{
    const int front = add_outline(obj, prism, prism->front);
    const int back = add_outline(obj, prism, prism->back);
    add_cap(obj, prism->front_material, front, prism->count, false);
    add_cap(obj, prism->back_material, back, prism->count, true);
    for (int i = 0; i < prism->count; i++) {
        const int next = (i + 1) % prism->count;
        add_face(obj, prism->side_materials[i],
                 (int[]){back + i, back + next, front + next, front + i}, 4);
    }
}

void add_box(Obj *obj, Vec3 low, Vec3 high)
{
    const Prism box = {
        .count = 4,
        .corners = {{low.x, low.y}, {high.x, low.y}, {high.x, high.y}, {low.x, high.y}},
        .back = low.z,
        .front = high.z,
    };
    add_prism(obj, &box);
}

void add_turned(Obj *obj, Vec3 foot, const Corner *profile, int count)
{
    enum { SIDES = 20 };
    const int first = obj->vertex_count + 1;
    for (int ring = 0; ring < count; ring++) {
        const double radius = profile[ring].x;
        for (int side = 0; side < SIDES; side++) {
            const double angle = 2 * PI * side / SIDES;
            const Vec3 offset = {radius * sin(angle), profile[ring].y, radius * cos(angle)};
            obj_vertex(obj, vec3_add(foot, offset));
        }
    }
    add_cap(obj, NULL, first, SIDES, true);
    for (int ring = 1; ring < count; ring++) {
        obj_band(obj, first + (ring - 1) * SIDES, first + ring * SIDES, SIDES);
    }
    add_cap(obj, NULL, first + (count - 1) * SIDES, SIDES, false);
}
