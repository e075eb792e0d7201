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

/* Brings the screen of a writer that is prepared for `wanted` closer to it. Text is always written
 * exactly and stale text is always removed, even where that alone overruns the budget. The sketch
 * uses no depth of colour and no kind of glyph that `wanted` does not. */
void sketcher_write(Sketcher *sketcher, Writer *writer, const Grid *wanted, size_t budget,
                    Buffer *out);

#endif
