/* The local origin, from which a mesh's positions are measured. A float has 24 bits: too few for a
 * house at map coordinates, unless they are spent on the house alone.
 *
 * The first vertices choose the origin. They, and any later ones that lie far from it, are also
 * kept in full: so if it was chosen by strays that no face uses, it can be moved without loss. */
#ifndef TTYMESH_LOAD_ORIGIN_H
#define TTYMESH_LOAD_ORIGIN_H

#include "load/column.h"
#include "mesh/mesh.h"

/* A greater coordinate counts as infinite, so that sums of a few cannot overflow. */
#define LARGEST_COORDINATE 1e37F

typedef struct {
    Vec3 place;
    bool chosen;
    float reach; /* a position within it needs no more than its floats; below 0 until chosen */
    Column exact;
} Origin;

static inline bool position_is_within(Float3 p, float reach)
{
    return fabsf(p.x) <= reach && fabsf(p.y) <= reach && fabsf(p.z) <= reach;
}

static inline bool position_is_finite(Float3 p)
{
    return position_is_within(p, LARGEST_COORDINATE);
}

static inline Float3 position_from(Vec3 origin, Vec3 p)
{
    return (Float3){(float)(p.x - origin.x), (float)(p.y - origin.y), (float)(p.z - origin.z)};
}

Origin origin_start(void);

/* Takes note of a finite vertex that is beyond reach, and has just been stored in `positions`. This
 * may choose the origin. False if out of memory. */
bool origin_keep(Origin *origin, Float3 *positions, size_t vertex, Vec3 exact);

/* Chooses now, if that is still to do, and measures the positions from there. */
void origin_choose(Origin *origin, Float3 *positions, size_t count);

/* Moves the origin and the positions if `drawn`, measured from it, lies far away for its size. */
bool origin_recenter(Origin *origin, Float3 *positions, size_t count, Box drawn);

#endif
