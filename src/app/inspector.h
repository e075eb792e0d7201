/* The inspector: the numbers behind the picture, and a plot of pseudodepth against distance. */
#ifndef TTYMESH_APP_INSPECTOR_H
#define TTYMESH_APP_INSPECTOR_H

#include "app/panel.h"
#include "app/viewer.h"

void inspector_draw(const Panel *panel, const Viewer *viewer);
void inspector_plot(const Panel *panel, const Viewer *viewer);

#endif
