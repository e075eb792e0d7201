/* The z-buffer read as a landscape: the range of depths in view, the contours where one part passes
 * behind another, and slopes for what has no normals. */
#ifndef TTYMESH_RENDER_RELIEF_H
#define TTYMESH_RENDER_RELIEF_H

#include "base/pool.h"
#include "render/scene.h"
#include "render/zbuffer.h"

enum { RELIEF_STRIP = 16, RELIEF_MOST_TAPS = 24 };

/* A neighbour that a sample is compared with; the opposite one is always used as well. */
typedef struct {
    ptrdiff_t offset;
    float x, y;           /* in sample widths, y upwards */
    float inverse_length; /* of (x, y) */
} ReliefTap;

typedef struct ReliefBand ReliefBand;

/* Heights are 1 - window depth, since floats are finest near 0 and pseudodepth bunches near 1.
 * Owns its arrays. Zero-initialise to start, and reuse it from frame to frame. */
typedef struct {
    bool has_avx2; /* for the owner to set */

    float *storage;
    size_t storage_capacity;
    float *heights; /* the top left sample; a margin as wide as the taps reach is empty */
    size_t stride;
    bool *covered; /* for each strip of the heights, whether it has a sample */
    size_t covered_capacity;
    ReliefBand *bands;
    size_t band_capacity;

    double count;              /* of the covered samples */
    float near, inverse_range; /* of the heights in view */
    /* A slope of 45 degrees rises by rise + rise_growth * height from one sample to the next. */
    float rise, rise_growth;
    ReliefTap taps[RELIEF_MOST_TAPS];
    size_t tap_count;
} Relief;

/* False if out of memory. */
bool relief_survey(Relief *relief, const ZBuffer *zbuffer, const Scene *scene, Pool *pool);
void relief_free(Relief *relief);

/* RELIEF_STRIP samples side by side, with the meanings that they have in a Fragments. */
typedef struct {
    float distance[RELIEF_STRIP];
    float contour[RELIEF_STRIP];
} ReliefStrip;

/* For both of these, `column` is a multiple of RELIEF_STRIP. */
ReliefStrip relief_strip(const Relief *relief, size_t column, size_t row, bool with_contours);

static inline bool relief_is_covered(const Relief *relief, size_t column, size_t row)
{
    return relief->covered[(row * relief->stride + column) / RELIEF_STRIP];
}

/* The normal of the landscape, in eye space, of any length. */
Float3 relief_normal(const Relief *relief, size_t column, size_t row);

/* The window depth that is as long as a sample is wide, at some window depth. */
static inline double relief_depth_unit(const Relief *relief, double depth)
{
    return relief->rise + relief->rise_growth * (1 - depth);
}

#endif
