#include "base/memory.h"

#include <stdint.h>
#include <string.h>

/* At least 1, since malloc(0) may return NULL; 0 when the product is too large. */
static size_t bytes_for(size_t count, size_t item_size)
{
    size_t bytes = 0;
    if (__builtin_mul_overflow(count, item_size, &bytes) || bytes > PTRDIFF_MAX) {
        return 0;
    }
    return bytes > 0 ? bytes : 1;
}

void *memory_array(size_t count, size_t item_size)
{
    const size_t bytes = bytes_for(count, item_size);
    return bytes > 0 ? malloc(bytes) : NULL;
}

void *memory_zeroed(size_t count, size_t item_size)
{
    const size_t bytes = bytes_for(count, item_size);
    return bytes > 0 ? calloc(bytes, 1) : NULL;
}

void *memory_resize(void *items, size_t count, size_t item_size)
{
    const size_t bytes = bytes_for(count, item_size);
    return bytes > 0 ? realloc(items, bytes) : NULL;
}

void *memory_reserve(void *items, size_t *capacity, size_t needed, size_t item_size)
{
    if (items != NULL && needed <= *capacity) {
        return items;
    }
    const size_t grown = *capacity + *capacity / 2 + 16;
    const size_t count = grown > needed ? grown : needed;
    void *moved = memory_resize(items, count, item_size);
    if (moved != NULL) {
        *capacity = count;
    }
    return moved;
}

char *memory_string(const char *text, size_t length)
{
    char *copy = length < SIZE_MAX ? memory_array(length + 1, 1) : NULL;
    if (copy != NULL) {
        memcpy(copy, text, length);
        copy[length] = '\0';
    }
    return copy;
}
