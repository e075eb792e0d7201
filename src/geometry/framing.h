/* Placing the camera so that a shape fills the picture. */
#ifndef TTYMESH_GEOMETRY_FRAMING_H
#define TTYMESH_GEOMETRY_FRAMING_H

#include "geometry/view.h"

#include <stddef.h>

enum { REACH_DIRECTIONS = 6 };

/* For each direction d, the greatest dot(p - center, d) of a shape's points p. That is all that
 * framing needs to know, and one pass over the points finds it. */
typedef struct {
    Vec3 center;
    Vec3 directions[REACH_DIRECTIONS];
    double distances[REACH_DIRECTIONS];
} Reach;

/* Finds `distances` for a few points. */
void reach_points(Reach *reach, const Vec3 *points, size_t count);

typedef struct {
    Box bounds;
    void (*measure)(const void *context, Reach *reach); /* finds `distances` */
    const void *context;
} Shape;

typedef struct {
    double aspect; /* of the picture */
    double fill;   /* the share of its width or height that the shape is to take */
    bool centered; /* slide the camera to centre the shape, rather than keep the look point */
} Framing;

/* Moves the camera without turning it. */
void framing_fit(View *view, const Shape *shape, const Framing *framing);

#endif
