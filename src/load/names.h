/* A hash table from names, which are any bytes, to numbers. */
#ifndef TTYMESH_LOAD_NAMES_H
#define TTYMESH_LOAD_NAMES_H

#include "base/buffer.h"
#include "load/span.h"

#include <stdint.h>

typedef struct NameSlot NameSlot;

/* Zero-initialise to start. */
typedef struct {
    bool ignores_case;
    NameSlot *slots;
    size_t slot_count; /* a power of two, and at least twice the count */
    size_t count;
    Buffer text;
} Names;

/* False if the name is not there. */
bool names_find(const Names *names, Span name, uint32_t *value);

/* Copies the name, or changes its value if it is there already. False if out of memory. */
bool names_set(Names *names, Span name, uint32_t value);
void names_free(Names *names);

#endif
