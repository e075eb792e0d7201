#include "render/sketch.h"

#include "mesh/float3.h"

/* The sketch is out by half a step, and single precision adds a little; as a part of the radius. */
#define SKETCH_ERROR (0.53 / CLUSTER_STEPS)

static inline float per_step(double per_reach)
{
    return (float)(per_reach * (1.0 / CLUSTER_STEPS));
}

bool sketch_view(const Footprint *footprint, SketchView *view)
{
    const Vec4 *axes = footprint->axes;
    const Vec3 radius = footprint->radius;
    if (!footprint->is_measured || !(radius.x + radius.y < SKETCH_MOST_SAMPLES - 2)) {
        return false;
    }
    /* An error in w moves a point too; 1 + 2s is above 1 / (1 - s) for a measured box. */
    const double w_spread = fabs(axes[0].w) + fabs(axes[1].w) + fabs(axes[2].w);
    const double error = SKETCH_ERROR * (1 + 2 * w_spread);
    const int32_t columns = footprint->right - footprint->left;
    const int32_t rows = footprint->bottom - footprint->top;
    *view = (SketchView){
        .x = {.center = (float)(footprint->center.x - footprint->left + 0.5),
              .per_step = {per_step(axes[0].x), per_step(axes[1].x), per_step(axes[2].x)},
              .last_gap = (float)columns,
              .certain = (float)(0.5 - FOOTPRINT_SNAP - error * radius.x)},
        .y = {.center = (float)(footprint->center.y - footprint->top + 0.5),
              .per_step = {per_step(axes[0].y), per_step(axes[1].y), per_step(axes[2].y)},
              .last_gap = (float)rows,
              .certain = (float)(0.5 - FOOTPRINT_SNAP - error * radius.y)},
        .w_per_step = {per_step(axes[0].w), per_step(axes[1].w), per_step(axes[2].w)}};
    return columns <= SKETCH_MOST_SAMPLES && rows <= SKETCH_MOST_SAMPLES;
}

static inline float dot_steps(const float factors[3], const Sketch *sketch, size_t vertex)
{
    return factors[0] * (float)sketch->steps[0][vertex] +
           factors[1] * (float)sketch->steps[1][vertex] +
           factors[2] * (float)sketch->steps[2][vertex];
}

static inline int8_t find_gap(const SketchAxis *axis, const Sketch *sketch, size_t vertex,
                              float per_w)
{
    const float seen = dot_steps(axis->per_step, sketch, vertex) * per_w + axis->center;
    const float within = float_min(float_max(seen, 0), axis->last_gap);
    const int gap = (int)(within + 0.5F);
    return (int8_t)(fabsf(within - (float)gap) < axis->certain ? gap : SKETCH_DOUBT);
}

static inline bool in_one_gap(const int8_t *gaps, const Sketch *sketch, size_t triangle)
{
    const int8_t gap = gaps[sketch->corners[0][triangle]];
    return ((gap ^ gaps[sketch->corners[1][triangle]]) |
            (gap ^ gaps[sketch->corners[2][triangle]]) | (gap == SKETCH_DOUBT)) == 0;
}

TriangleSet sketch_sieve(const Sketch *sketch, const SketchView *view)
{
    int8_t columns[CLUSTER_VERTICES];
    int8_t rows[CLUSTER_VERTICES];
    for (size_t i = 0; i < CLUSTER_VERTICES; i++) {
        const float per_w = 1 / (dot_steps(view->w_per_step, sketch, i) + 1);
        columns[i] = find_gap(&view->x, sketch, i, per_w);
        rows[i] = find_gap(&view->y, sketch, i, per_w);
    }
    TriangleSet passed = {{0}};
    for (size_t i = 0; i < CLUSTER_TRIANGLES; i++) {
        const uint32_t dropped =
            (uint32_t)in_one_gap(columns, sketch, i) | (uint32_t)in_one_gap(rows, sketch, i);
        passed.words[i / 32] |= (dropped ^ 1U) << i % 32;
    }
    return passed;
}
