#include "load/survey.h"

#include "base/memory.h"
#include "base/scalar.h"
#include "load/origin.h"
#include "mesh/float3.h"

enum { TASK_SIZE = 1 << 17 };

typedef struct {
    const Builder *builder;
    atomic_bool *used; /* for each vertex; NULL in a point cloud */
    atomic_bool unsound;
    const uint32_t *indices; /* those being marked */
    size_t index_count;
    Box bounds[POOL_MOST_THREADS];
} Surveyor;

static void mark_range(void *context, size_t task, size_t worker)
{
    (void)worker;
    Surveyor *surveyor = context;
    if (!reader_continue(surveyor->builder->reader)) {
        return;
    }
    const size_t vertex_count = surveyor->builder->positions.count;
    const uint32_t *end =
        surveyor->indices + size_min((task + 1) * TASK_SIZE, surveyor->index_count);
    atomic_bool *used = surveyor->used;
    for (const uint32_t *index = surveyor->indices + task * TASK_SIZE; index != end; index++) {
        const uint32_t vertex = *index;
        if (vertex >= vertex_count) {
            surveyor->unsound = true;
            return;
        }
        atomic_store_explicit(&used[vertex], true, memory_order_relaxed);
    }
}

static void mark_used(Surveyor *surveyor, const Column *elements)
{
    surveyor->indices = elements->items;
    surveyor->index_count = column_words(elements);
    pool_run(surveyor->builder->reader->pool, divide_up(surveyor->index_count, TASK_SIZE),
             mark_range, surveyor);
}

static void bound_range(void *context, size_t task, size_t worker)
{
    Surveyor *surveyor = context;
    if (!reader_continue(surveyor->builder->reader)) {
        return;
    }
    const Float3 *positions = surveyor->builder->positions.items;
    const atomic_bool *used = surveyor->used;
    const size_t end = size_min((task + 1) * TASK_SIZE, surveyor->builder->positions.count);
    Float3 min = {INFINITY, INFINITY, INFINITY};
    Float3 max = {-INFINITY, -INFINITY, -INFINITY};
    for (size_t i = task * TASK_SIZE; i < end; i++) {
        const Float3 position = positions[i];
        if (!position_is_finite(position)) {
            surveyor->unsound = true;
            return;
        }
        if (used == NULL || atomic_load_explicit(&used[i], memory_order_relaxed)) {
            min = float3_min(min, position);
            max = float3_max(max, position);
        }
    }
    if (min.x <= max.x) {
        Box *bounds = &surveyor->bounds[worker];
        *bounds = box_include(box_include(*bounds, float3_widen(min)), float3_widen(max));
    }
}

Survey survey_take(const Builder *builder)
{
    Pool *pool = builder->reader->pool;
    Surveyor surveyor = {.builder = builder};
    if (builder_element_count(builder) > 0) {
        surveyor.used = memory_zeroed(builder->positions.count, sizeof *surveyor.used);
        if (surveyor.used == NULL) {
            return (Survey){.sound = reader_no_memory(builder->reader)};
        }
        mark_used(&surveyor, &builder->triangles);
        mark_used(&surveyor, &builder->lines);
        mark_used(&surveyor, &builder->points);
    }
    for (size_t i = 0; i < pool_size(pool); i++) {
        surveyor.bounds[i] = box_empty();
    }
    pool_run(pool, divide_up(builder->positions.count, TASK_SIZE), bound_range, &surveyor);
    free(surveyor.used);

    Survey survey = {.sound = !surveyor.unsound, .bounds = box_empty()};
    for (size_t i = 0; i < pool_size(pool); i++) {
        const Box part = surveyor.bounds[i];
        if (part.min.x <= part.max.x) {
            survey.bounds = box_include(box_include(survey.bounds, part.min), part.max);
        }
    }
    return survey;
}
