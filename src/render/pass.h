/* One pass over the mesh: what the threads that fill a z-buffer share. */
#ifndef TTYMESH_RENDER_PASS_H
#define TTYMESH_RENDER_PASS_H

#include "render/bulk.h"
#include "render/sketch.h"

#include <stdatomic.h>

/* The loops that have a vector twin. */
typedef struct {
    void (*place_vertices)(const Pipeline *, Range, Gap *);
    size_t (*sieve_triangles)(const Mesh *, const Gap *, Range, uint32_t *);
    TriangleSet (*sieve_sketch)(const Sketch *, const SketchView *);
    void (*draw_triangles)(const Pipeline *, const Band *, const uint32_t *, size_t);
    void (*draw_points)(const Pipeline *, const Band *, Range);
} Loops;

/* Zero the fields after `interrupt` to start. */
typedef struct {
    Pipeline pipeline;
    Loops loops;
    Pool *pool;
    ZBuffer *zbuffer;
    Interrupt interrupt;
    double next_poll[POOL_MOST_THREADS];
    atomic_bool interrupted;
} Pass;

/* The fastest that this processor can run. */
Loops loops_choose(void);

/* False once the picture is no longer wanted. Cheap enough to ask every few microseconds. */
bool pass_goes_on(Pass *pass, size_t worker);

/* Empties some rows of samples that are laid out as the pass's z-buffer is. */
Band pass_open_band(const Pass *pass, ZSample *samples, Range rows);

/* The range may go beyond the lines and points that there are. */
void pass_draw_lines_and_points(const Pass *pass, const Band *band, Range numbers);

#endif
