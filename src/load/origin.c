#include "load/origin.h"

#include "base/memory.h"

enum {
    MOST_SAMPLES = 255,
    GRID_STEP = 64, /* the origin lies on a grid about so many times as wide as the samples */
    FAR_AWAY = 256, /* in sizes of the model */
};

static int compare_doubles(const void *a, const void *b)
{
    const double first = *(const double *)a;
    const double second = *(const double *)b;
    return (first > second) - (first < second);
}

/* Rounds to a multiple of a power of two, so that an ordinary model keeps the origin (0, 0, 0) and
 * round coordinates stay exact. */
static Vec3 snap(Vec3 point, double spread)
{
    if (spread < 1 / LARGEST_COORDINATE) {
        return point;
    }
    const double step = exp2(ceil(log2(spread)));
    return (Vec3){round(point.x / step) * step, round(point.y / step) * step,
                  round(point.z / step) * step};
}

/* Medians and quartiles, unlike the first vertex or the mean, are not moved by strays. */
static Vec3 typical_place(const OriginSample *samples, size_t count)
{
    double axes[3][MOST_SAMPLES];
    for (size_t i = 0; i < count; i++) {
        axes[0][i] = samples[i].position.x;
        axes[1][i] = samples[i].position.y;
        axes[2][i] = samples[i].position.z;
    }
    double spread = 0;
    for (size_t axis = 0; axis < 3; axis++) {
        qsort(axes[axis], count, sizeof(double), compare_doubles);
        spread = fmax(spread, axes[axis][count - 1 - count / 4] - axes[axis][count / 4]);
    }
    const Vec3 median = {axes[0][count / 2], axes[1][count / 2], axes[2][count / 2]};
    return snap(median, spread * GRID_STEP);
}

void origin_choose(Builder *builder)
{
    const OriginSample *samples = builder->samples.items;
    const size_t count = builder->samples.count;
    builder->origin_chosen = true;
    if (count > 0) {
        builder->origin = typical_place(samples, count);
        Float3 *positions = builder->positions.items;
        for (size_t i = 0; i < builder->positions.count; i++) {
            positions[i] = position_from(builder->origin, float3_widen(positions[i]));
        }
        for (size_t i = 0; i < count; i++) {
            positions[samples[i].vertex] = position_from(builder->origin, samples[i].position);
        }
    }
    column_free(&builder->samples);
}

bool origin_sample(Builder *builder, size_t vertex, Vec3 position)
{
    /* Scanners write (0, 0, 0) where they saw nothing, often many times in a row. */
    const bool zero = position.x == 0 && position.y == 0 && position.z == 0;
    if (zero || !position_is_finite(position_from((Vec3){0}, position))) {
        return true;
    }
    OriginSample *sample = column_add(&builder->samples, 1);
    if (sample == NULL) {
        return false;
    }
    *sample = (OriginSample){vertex, position};
    if (builder->samples.count == MOST_SAMPLES) {
        origin_choose(builder);
    }
    return true;
}

void origin_recenter(Mesh *mesh)
{
    const double size = vec3_length(box_size(mesh->bounds));
    const Vec3 center = vec3_sub(box_center(mesh->bounds), mesh->origin);
    if (vec3_length(center) > size * FAR_AWAY) {
        /* The difference of two floats that are so close is exact. */
        const Vec3 shift = float3_widen(position_from((Vec3){0}, center));
        for (size_t i = 0; i < mesh->vertex_count; i++) {
            mesh->positions[i] = position_from(shift, float3_widen(mesh->positions[i]));
        }
        mesh->origin = vec3_add(mesh->origin, shift);
    }
}
