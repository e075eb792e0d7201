/* For each sample, the nearest pseudodepth so far and the primitive that has it. */
#ifndef TTYMESH_RENDER_ZBUFFER_H
#define TTYMESH_RENDER_ZBUFFER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Window depth in the high half, as a fraction of 2^32, and the primitive in the low half. The
 * lesser sample wins, so ties go to the earlier primitive whatever the order of drawing.
 * Primitives are numbered triangles first, then lines, then points. */
typedef uint64_t ZSample;

#define ZSAMPLE_EMPTY UINT64_MAX

/* Owns its samples, which run top row first. Zero-initialise to start. */
typedef struct {
    size_t width, height;
    ZSample *samples;
    size_t capacity; /* in samples */
} ZBuffer;

/* Leaves the samples undefined. False if out of memory. */
bool zbuffer_resize(ZBuffer *zbuffer, size_t width, size_t height);
void zbuffer_free(ZBuffer *zbuffer);

/* 0 at the near plane and 1 at the far plane, or where nothing is drawn. */
static inline double zsample_depth(ZSample sample)
{
    return (double)(uint32_t)(sample >> 32) / UINT32_MAX;
}

static inline uint32_t zsample_primitive(ZSample sample)
{
    return (uint32_t)sample;
}

#endif
