/* What is drawn to show where things are: axes, the ground, and vanishing points. */
#ifndef TTYMESH_APP_GUIDES_H
#define TTYMESH_APP_GUIDES_H

#include "app/labels.h"
#include "app/viewer.h"

/* Of the grid: 1, 2 or 5 times a power of ten. */
double guides_spacing(const Subject *subject);

/* Draws those that the viewer has switched on over a finished frame. */
void guides_draw(Frame *frame, Labels *labels, const Viewer *viewer, const Scene *scene);

typedef struct {
    bool exists;      /* false where the axis is parallel to the picture, or all is parallel */
    double x, y;      /* normalised device coordinates */
    const char *name; /* of the direction that leads there: "x" or "-x" */
} VanishingPoint;

/* `axis` is 0, 1 or 2. */
VanishingPoint guides_vanishing_point(const Scene *scene, size_t axis);

/* One outside the picture is marked at the edge, with an arrow. */
void guides_mark_vanishing_points(Labels *labels, const Scene *scene);

#endif
