/* Points and directions. Space is right-handed. */
#ifndef TTYMESH_GEOMETRY_VECTOR_H
#define TTYMESH_GEOMETRY_VECTOR_H

#include <math.h>

typedef struct {
    double x, y, z;
} Vec3;

/* A homogeneous point (w = 0 lies at infinity), or the plane of the points p with dot(it, p) = 0.
 */
typedef struct {
    double x, y, z, w;
} Vec4;

static inline Vec3 vec3_add(Vec3 a, Vec3 b)
{
    return (Vec3){a.x + b.x, a.y + b.y, a.z + b.z};
}

static inline Vec3 vec3_sub(Vec3 a, Vec3 b)
{
    return (Vec3){a.x - b.x, a.y - b.y, a.z - b.z};
}

static inline Vec3 vec3_scale(Vec3 v, double factor)
{
    return (Vec3){v.x * factor, v.y * factor, v.z * factor};
}

/* from + direction * distance */
static inline Vec3 vec3_step(Vec3 from, Vec3 direction, double distance)
{
    return vec3_add(from, vec3_scale(direction, distance));
}

static inline Vec3 vec3_mix(Vec3 from, Vec3 to, double t)
{
    return vec3_step(from, vec3_sub(to, from), t);
}

static inline double vec3_dot(Vec3 a, Vec3 b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline Vec3 vec3_cross(Vec3 a, Vec3 b)
{
    return (Vec3){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static inline double vec3_length(Vec3 v)
{
    return sqrt(vec3_dot(v, v));
}

/* The zero vector stays zero. */
static inline Vec3 vec3_normalize(Vec3 v)
{
    const double length = vec3_length(v);
    return length > 0 ? (Vec3){v.x / length, v.y / length, v.z / length} : v;
}

static inline Vec4 vec4_point(Vec3 p)
{
    return (Vec4){p.x, p.y, p.z, 1};
}

static inline Vec4 vec4_direction(Vec3 d)
{
    return (Vec4){d.x, d.y, d.z, 0};
}

static inline Vec3 vec4_xyz(Vec4 v)
{
    return (Vec3){v.x, v.y, v.z};
}

/* The perspective division. */
static inline Vec3 vec4_divide(Vec4 v)
{
    return (Vec3){v.x / v.w, v.y / v.w, v.z / v.w};
}

static inline double vec4_dot(Vec4 a, Vec4 b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z + a.w * b.w;
}

static inline Vec4 vec4_mix(Vec4 from, Vec4 to, double t)
{
    return (Vec4){from.x + (to.x - from.x) * t, from.y + (to.y - from.y) * t,
                  from.z + (to.z - from.z) * t, from.w + (to.w - from.w) * t};
}

#endif
