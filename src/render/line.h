/* Walking a pen along a line: which samples it covers, and what the z-buffer holds around it. */
#ifndef TTYMESH_RENDER_LINE_H
#define TTYMESH_RENDER_LINE_H

#include "base/scalar.h"
#include "render/clip.h"
#include "render/scene.h"
#include "render/zbuffer.h"

/* Samples from (left, top) up to but not including (right, bottom). */
typedef struct {
    size_t left, top, right, bottom;
} SampleRect;

/* One step along the line's longer axis. */
typedef struct {
    Vec3 center; /* in samples from the top left, and window depth */
    SampleRect covered;
} LineStep;

/* In here x is the longer axis, whichever that is in the picture. */
typedef struct {
    Vec3 from, slope;
    double length;
    double half_across; /* of the pen */
    size_t across_limit;
    size_t next, end;
    bool steep;
} LineWalk;

/* From clip space, for a point inside the volume. */
static inline Vec3 line_position(const Scene *scene, Vec4 point)
{
    const Vec3 window = ndc_to_window(clip_to_ndc(point), scene->width, scene->height);
    return (Vec3){window.x, (double)scene->height - window.y, window.z};
}

/* How many of `limit` samples have their centres before a position. The nudge keeps a line that
 * lies midway between two samples from wavering. */
static inline size_t line_samples_before(double position, size_t limit)
{
    return (size_t)(int64_t)clamp(position + 0.499, 0, (double)(int64_t)limit);
}

static inline Vec3 line_swap_axes(Vec3 v)
{
    return (Vec3){v.y, v.x, v.z};
}

/* So many of the scene's pens, in whole samples: a line then has one width all along. */
static inline Extent line_pen(const Scene *scene, double weight)
{
    return (Extent){(double)(int64_t)clamp(scene->pen.width * weight + 0.499, 1, INT32_MAX),
                    (double)(int64_t)clamp(scene->pen.height * weight + 0.499, 1, INT32_MAX)};
}

/* A line of no length is a dot. */
static inline LineWalk line_walk(const Scene *scene, Vec3 from, Vec3 to, Extent pen)
{
    const bool steep = fabs(to.y - from.y) * pen.width > fabs(to.x - from.x) * pen.height;
    const Vec3 a = steep ? line_swap_axes(from) : from;
    const Vec3 b = steep ? line_swap_axes(to) : to;
    const Vec3 first = a.x <= b.x ? a : b;
    const double length = fabs(b.x - a.x);
    const double half_along = (steep ? pen.height : pen.width) / 2;
    const size_t along_limit = steep ? scene->height : scene->width;
    return (LineWalk){.from = first,
                      .slope = vec3_scale(vec3_sub(b, a), length > 1e-9 ? 1 / (b.x - a.x) : 0),
                      .length = length,
                      .half_across = (steep ? pen.width : pen.height) / 2,
                      .across_limit = steep ? scene->width : scene->height,
                      .next = line_samples_before(first.x - half_along, along_limit),
                      .end = line_samples_before(first.x + length + half_along, along_limit),
                      .steep = steep};
}

/* False when the line has ended. */
static inline bool line_step(LineWalk *walk, LineStep *step)
{
    if (walk->next >= walk->end) {
        return false;
    }
    const size_t along = walk->next++;
    const double gone = clamp((double)(int64_t)along + 0.5 - walk->from.x, 0, walk->length);
    const Vec3 center = vec3_step(walk->from, walk->slope, gone);
    const size_t first = line_samples_before(center.y - walk->half_across, walk->across_limit);
    const size_t end = line_samples_before(center.y + walk->half_across, walk->across_limit);
    *step = walk->steep ? (LineStep){line_swap_axes(center), {first, along, end, along + 1}}
                        : (LineStep){center, {along, first, along + 1, end}};
    return true;
}

enum { LINE_AROUND = 4 };

/* The samples around a point. Whatever lies on a plane is no deeper than the deepest of them,
 * however steep the plane is: so a line needs no offset to win against its own surface. */
static inline void line_surroundings(const ZBuffer *zbuffer, Vec3 point,
                                     ZSample around[LINE_AROUND])
{
    const size_t right = line_samples_before(point.x, zbuffer->width - 1);
    const size_t left = right - (right > 0);
    const size_t row = line_samples_before(point.y, zbuffer->height - 1);
    const ZSample *below = zbuffer->samples + row * zbuffer->width;
    const ZSample *above = row > 0 ? below - zbuffer->width : below;
    around[0] = above[left];
    around[1] = above[right];
    around[2] = below[left];
    around[3] = below[right];
}

#endif
