/* From window coordinates to the samples that a triangle, a line or a point covers. */
#ifndef TTYMESH_RENDER_RASTER_H
#define TTYMESH_RENDER_RASTER_H

#include "render/holes.h"
#include "render/zbuffer.h"

/* Positions are fixed point, so that coverage is decided in exact arithmetic. */
enum { SUBSAMPLE_BITS = 8, SUBSAMPLES = 1 << SUBSAMPLE_BITS };

#define RASTER_FARTHEST ((double)UINT32_MAX)

/* y runs downwards, and the sample in column i of row j lies at (i, j) * SUBSAMPLES. */
typedef struct {
    int32_t x, y;
    double depth; /* from 0 to RASTER_FARTHEST */
} RasterVertex;

/* The rows of a z-buffer that one thread draws in; what falls outside them is left out. */
typedef struct {
    ZSample *samples; /* of row 0 */
    int32_t width;
    int32_t top, bottom; /* the first row, and the one after the last */
} Band;

/* Divides, applies the viewport and rounds. The point must lie in the view volume. */
RasterVertex raster_vertex(Vec4 clip, size_t width, size_t height);

/* Twice the area, positive where the corners run counter-clockwise in the picture. */
int64_t raster_area(const RasterVertex corners[3]);

/* A sample exactly on an edge belongs to the triangle to its right, or above it, as in
 * Mesa; so triangles that share an edge leave no crack and cover nothing twice. `holes` may be
 * NULL. */
void raster_triangle(const Band *band, const RasterVertex corners[3], uint32_t primitive,
                     const Holes *holes);

/* A pen is a rectangle, at least one sample each way. */
void raster_line(const Band *band, RasterVertex from, RasterVertex to, Extent pen,
                 uint32_t primitive);
void raster_dot(const Band *band, RasterVertex center, Extent pen, uint32_t primitive);
void raster_disc(const Band *band, RasterVertex center, Extent diameter, uint32_t primitive);

/* The first column or row at or after a position, which must be above -SUBSAMPLES. */
static inline int32_t raster_ceiling(int32_t position)
{
    return (position + SUBSAMPLES - 1) >> SUBSAMPLE_BITS;
}

/* The first one strictly after it. */
static inline int32_t raster_next(int32_t position)
{
    return raster_ceiling(position + 1);
}

static inline ZSample *band_row(const Band *band, int32_t row)
{
    return band->samples + (size_t)row * (size_t)band->width;
}

/* The depth test. */
static inline void zsample_keep_nearer(ZSample *kept, ZSample sample)
{
    *kept = sample < *kept ? sample : *kept;
}

#endif
