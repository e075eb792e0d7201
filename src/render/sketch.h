/* The sieve once more, for one cluster: it works on the cluster's sketch in single precision, and
 * lets a triangle pass wherever that leaves a doubt. */
#ifndef TTYMESH_RENDER_SKETCH_H
#define TTYMESH_RENDER_SKETCH_H

#include "base/cpu.h"
#include "render/footprint.h"

/* A gap between samples fits a signed byte; this one means that a vertex is too near a sample to
 * tell. */
enum { SKETCH_DOUBT = -1, SKETCH_MOST_SAMPLES = INT8_MAX };

/* One direction of the picture. A vertex lies at center + dot(per_step, steps) / w, and rounding
 * that gives its gap, counted from the footprint's first sample. */
typedef struct {
    float center, per_step[3];
    float last_gap;
    float certain; /* rounding that moves it less than this leaves no doubt */
} SketchAxis;

typedef struct {
    SketchAxis x, y;
    float w_per_step[3]; /* w is 1 at the centre */
} SketchView;

/* Bit i stands for a cluster's triangle i. */
typedef struct {
    uint32_t words[CLUSTER_TRIANGLES / 32];
} TriangleSet;

/* False if the footprint is too large for the sieve. */
bool sketch_view(const Footprint *footprint, SketchView *view);

/* The triangles that may cover a sample of the footprint. Unused places may pass too. */
TriangleSet sketch_sieve(const Sketch *sketch, const SketchView *view);

#if HAVE_AVX2_CODE
TriangleSet sketch_sieve_avx2(const Sketch *sketch, const SketchView *view);
#endif

#endif
