/* The command-line flags that reproduce what the viewer shows. */
#ifndef TTYMESH_APP_FLAGS_H
#define TTYMESH_APP_FLAGS_H

#include "app/panel.h"
#include "app/viewer.h"

/* One line, ready for a shell. At the same size it gives the same frame. */
void flags_describe(const Viewer *viewer, char *text, size_t size);

/* Shows the viewer's `flags` in a box. */
void flags_draw(const Panel *body, const Viewer *viewer);

#endif
