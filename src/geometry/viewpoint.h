/* A view as a user describes it, with most things left open, and how those are filled in. */
#ifndef TTYMESH_GEOMETRY_VIEWPOINT_H
#define TTYMESH_GEOMETRY_VIEWPOINT_H

#include "geometry/framing.h"
#include "geometry/named_view.h"

#define DEFAULT_FOV 30.0

typedef enum { PROJECTION_OF_VIEW, PROJECTION_PERSPECTIVE, PROJECTION_PARALLEL } ProjectionChoice;

/* A number is NAN where it is left open; so is the first of a group. */
typedef struct {
    NamedView name;
    Vec3 eye, look, up;
    Bearing bearing;        /* each on its own */
    double roll, zoom, fov; /* never open */
    ProjectionChoice projection;
    DepthRange planes; /* each on its own */
    ViewWindow window;
    struct {
        double angle, scale;
    } oblique;
} Viewpoint;

/* With all else left open. */
Viewpoint viewpoint_named(NamedView name, double fov);

bool viewpoint_is_parallel(const Viewpoint *viewpoint);

/* What is given wins over the named view. Without an eye, the shape fills the picture. The compass
 * stands in for the viewpoint's `up`. */
View viewpoint_resolve(const Viewpoint *viewpoint, const Compass *compass, const Shape *shape,
                       double aspect);

#endif
