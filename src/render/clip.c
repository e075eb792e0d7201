#include "render/clip.h"

enum { LEFT, RIGHT, BOTTOM, TOP, NEAR, FAR, CUT };

/* The boundary coordinate: 0 on the plane, positive inside, and linear along any edge. */
static inline double boundary(const ClipVolume *volume, unsigned plane, Vec4 p)
{
    switch (plane) {
    case LEFT:
        return p.w + p.x;
    case RIGHT:
        return p.w - p.x;
    case BOTTOM:
        return p.w + p.y;
    case TOP:
        return p.w - p.y;
    case NEAR:
        return p.w + p.z;
    case FAR:
        return p.w - p.z;
    default:
        return vec4_dot(volume->cut, p);
    }
}

static inline bool is_inside(const ClipVolume *volume, unsigned plane, Vec4 p)
{
    return boundary(volume, plane, p) >= 0;
}

/* Always measured from the inner end, so that the rounding is the same from whichever side an edge
 * is walked: that is what keeps neighbours free of cracks. */
static Vec4 crossing(const ClipVolume *volume, unsigned plane, Vec4 inner, Vec4 outer)
{
    const double from = boundary(volume, plane, inner);
    const double to = boundary(volume, plane, outer);
    return vec4_mix(inner, outer, from / (from - to));
}

ClipVolume clip_volume_with_cut(Vec4 cut, const Mat4 *view, const Mat4 *projection)
{
    /* H·V⁻¹·P⁻¹, in two steps: far from the origin, the product P·V inverts badly. */
    return (ClipVolume){.planes = CLIP_CUBE | OUTSIDE_CUT,
                        .cut = mat4_carry_plane(*projection, mat4_carry_plane(*view, cut))};
}

Outcode clip_outcode(const ClipVolume *volume, Vec4 point)
{
    Outcode code = 0;
#pragma GCC unroll 7
    for (unsigned plane = 0; plane < CLIP_PLANES; plane++) {
        code |= (Outcode)!is_inside(volume, plane, point) << plane;
    }
    return code & volume->planes;
}

static void add_corner(ClipPolygon *polygon, Vec4 corner)
{
    if (polygon->count < CLIP_MOST_CORNERS) {
        polygon->corners[polygon->count++] = corner;
    }
}

/* Walks round the polygon, keeping the corners inside and adding one wherever an edge crosses. */
static void clip_to_plane(const ClipVolume *volume, unsigned plane, ClipPolygon *polygon)
{
    const ClipPolygon whole = *polygon;
    polygon->count = 0;
    for (size_t i = 0; i < whole.count; i++) {
        const Vec4 from = whole.corners[i];
        const Vec4 to = whole.corners[i + 1 < whole.count ? i + 1 : 0];
        const bool from_inside = is_inside(volume, plane, from);
        const bool to_inside = is_inside(volume, plane, to);
        if (from_inside) {
            add_corner(polygon, from);
        }
        if (from_inside && !to_inside) {
            add_corner(polygon, crossing(volume, plane, from, to));
        } else if (!from_inside && to_inside) {
            add_corner(polygon, crossing(volume, plane, to, from));
        }
    }
}

void clip_triangle(const ClipVolume *volume, const Vec4 corners[3], ClipPolygon *inside)
{
    *inside = (ClipPolygon){3, {corners[0], corners[1], corners[2]}};
    for (unsigned plane = 0; plane < CLIP_PLANES; plane++) {
        if (volume->planes >> plane & 1U) {
            clip_to_plane(volume, plane, inside);
        }
    }
}

bool clip_segment(const ClipVolume *volume, Vec4 *from, Vec4 *to)
{
    Outcode from_code = clip_outcode(volume, *from);
    Outcode to_code = clip_outcode(volume, *to);
    /* Each plane has one turn, as rounding may leave an end a hair outside the one that cut it. */
    for (unsigned plane = 0; plane < CLIP_PLANES && (from_code | to_code) != 0; plane++) {
        if ((from_code & to_code) >> plane != 0) {
            return false;
        }
        if (from_code >> plane & 1U) {
            *from = crossing(volume, plane, *to, *from);
            from_code = clip_outcode(volume, *from);
        } else if (to_code >> plane & 1U) {
            *to = crossing(volume, plane, *from, *to);
            to_code = clip_outcode(volume, *to);
        }
    }
    return from->w > 0 && to->w > 0;
}
