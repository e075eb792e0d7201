/* A growing array that becomes one of a mesh's. An optional one costs nothing until it is used. */
#ifndef TTYMESH_LOAD_COLUMN_H
#define TTYMESH_LOAD_COLUMN_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    void *items; /* NULL until something is put there */
    size_t count;
    size_t capacity;
    size_t item_size;
    uint8_t blank; /* fills every byte of an item that was passed over */
} Column;

#define COLUMN_OF(type) ((Column){.item_size = sizeof(type)})

/* Room for the caller to write `count` items from index `first` on, or NULL if out of memory. A
 * shorter column is first padded with blanks. */
void *column_put(Column *column, size_t first, size_t count);

static inline void *column_add(Column *column, size_t count)
{
    return column_put(column, column->count, count);
}

/* Pads or cuts a column to `count` items; leaves one that is unused alone. */
bool column_fit(Column *column, size_t count);

/* A hint that saves moving the items. Derive it from the bytes that are there, never from a count
 * that a header promises. */
void column_expect(Column *column, size_t count);

static inline void *column_at(const Column *column, size_t index)
{
    return (char *)column->items + index * column->item_size;
}

/* How many 32-bit indices or floats its items are made of. */
static inline size_t column_words(const Column *column)
{
    return column->count * (column->item_size / sizeof(uint32_t));
}

/* Gives the items away (NULL if there are none) and leaves the column unused. */
void *column_release(Column *column);
void column_free(Column *column);

#endif
