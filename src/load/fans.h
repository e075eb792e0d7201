/* Polygons on their way through the builder. Their vertices may not have come yet, so each is
 * stored as a fan, (0 1 2) (0 2 3) ..., and cut properly, in the same place, once all is read. */
#ifndef TTYMESH_LOAD_FANS_H
#define TTYMESH_LOAD_FANS_H

#include "load/builder.h"

/* The bits of `diagonals` for the edges that a triangle shares with the previous and the next. */
enum { FAN_CONTINUED = 1U << 0, FAN_CONTINUES = 1U << 2 };

/* The number of triangles in the fan that begins at `first`: 1 for a plain triangle. */
static inline size_t fan_length(const Builder *builder, size_t first)
{
    const uint8_t *diagonals = builder->diagonals.items;
    size_t last = first;
    while (last + 1 < builder->diagonals.count && (diagonals[last] & FAN_CONTINUES) != 0) {
        last++;
    }
    return last + 1 - first;
}

/* Every index and position must be valid by now. False if the reader has failed. */
bool fans_triangulate(Builder *builder);

#endif
