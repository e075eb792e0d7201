#include "load/obj_from_zero.h"

#include "load/obj.h"

static bool holds_index(const Column *column, size_t index)
{
    const uint32_t *indices = column->items;
    for (size_t i = 0; i < column_words(column); i++) {
        if (indices[i] == index) {
            return true;
        }
    }
    return false;
}

static double perimeter(const Float3 *positions, Triangle triangle)
{
    double sum = 0;
    for (size_t i = 0; i < 3; i++) {
        sum += vec3_length(vec3_sub(float3_widen(positions[triangle.corner[i]]),
                                    float3_widen(positions[triangle.corner[(i + 1) % 3]])));
    }
    return sum;
}

/* Indices that are off by one join vertices that are not neighbours, so the edges grow. Few faces
 * prove nothing. */
static bool shifting_tangles(const Builder *builder)
{
    enum { SOUND_TO_EACH_OTHER = 10 };
    const Triangle *triangles = builder->triangles.items;
    const size_t last = builder->positions.count - 1;
    double unshifted = 0;
    double shifted = 0;
    size_t sound = 0;
    for (size_t i = 0; i < builder->triangles.count; i++) {
        const uint32_t *corner = triangles[i].corner;
        if (corner[0] < last && corner[1] < last && corner[2] < last) {
            const Float3 *positions = builder->positions.items;
            unshifted += perimeter(positions, triangles[i]);
            shifted += perimeter(positions + 1, triangles[i]);
            sound++;
        }
    }
    return sound / SOUND_TO_EACH_OTHER >= builder->triangles.count - sound &&
           shifted > 1.1 * unshifted;
}

bool obj_counts_from_zero(const Builder *builder)
{
    const size_t last = builder->positions.count - 1;
    return builder->positions.count > 0 && !holds_index(&builder->triangles, last) &&
           !holds_index(&builder->lines, last) && !holds_index(&builder->points, last) &&
           !shifting_tangles(builder);
}

static void shift_indices(const Column *column)
{
    uint32_t *indices = column->items;
    for (size_t i = 0; i < column_words(column); i++) {
        if (indices[i] != MESH_NONE) {
            indices[i] = indices[i] == OBJ_INDEX_ZERO ? 0 : indices[i] + 1;
        }
    }
}

void obj_shift_indices(Builder *builder)
{
    shift_indices(&builder->triangles);
    shift_indices(&builder->lines);
    shift_indices(&builder->points);
    if (holds_index(&builder->texcoord_corners, OBJ_INDEX_ZERO)) {
        shift_indices(&builder->texcoord_corners);
    }
    if (holds_index(&builder->normal_corners, OBJ_INDEX_ZERO)) {
        shift_indices(&builder->normal_corners);
    }
    column_free(&builder->forward_uses); /* they took 0 for a missing vertex */
}
