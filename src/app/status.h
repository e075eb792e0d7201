/* The status line. */
#ifndef TTYMESH_APP_STATUS_H
#define TTYMESH_APP_STATUS_H

#include "app/viewer.h"
#include "cells/grid.h"

/* On the grid's last row. Where that is narrow, what matters least is left out. With the status
 * line switched off, only a notice is shown. `is_blank`: the picture shows nothing of the model. */
void status_draw(Grid *grid, const Viewer *viewer, bool is_blank);

#endif
