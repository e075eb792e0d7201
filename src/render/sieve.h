/* Most triangles of a dense mesh fall between the samples. The sieve finds that out from four bytes
 * a vertex, and passes on only the rest. */
#ifndef TTYMESH_RENDER_SIEVE_H
#define TTYMESH_RENDER_SIEVE_H

#include "base/cpu.h"
#include "base/range.h"
#include "render/pipeline.h"

/* Which gap between the sample columns a vertex falls in, and in the high half which gap between
 * the rows. For a vertex outside the view volume, both halves hold GAP_OUTSIDE and its outcode. So
 * where three corners agree in either half, their triangle covers no sample. */
typedef uint32_t Gap;

enum { GAP_BITS = 16, GAP_OUTSIDE = 0xFF80 };

/* `gaps` has one item for each vertex of the mesh. */
void sieve_place_vertices(const Pipeline *pipeline, Range vertices, Gap *gaps);

/* Lists the triangles that may cover a sample, and returns their number. `passed` must have room
 * for the whole range. */
size_t sieve_triangles(const Mesh *mesh, const Gap *gaps, Range triangles, uint32_t *passed);

#if HAVE_AVX2_CODE
void sieve_place_vertices_avx2(const Pipeline *pipeline, Range vertices, Gap *gaps);
size_t sieve_triangles_avx2(const Mesh *mesh, const Gap *gaps, Range triangles, uint32_t *passed);
#endif

static inline Outcode gap_outcode(Gap gap)
{
    return (uint16_t)gap > GAP_OUTSIDE ? (uint16_t)gap - (Outcode)GAP_OUTSIDE : 0;
}

/* The bits in which a triangle's corners do not all agree. */
static inline Gap sieve_differences(const Gap *gaps, const Triangle *triangle)
{
    const Gap first = gaps[triangle->corner[0]];
    return (first ^ gaps[triangle->corner[1]]) | (first ^ gaps[triangle->corner[2]]);
}

#endif
