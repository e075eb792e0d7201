#include "mesh/spacing.h"

#include "base/median.h"
#include "base/scalar.h"

#include <stdlib.h>

enum {
    FEWEST_POINTS = 100,
    MOST_PICKS = 4096, /* a larger cloud is thinned to this many */
    PROBES = 31,
    NEIGHBORS = 8,
};

/* One point from each of `picks` equal runs. Its place in the run is scrambled, since scanners
 * write in rows and an even stride could follow a single column. */
static Float3 pick_point(const Mesh *mesh, size_t pick, size_t picks)
{
    const uint64_t first = (uint64_t)pick * mesh->point_count / picks;
    const uint64_t end = (uint64_t)(pick + 1) * mesh->point_count / picks;
    const uint64_t scrambled = (uint64_t)pick * pick * 0x9E3779B97F4A7C15U >> 32;
    return mesh->positions[mesh_point_vertex(mesh, (size_t)(first + scrambled % (end - first)))];
}

/* The area of the circle round a point that just holds its NEIGHBORS nearest. */
static double neighborhood_area(const Float3 *points, size_t count, Vec3 center)
{
    double nearest[NEIGHBORS]; /* squared distances, rising */
    for (size_t i = 0; i < NEIGHBORS; i++) {
        nearest[i] = INFINITY;
    }
    for (size_t i = 0; i < count; i++) {
        const Vec3 offset = vec3_sub(float3_widen(points[i]), center);
        const double squared = vec3_dot(offset, offset);
        if (squared > 0 && squared < nearest[NEIGHBORS - 1]) {
            size_t place = NEIGHBORS - 1;
            for (; place > 0 && nearest[place - 1] > squared; place--) {
                nearest[place] = nearest[place - 1];
            }
            nearest[place] = squared;
        }
    }
    return PI * nearest[NEIGHBORS - 1];
}

double spacing_of_points(const Mesh *mesh)
{
    if (mesh->point_count < FEWEST_POINTS) {
        return 0;
    }
    const size_t picks = size_min(mesh->point_count, MOST_PICKS);
    Float3 picked[MOST_PICKS];
    for (size_t i = 0; i < picks; i++) {
        picked[i] = pick_point(mesh, i, picks);
    }
    double areas[PROBES];
    for (size_t i = 0; i < PROBES; i++) {
        areas[i] = neighborhood_area(picked, picks, float3_widen(picked[i * picks / PROBES]));
    }
    const double area_per_pick = median_of(areas, PROBES) / NEIGHBORS;
    const double spacing = sqrt(area_per_pick * (double)picks / (double)mesh->point_count);
    return isfinite(spacing) ? spacing : 0;
}
