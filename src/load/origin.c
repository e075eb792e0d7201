#include "load/origin.h"

#include "base/median.h"
#include "base/memory.h"

enum {
    MOST_SAMPLES = 255,
    /* In spreads of the samples, which in a dense scan are a very small patch. */
    GRID_STEP = 64,
    REACH = 16384,
    /* In sizes of the model: 8 of the 24 bits would be lost. */
    FAR_AWAY = 256,
};

typedef struct {
    size_t vertex;
    Vec3 position;
} ExactVertex;

Origin origin_start(void)
{
    return (Origin){.reach = -1, .exact = COLUMN_OF(ExactVertex)};
}

/* Rounds to a multiple of a power of two, so that an ordinary model keeps the origin (0, 0, 0) and
 * round coordinates stay exact. */
static Vec3 snap(Vec3 point, double least_step)
{
    if (least_step < 1 / LARGEST_COORDINATE) {
        return point;
    }
    const double step = exp2(ceil(log2(least_step)));
    return (Vec3){round(point.x / step) * step, round(point.y / step) * step,
                  round(point.z / step) * step};
}

static void move_to(Origin *origin, Vec3 place, Float3 *positions, size_t count)
{
    const Vec3 shift = vec3_sub(place, origin->place);
    for (size_t i = 0; i < count; i++) {
        positions[i] = position_from(shift, float3_widen(positions[i]));
    }
    const ExactVertex *exact = origin->exact.items;
    for (size_t i = 0; i < origin->exact.count; i++) {
        positions[exact[i].vertex] = position_from(place, exact[i].position);
    }
    origin->place = place;
}

/* Medians, unlike the first vertex or the mean, are not moved by a few strays. */
void origin_choose(Origin *origin, Float3 *positions, size_t count)
{
    const ExactVertex *samples = origin->exact.items;
    const size_t sample_count = origin->exact.count;
    if (origin->chosen || sample_count == 0) {
        return;
    }
    double values[3][MOST_SAMPLES];
    for (size_t i = 0; i < sample_count; i++) {
        values[0][i] = samples[i].position.x;
        values[1][i] = samples[i].position.y;
        values[2][i] = samples[i].position.z;
    }
    const Vec3 middle = {median_of(values[0], sample_count), median_of(values[1], sample_count),
                         median_of(values[2], sample_count)};
    double distances[MOST_SAMPLES];
    for (size_t i = 0; i < sample_count; i++) {
        distances[i] = vec3_length(vec3_sub(samples[i].position, middle));
    }
    const double spread = median_of(distances, sample_count);
    origin->chosen = true;
    origin->reach = (float)fmin(spread * REACH, LARGEST_COORDINATE);
    move_to(origin, snap(middle, spread * GRID_STEP), positions, count);
}

bool origin_keep(Origin *origin, Float3 *positions, size_t vertex, Vec3 exact)
{
    /* Scanners write (0, 0, 0) where they saw nothing, often many times in a row. */
    if (!origin->chosen && exact.x == 0 && exact.y == 0 && exact.z == 0) {
        return true;
    }
    ExactVertex *kept = column_add(&origin->exact, 1);
    if (kept == NULL) {
        return false;
    }
    *kept = (ExactVertex){vertex, exact};
    if (origin->exact.count == MOST_SAMPLES) {
        origin_choose(origin, positions, vertex + 1);
    }
    return true;
}

bool origin_recenter(Origin *origin, Float3 *positions, size_t count, Box drawn)
{
    /* A float, since the difference of two floats that are so close is exact. */
    const Vec3 center = float3_widen(position_from((Vec3){0}, box_center(drawn)));
    const bool far = vec3_length(center) > FAR_AWAY * vec3_length(box_size(drawn));
    if (far) {
        move_to(origin, vec3_add(origin->place, center), positions, count);
    }
    return far;
}
