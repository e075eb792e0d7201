/* The command-line flags that reproduce what the viewer shows. */
#ifndef TTYMESH_APP_FLAGS_H
#define TTYMESH_APP_FLAGS_H

#include "app/viewer.h"

/* One line, ready for a shell. At the same size it gives the same frame. */
void flags_describe(const Viewer *viewer, char *text, size_t size);

#endif
