/* Telling what a file is: by its content first, and by its name only where that says nothing. */
#ifndef TTYMESH_LOAD_RECOGNIZE_H
#define TTYMESH_LOAD_RECOGNIZE_H

#include "load/source.h"

/* The format's usual file ending, in lower case. For what is no model it fails the reader, saying
 * what the file is instead, and returns NULL. Consumes nothing. */
const char *recognize_format(Source *source);

/* The path without a last ".gz". */
Span recognize_unpacked_name(const char *path);

#endif
