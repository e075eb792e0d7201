/* The local origin, from which a mesh's positions are measured. A float has 24 bits: too few for a
 * house at map coordinates, unless they are spent on the house alone. */
#ifndef TTYMESH_LOAD_ORIGIN_H
#define TTYMESH_LOAD_ORIGIN_H

#include "load/builder.h"

/* A greater coordinate counts as infinite, so that sums of a few cannot overflow. */
#define LARGEST_COORDINATE 1e37F

static inline bool position_is_finite(Float3 p)
{
    return fabsf(p.x) <= LARGEST_COORDINATE && fabsf(p.y) <= LARGEST_COORDINATE &&
           fabsf(p.z) <= LARGEST_COORDINATE;
}

static inline Float3 position_from(Vec3 origin, Vec3 p)
{
    return (Float3){(float)(p.x - origin.x), (float)(p.y - origin.y), (float)(p.z - origin.z)};
}

typedef struct {
    size_t vertex;
    Vec3 position;
} OriginSample;

/* Shows a vertex, already stored as it is, to the choice; enough of them settle it. False if out
 * of memory. */
bool origin_sample(Builder *builder, size_t vertex, Vec3 position);

/* Settles the origin on the samples so far, and measures the vertices so far from it. */
void origin_choose(Builder *builder);

/* Moves the origin of a finished mesh to what is drawn, if that lies far from it after all. */
void origin_recenter(Mesh *mesh);

#endif
