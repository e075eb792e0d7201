/* How the screen is shared between the picture and its panels. */
#ifndef TTYMESH_APP_LAYOUT_H
#define TTYMESH_APP_LAYOUT_H

#include "app/viewer.h"
#include "cells/grid.h"

enum { INSPECTOR_COLUMNS = 41, INSPECTOR_ROWS = 23 };

/* A part that is not shown has no rows. */
typedef struct {
    Region screen;
    Region body;    /* all but the status line */
    Region picture; /* always at the top left, and at least one cell */
    Region status;
    Region inspector, plot;
} Layout;

Layout layout_of(const Viewer *viewer);

#endif
