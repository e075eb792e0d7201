/* Boxes whose sides are parallel to the axes. */
#ifndef TTYMESH_GEOMETRY_BOX_H
#define TTYMESH_GEOMETRY_BOX_H

#include "geometry/vector.h"

enum { BOX_CORNERS = 8 };

typedef struct {
    Vec3 min, max;
} Box;

static inline Box box_empty(void)
{
    return (Box){{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}};
}

static inline Box box_include(Box box, Vec3 p)
{
    return (Box){{fmin(box.min.x, p.x), fmin(box.min.y, p.y), fmin(box.min.z, p.z)},
                 {fmax(box.max.x, p.x), fmax(box.max.y, p.y), fmax(box.max.z, p.z)}};
}

static inline Vec3 box_center(Box box)
{
    return vec3_mix(box.min, box.max, 0.5);
}

static inline Vec3 box_size(Box box)
{
    return vec3_sub(box.max, box.min);
}

/* Half the diagonal: the scale of what is in the box. A lone point has none, and gets 1. */
static inline double box_radius(Box box)
{
    const double radius = vec3_length(box_size(box)) / 2;
    return radius > 0 ? radius : 1;
}

/* How far the box reaches from its centre in a direction of length 1. */
static inline double box_reach(Box box, Vec3 direction)
{
    const Vec3 size = box_size(box);
    return (fabs(size.x * direction.x) + fabs(size.y * direction.y) + fabs(size.z * direction.z)) /
           2;
}

/* Bits 0, 1 and 2 of `corner` choose the greater x, y and z. */
static inline Vec3 box_corner(Box box, unsigned corner)
{
    return (Vec3){(corner & 1U) ? box.max.x : box.min.x, (corner & 2U) ? box.max.y : box.min.y,
                  (corner & 4U) ? box.max.z : box.min.z};
}

#endif
