/* Visible samples on their way through the stages of shading: surface, colour, light, tint.
 *
 * A batch keeps one array to a quantity, and the arithmetic runs over all BATCH_SIZE lanes without
 * a branch, so that the compiler makes vector code of plain loops. Lanes past `count` hold stale
 * numbers whose results nobody reads. */
#ifndef TTYMESH_RENDER_FRAGMENTS_H
#define TTYMESH_RENDER_FRAGMENTS_H

#include "base/color.h"
#include "mesh/mesh.h"

enum { BATCH_SIZE = 64 };

typedef enum { PRIMITIVE_TRIANGLE, PRIMITIVE_LINE, PRIMITIVE_POINT, PRIMITIVE_KINDS } PrimitiveKind;

typedef struct {
    float x[BATCH_SIZE], y[BATCH_SIZE], z[BATCH_SIZE];
} Vectors;

typedef struct {
    bool has_avx2; /* each stage may use its wider twin */
    PrimitiveKind kind;
    size_t count;

    uint32_t item[BATCH_SIZE]; /* which of the mesh's triangles, lines or points */
    int32_t column[BATCH_SIZE], row[BATCH_SIZE];
    float distance[BATCH_SIZE]; /* pseudodepth, from 0 to 1 over the depths in view */
    float contour[BATCH_SIZE];  /* from 0 to 1, where the sample lies just behind another part */

    Vectors weights;                      /* of the corners, correct in perspective */
    Vectors weights_right, weights_below; /* one sample further on; only where there are textures */
    Vectors normal;                       /* in eye space, of unit length, on the viewer's side */
    float facing[BATCH_SIZE];             /* positive where a triangle shows its front */

    Rgba color[BATCH_SIZE]; /* the surface's own */
    Rgba shown[BATCH_SIZE]; /* what goes into the picture */
} Fragments;

static inline Float3 vectors_get(const Vectors *vectors, size_t lane)
{
    return (Float3){vectors->x[lane], vectors->y[lane], vectors->z[lane]};
}

static inline void vectors_set(Vectors *vectors, size_t lane, Float3 v)
{
    vectors->x[lane] = v.x;
    vectors->y[lane] = v.y;
    vectors->z[lane] = v.z;
}

#endif
