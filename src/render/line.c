#include "render/line.h"

#include "base/scalar.h"

/* How many of `limit` samples have their centres before a position. */
static size_t samples_before(double position, size_t limit)
{
    /* The nudge keeps lines that lie midway between two samples from wavering. */
    return (size_t)(int64_t)clamp(position + 0.499, 0, (double)(int64_t)limit);
}

static Vec3 swap_axes(Vec3 v)
{
    return (Vec3){v.y, v.x, v.z};
}

LineWalk line_walk(const Scene *scene, Vec3 from, Vec3 to, double weight)
{
    const Extent pen = {fmax(scene->pen.width * weight, 1), fmax(scene->pen.height * weight, 1)};
    const bool steep = fabs(to.y - from.y) * pen.width > fabs(to.x - from.x) * pen.height;
    const Vec3 a = steep ? swap_axes(from) : from;
    const Vec3 b = steep ? swap_axes(to) : to;
    const double half_along = (steep ? pen.height : pen.width) / 2;
    const size_t along_limit = steep ? scene->height : scene->width;
    LineWalk walk = {.from = a.x <= b.x ? a : b,
                     .to = a.x <= b.x ? b : a,
                     .half_across = (steep ? pen.width : pen.height) / 2,
                     .across_limit = steep ? scene->width : scene->height,
                     .steep = steep};
    walk.next = samples_before(walk.from.x - half_along, along_limit);
    walk.end = samples_before(walk.to.x + half_along, along_limit);
    return walk;
}

bool line_step(LineWalk *walk, LineStep *step)
{
    if (walk->next >= walk->end) {
        return false;
    }
    const size_t along = walk->next++;
    const double t = ((double)(int64_t)along + 0.5 - walk->from.x) / (walk->to.x - walk->from.x);
    const Vec3 center = vec3_mix(walk->from, walk->to, clamp(t, 0, 1));
    const size_t first = samples_before(center.y - walk->half_across, walk->across_limit);
    const size_t end = samples_before(center.y + walk->half_across, walk->across_limit);
    *step = walk->steep ? (LineStep){swap_axes(center), {first, along, end, along + 1}}
                        : (LineStep){center, {along, first, along + 1, end}};
    return true;
}

void line_surroundings(const ZBuffer *zbuffer, Vec3 point, ZSample around[LINE_AROUND])
{
    const size_t right = samples_before(point.x, zbuffer->width - 1);
    const size_t left = right - (right > 0);
    const size_t row = samples_before(point.y, zbuffer->height - 1);
    const ZSample *below = zbuffer->samples + row * zbuffer->width;
    const ZSample *above = row > 0 ? below - zbuffer->width : below;
    around[0] = above[left];
    around[1] = above[right];
    around[2] = below[left];
    around[3] = below[right];
}
