/* The help panel, made from the table of keys. On a small screen it has several pages. */
#ifndef TTYMESH_APP_HELP_H
#define TTYMESH_APP_HELP_H

#include "app/panel.h"
#include "app/viewer.h"

size_t help_page_count(const Viewer *viewer);

/* `body` is the layout's. */
void help_draw(const Panel *body, const Viewer *viewer);

#endif
