#include "load/fans.h"

#include "base/memory.h"
#include "base/scalar.h"
#include "mesh/triangulate.h"

enum { TASK_SIZE = 1 << 15 }; /* triangles */

typedef struct {
    Builder *builder;
    size_t *starts; /* of each task, at the start of a fan; and the end of the last */
} Cutting;

typedef struct {
    Column ring; /* the indices of one polygon's corners */
    Column cuts; /* its triangles, in numbers of corners */
} Scratch;

static void read_ring(const Triangle *fan, size_t blades, uint32_t *ring)
{
    ring[0] = fan[0].corner[0];
    ring[1] = fan[0].corner[1];
    for (size_t i = 0; i < blades; i++) {
        ring[i + 2] = fan[i].corner[2];
    }
}

static bool is_fan(const Triangle *cuts, size_t blades)
{
    for (size_t i = 0; i < blades; i++) {
        if (cuts[i].corner[0] != 0 || cuts[i].corner[1] != i + 1 || cuts[i].corner[2] != i + 2) {
            return false;
        }
    }
    return true;
}

static void recut(Triangle *fan, size_t blades, const Triangle *cuts, uint32_t *ring)
{
    read_ring(fan, blades, ring);
    for (size_t i = 0; i < blades; i++) {
        const uint32_t *corner = cuts[i].corner;
        fan[i] = (Triangle){{ring[corner[0]], ring[corner[1]], ring[corner[2]]}};
    }
}

static bool triangulate_fan(const Builder *builder, size_t first, size_t blades, Scratch *scratch)
{
    uint32_t *ring = column_put(&scratch->ring, 0, blades + 2);
    Triangle *cuts = column_put(&scratch->cuts, 0, blades);
    if (ring == NULL || cuts == NULL) {
        return false;
    }
    read_ring(column_at(&builder->triangles, first), blades, ring);
    if (!triangulate(builder->positions.items, ring, blades + 2, cuts)) {
        return false;
    }
    if (is_fan(cuts, blades)) {
        return true;
    }
    const Column *const columns[] = {&builder->triangles, &builder->normal_corners,
                                     &builder->texcoord_corners};
    for (size_t i = 0; i < COUNT_OF(columns); i++) {
        if (columns[i]->count > 0) {
            recut(column_at(columns[i], first), blades, cuts, ring);
        }
    }
    uint8_t *diagonals = column_at(&builder->diagonals, first);
    for (size_t i = 0; i < blades; i++) {
        diagonals[i] = triangulate_diagonals(cuts[i], blades + 2);
    }
    return true;
}

static void triangulate_range(void *context, size_t task, size_t worker)
{
    (void)worker;
    const Cutting *cutting = context;
    Reader *reader = cutting->builder->reader;
    Scratch scratch = {COLUMN_OF(uint32_t), COLUMN_OF(Triangle)};
    bool going = reader_continue(reader);
    for (size_t first = cutting->starts[task]; going && first < cutting->starts[task + 1];) {
        const size_t blades = fan_length(cutting->builder, first);
        going = blades == 1 || triangulate_fan(cutting->builder, first, blades, &scratch) ||
                reader_no_memory(reader);
        first += blades;
    }
    column_free(&scratch.ring);
    column_free(&scratch.cuts);
}

bool fans_triangulate(Builder *builder)
{
    const size_t count = builder->diagonals.count;
    if (count == 0) {
        return true;
    }
    const size_t tasks = divide_up(count, TASK_SIZE);
    Cutting cutting = {builder, memory_zeroed(tasks + 1, sizeof *cutting.starts)};
    if (cutting.starts == NULL) {
        return reader_no_memory(builder->reader);
    }
    for (size_t task = 1; task <= tasks; task++) {
        const size_t last = size_min(task * TASK_SIZE, count) - 1;
        cutting.starts[task] = cutting.starts[task - 1] > last ? cutting.starts[task - 1]
                                                               : last + fan_length(builder, last);
    }
    pool_run(builder->reader->pool, tasks, triangulate_range, &cutting);
    free(cutting.starts);
    return !reader_failed(builder->reader);
}
