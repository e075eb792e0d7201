/* Large arrays, in huge pages where the system has them: those are quicker to fill, and
 * to read out of order. */
#ifndef TTYMESH_BASE_PAGES_H
#define TTYMESH_BASE_PAGES_H

#include <stddef.h>

/* As memory_array(), for any size. Pages that are never written cost nothing. */
void *pages_array(size_t count, size_t item_size);

/* Puts what malloc hands out next in huge pages too: a small model otherwise spends a quarter of
 * its start on page faults. Call it once, before any thread starts, and free the result last. */
void *pages_start_heap(void);

#endif
