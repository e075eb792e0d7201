/* Clipping in homogeneous space, before the division, and the way from there to the window. */
#ifndef TTYMESH_RENDER_CLIP_H
#define TTYMESH_RENDER_CLIP_H

#include "geometry/matrix.h"

#include <stddef.h>

/* One bit for each plane that a point lies outside of; 0 means inside. */
typedef unsigned Outcode;

enum {
    OUTSIDE_LEFT = 1,   /* x < -w */
    OUTSIDE_RIGHT = 2,  /* x > w */
    OUTSIDE_BOTTOM = 4, /* y < -w */
    OUTSIDE_TOP = 8,    /* y > w */
    OUTSIDE_NEAR = 16,  /* z < -w */
    OUTSIDE_FAR = 32,   /* z > w */
    OUTSIDE_CUT = 64,   /* dot(cut, p) < 0 */

    CLIP_SIDES = OUTSIDE_LEFT | OUTSIDE_RIGHT | OUTSIDE_BOTTOM | OUTSIDE_TOP,
    CLIP_CUBE = CLIP_SIDES | OUTSIDE_NEAR | OUTSIDE_FAR,
};

/* Each plane adds one corner to a convex polygon at most; the rest is room for rounding. */
enum { CLIP_PLANES = 7, CLIP_MOST_CORNERS = 16 };

/* The view volume is (ClipVolume){.planes = CLIP_CUBE}. */
typedef struct {
    Outcode planes; /* those that count */
    Vec4 cut;       /* in clip space */
} ClipVolume;

typedef struct {
    size_t count;
    Vec4 corners[CLIP_MOST_CORNERS];
} ClipPolygon;

/* The view volume and one more plane, which is given in the world. */
ClipVolume clip_volume_with_cut(Vec4 cut, const Mat4 *view, const Mat4 *projection);

/* What is not a number lies outside. */
Outcode clip_outcode(const ClipVolume *volume, Vec4 point);

/* Sutherland-Hodgman: the part inside, wound as the triangle is; it may have no corners. Two
 * triangles that share an edge cut it at the very same points. */
void clip_triangle(const ClipVolume *volume, const Vec4 corners[3], ClipPolygon *inside);

/* Cohen-Sutherland: moves the ends to those of the part inside. False if there is none. */
bool clip_segment(const ClipVolume *volume, Vec4 *from, Vec4 *to);

/* The perspective division, to normalised device coordinates. */
static inline Vec3 clip_to_ndc(Vec4 point)
{
    return vec3_scale(vec4_xyz(point), 1 / point.w);
}

/* The viewport transform, as OpenGL's: (0, 0) is the bottom left corner, samples have their
 * centres at the halves, and depth runs from 0 to 1. So y lies in row floor(height - y) of an
 * image or a z-buffer. */
static inline Vec3 ndc_to_window(Vec3 ndc, size_t width, size_t height)
{
    return (Vec3){(ndc.x + 1) * ((double)width / 2), (ndc.y + 1) * ((double)height / 2),
                  (ndc.z + 1) / 2};
}

#endif
