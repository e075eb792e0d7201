/* Large arrays, in huge pages where the system has them: those are quicker to fill, and
 * to read out of order. */
#ifndef TTYMESH_BASE_PAGES_H
#define TTYMESH_BASE_PAGES_H

#include <stddef.h>

/* As memory_array(), for any size. Pages that are never written cost nothing. */
void *pages_array(size_t count, size_t item_size);

#endif
