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
    double aspect; /* of the picture */
    double fill;   /* the share of its width or height that the shape is to take */
    double radius; /* of the shape */
    bool centered; /* slide the camera to centre the shape, rather than keep the look point */
} Framing;

/* What must be measured to frame a shape around the view's look point. */
Reach framing_ask(const View *view, const Framing *framing);

/* Moves the camera, without turning it, given the answer. */
void framing_apply(View *view, const Framing *framing, const Reach *reach);

#endif
