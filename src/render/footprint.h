/* What a box could cover in the picture. All estimates err on the side of drawing. */
#ifndef TTYMESH_RENDER_FOOTPRINT_H
#define TTYMESH_RENDER_FOOTPRINT_H

#include "mesh/clusters.h"
#include "render/pipeline.h"

/* The pipeline's geometry, arranged for measuring boxes among the mesh's positions. */
typedef struct {
    /* The columns of the matrix to (column, row, raster depth), before the division. */
    Vec4 axes[3], origin;
    Vec4 planes[CLIP_PLANES];
    size_t plane_count;
} Gauge;

typedef enum { BOX_OUTSIDE, BOX_ACROSS, BOX_INSIDE } BoxPlace;

/* A point at center + t[0]·reach.x + t[1]·reach.y + t[2]·reach.z of the box, each t from -1 to 1,
 * is seen at center + sum(t·axes) / (1 + sum(t·axes.w)). */
typedef struct {
    int32_t left, right, top, bottom; /* samples; the ends are left out */
    double nearest;                   /* raster depth */

    bool is_measured; /* if not, the box is too near the eye's plane, and the rest is unset */
    Vec3 center;
    Vec4 axes[3];
    Vec3 radius; /* how far from the centre a point can be seen */
} Footprint;

/* The rasteriser moves a vertex by up to half a sub-sample; the rest is for rounding. */
#define FOOTPRINT_SNAP (0.625 / SUBSAMPLES)

Gauge gauge_for_pipeline(const Pipeline *pipeline);

/* Against the view volume and the cut. */
BoxPlace gauge_place_box(const Gauge *gauge, const Bounds *box);

/* Only the band's samples count. False if the box can cover none. */
bool footprint_of_box(const Gauge *gauge, const Bounds *box, const Band *band,
                      Footprint *footprint);

/* Whether each of its samples already holds something nearer. */
bool footprint_is_hidden(const Footprint *footprint, const Band *band);

#endif
