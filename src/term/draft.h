/* The best likeness of a grid that a number of bytes can put on the screen. */
#ifndef TTYMESH_TERM_DRAFT_H
#define TTYMESH_TERM_DRAFT_H

#include "term/writer.h"

/* A draft that would be too rough within its budget may take up to this many times as much. */
enum { DRAFT_STRETCH = 2 };

typedef struct Drafter Drafter;

/* NULL if out of memory. */
Drafter *drafter_create(void);
void drafter_destroy(Drafter *drafter);

/* A grid that the writer, which is prepared for `wanted`, can reach within the budget. It is valid
 * until the next call, and NULL if out of memory. Its text is exact and stale text is gone, even
 * where that alone overruns the budget. It has no depth of colour and no kind of glyph that
 * `wanted` and the screen do not have. */
const Grid *drafter_draw(Drafter *drafter, Writer *writer, const Grid *wanted, size_t budget);

#endif
