#include "load/survey.h"

#include "base/memory.h"
#include "base/scalar.h"
#include "load/origin.h"

enum { TASK_SIZE = 1 << 17 };

typedef struct {
    Float3 min, max;
    bool unsound;
} Extent;

typedef struct {
    const Builder *builder;
    const uint32_t *indices; /* NULL for every vertex in turn */
    size_t count;
    Extent extents[POOL_MOST_THREADS];
} Job;

static const Extent no_extent = {
    .min = {INFINITY, INFINITY, INFINITY},
    .max = {-INFINITY, -INFINITY, -INFINITY},
};

static inline float lesser(float a, float b)
{
    return a < b ? a : b;
}

static inline float greater(float a, float b)
{
    return a > b ? a : b;
}

static inline void widen(Extent *extent, Float3 min, Float3 max)
{
    extent->min = (Float3){lesser(extent->min.x, min.x), lesser(extent->min.y, min.y),
                           lesser(extent->min.z, min.z)};
    extent->max = (Float3){greater(extent->max.x, max.x), greater(extent->max.y, max.y),
                           greater(extent->max.z, max.z)};
}

static void survey_range(void *context, size_t task, size_t worker)
{
    Job *job = context;
    if (!reader_continue(job->builder->reader)) {
        return;
    }
    const Float3 *positions = job->builder->positions.items;
    const size_t vertex_count = job->builder->positions.count;
    const size_t end = size_min((task + 1) * TASK_SIZE, job->count);
    Extent extent = job->extents[worker];
    if (job->indices == NULL) {
        for (size_t i = task * TASK_SIZE; i < end; i++) {
            extent.unsound |= !position_is_finite(positions[i]);
            widen(&extent, positions[i], positions[i]);
        }
    } else {
        for (size_t i = task * TASK_SIZE; i < end; i++) {
            const uint32_t vertex = job->indices[i];
            if (vertex >= vertex_count) {
                extent.unsound = true;
                break;
            }
            widen(&extent, positions[vertex], positions[vertex]);
        }
    }
    job->extents[worker] = extent;
}

static void survey(const Builder *builder, const uint32_t *indices, size_t count, Extent *total)
{
    Pool *pool = builder->reader->pool;
    Job job = {.builder = builder, .indices = indices, .count = count};
    for (size_t i = 0; i < pool_size(pool); i++) {
        job.extents[i] = no_extent;
    }
    pool_run(pool, divide_up(count, TASK_SIZE), survey_range, &job);
    for (size_t i = 0; i < pool_size(pool); i++) {
        widen(total, job.extents[i].min, job.extents[i].max);
        total->unsound |= job.extents[i].unsound;
    }
}

Survey survey_take(const Builder *builder)
{
    Extent all = no_extent;
    survey(builder, NULL, builder->positions.count, &all);
    Extent used = no_extent;
    survey(builder, builder->triangles.items, 3 * builder->triangles.count, &used);
    survey(builder, builder->lines.items, 2 * builder->lines.count, &used);
    survey(builder, builder->points.items, builder->points.count, &used);
    const Extent *drawn = builder_element_count(builder) > 0 ? &used : &all;
    return (Survey){.sound = !all.unsound && !used.unsound,
                    .bounds = {float3_widen(drawn->min), float3_widen(drawn->max)}};
}
