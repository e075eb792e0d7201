/* Walking a pen along a line: which samples it covers, and whether the z-buffer hides it there. */
#ifndef TTYMESH_RENDER_LINE_H
#define TTYMESH_RENDER_LINE_H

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

typedef struct {
    Vec3 from, to;      /* x is the longer axis, whichever that is in the picture */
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

/* `weight` is in pens. A line of no length is a dot. */
LineWalk line_walk(const Scene *scene, Vec3 from, Vec3 to, double weight);

/* False when the line has ended. */
bool line_step(LineWalk *walk, LineStep *step);

enum { LINE_AROUND = 4 };

/* The samples around a point. Whatever lies on a plane is no deeper than the deepest of them,
 * however steep the plane is: so a line needs no offset to win against its own surface. */
void line_surroundings(const ZBuffer *zbuffer, Vec3 point, ZSample around[LINE_AROUND]);

#endif
