/* The best likeness of a grid that a number of bytes can put on the screen. */
#ifndef TTYMESH_TERM_SKETCH_H
#define TTYMESH_TERM_SKETCH_H

#include "term/writer.h"

/* A sketch that would be too rough within its budget may take up to this many times as much. */
enum { SKETCH_STRETCH = 2 };

typedef struct Sketcher Sketcher;

/* NULL if out of memory. */
Sketcher *sketcher_create(void);
void sketcher_destroy(Sketcher *sketcher);

/* A grid that the writer, which is prepared for `wanted`, can reach within the budget. It is valid
 * until the next call, and NULL if out of memory. Its text is exact and stale text is gone, even
 * where that alone overruns the budget. It has no depth of colour and no kind of glyph that
 * `wanted` and the screen do not have. */
const Grid *sketcher_draw(Sketcher *sketcher, Writer *writer, const Grid *wanted, size_t budget);

#endif
