/* OpenGL's projection matrices. The eye looks along -z of eye space, and each projection
 * takes its view volume to the cube from -1 to 1. */
#ifndef TTYMESH_GEOMETRY_PROJECTION_H
#define TTYMESH_GEOMETRY_PROJECTION_H

#include "geometry/matrix.h"

/* A rectangle across the line of sight, in eye space. */
typedef struct {
    double left, right, bottom, top;
} ViewWindow;

/* Distances in front of the eye. */
typedef struct {
    double near, far;
} DepthRange;

/* glFrustum: the window lies on the near plane. */
Mat4 projection_frustum(ViewWindow window, DepthRange range);

/* glOrtho. */
Mat4 projection_ortho(ViewWindow window, DepthRange range);

/* What comes before glOrtho in an oblique projection: the plane at `distance` from the eye stays,
 * and each unit behind it moves a point by (x, y). */
Mat4 projection_shear(double x, double y, double distance);

#endif
