/* Runs of consecutive items, as the tasks of a pool take them. */
#ifndef TTYMESH_BASE_RANGE_H
#define TTYMESH_BASE_RANGE_H

#include "base/scalar.h"

#include <stdint.h>

typedef struct {
    size_t first, end; /* `end` is the one after the last */
} Range;

/* `count` items in chunks of `size`. Chunks beyond the last are empty. */
static inline Range range_chunk(size_t count, size_t chunk, size_t size)
{
    return (Range){size_min(chunk * size, count), size_min((chunk + 1) * size, count)};
}

/* `count` items in so many parts, as equal as can be. */
static inline Range range_part(size_t count, size_t part, size_t parts)
{
    return (Range){(size_t)((uint64_t)count * part / parts),
                   (size_t)((uint64_t)count * (part + 1) / parts)};
}

#endif
