/* The box that shows the viewer's `flags`. */
#ifndef TTYMESH_APP_FLAGS_PANEL_H
#define TTYMESH_APP_FLAGS_PANEL_H

#include "app/panel.h"
#include "app/viewer.h"

void flags_panel_draw(const Panel *body, const Viewer *viewer);

#endif
