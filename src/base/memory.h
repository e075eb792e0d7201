/* Allocation with checked sizes. NULL always means failure, also for a count of 0; release with
 * free(). */
#ifndef TTYMESH_BASE_MEMORY_H
#define TTYMESH_BASE_MEMORY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdlib.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

void *memory_array(size_t count, size_t item_size);
void *memory_zeroed(size_t count, size_t item_size);

/* On failure `items` stays valid. */
void *memory_resize(void *items, size_t count, size_t item_size);

/* Makes room for `needed` items, growing geometrically. Returns the array, which may have moved;
 * on failure `items` and *capacity stay valid. */
void *memory_reserve(void *items, size_t *capacity, size_t needed, size_t item_size);

/* A terminated copy of `length` bytes. */
char *memory_string(const char *text, size_t length);

#endif
