/* Arithmetic in single precision, for the loops over all triangles or all samples. */
#ifndef TTYMESH_MESH_FLOAT3_H
#define TTYMESH_MESH_FLOAT3_H

#include "mesh/mesh.h"

#include <float.h>

/* Unlike fminf and fmaxf these are single instructions. If `a` is not a number they give `b`. */
static inline float float_min(float a, float b)
{
    return a < b ? a : b;
}

static inline float float_max(float a, float b)
{
    return a > b ? a : b;
}

/* Into the range from 0 to 1. */
static inline float float_saturate(float value)
{
    return float_min(float_max(value, 0), 1);
}

static inline Float3 float3_narrow(Vec3 v)
{
    return (Float3){(float)v.x, (float)v.y, (float)v.z};
}

static inline Float3 float3_add(Float3 a, Float3 b)
{
    return (Float3){a.x + b.x, a.y + b.y, a.z + b.z};
}

static inline Float3 float3_sub(Float3 a, Float3 b)
{
    return (Float3){a.x - b.x, a.y - b.y, a.z - b.z};
}

static inline Float3 float3_min(Float3 a, Float3 b)
{
    return (Float3){float_min(a.x, b.x), float_min(a.y, b.y), float_min(a.z, b.z)};
}

static inline Float3 float3_max(Float3 a, Float3 b)
{
    return (Float3){float_max(a.x, b.x), float_max(a.y, b.y), float_max(a.z, b.z)};
}

static inline Float3 float3_scale(Float3 v, float factor)
{
    return (Float3){v.x * factor, v.y * factor, v.z * factor};
}

static inline float float3_dot(Float3 a, Float3 b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline Float3 float3_cross(Float3 a, Float3 b)
{
    return (Float3){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

/* The zero vector stays zero. */
static inline Float3 float3_normalize(Float3 v)
{
    return float3_scale(v, 1 / sqrtf(float3_dot(v, v) + FLT_MIN));
}

/* The angle between two vectors, to a hundredth of a degree or so; 90 if either is zero. The arc
 * cosine is Abramowitz and Stegun's polynomial 4.4.45. */
static inline float float3_degrees(Float3 a, Float3 b)
{
    const float lengths = sqrtf(float3_dot(a, a)) * sqrtf(float3_dot(b, b));
    const float cosine = float3_dot(a, b) / (lengths + FLT_MIN);
    const float x = float_min(fabsf(cosine), 1);
    const float acute = sqrtf(1 - x) * (89.9961F + x * (-12.1533F + x * (4.2548F - 1.0731F * x)));
    return cosine < 0 ? 180 - acute : acute;
}

/* The power of two that makes a mesh some thousand units across. Multiplied by it, even the fourth
 * power of an edge's length fits a float, whatever the file's units. */
static inline float float3_working_scale(const Mesh *mesh)
{
    int exponent = 0;
    (void)frexp(vec3_length(box_size(mesh->bounds)), &exponent);
    return (float)fmin(ldexp(1024, -exponent), FLT_MAX);
}

/* Towards the triangle's front, and as long as twice its area at that scale. */
static inline Float3 float3_face_normal(const Mesh *mesh, size_t triangle, float scale)
{
    const uint32_t *corner = mesh->triangles[triangle].corner;
    const Float3 a = float3_scale(mesh->positions[corner[0]], scale);
    const Float3 b = float3_scale(mesh->positions[corner[1]], scale);
    const Float3 c = float3_scale(mesh->positions[corner[2]], scale);
    return float3_cross(float3_sub(b, a), float3_sub(c, a));
}

#endif
