#include "render/footprint.h"

#include "base/scalar.h"

/* A box is measured only if w varies over it by less than this part of the value at its centre. */
#define MOST_W_SPREAD 0.5

/* For rounding: far more than it can be in a plane's equation, and in depth enough for the plane
 * of the thinnest triangle in the largest picture. */
#define PLANE_ALLOWANCE 1e-12
#define DEPTH_RADIUS_ALLOWANCE 1.02
#define DEPTH_ALLOWANCE 256

Gauge gauge_for_pipeline(const Pipeline *pipeline)
{
    const double x = (double)pipeline->width / 2;
    const double y = (double)pipeline->height / 2;
    const double z = RASTER_FARTHEST / 2;
    const Mat4 viewport = {{{x, 0, 0, x - 0.5}, {0, -y, 0, y - 0.5}, {0, 0, z, z}, {0, 0, 0, 1}}};
    const Mat4 columns = mat4_transpose(mat4_multiply(viewport, pipeline->to_clip));
    Gauge gauge = {.axes = {mat4_row(&columns, 0), mat4_row(&columns, 1), mat4_row(&columns, 2)},
                   .origin = mat4_row(&columns, 3)};

    /* A plane H of clip space is H·M among the positions. */
    const Vec4 planes[CLIP_PLANES] = {{1, 0, 0, 1},        {-1, 0, 0, 1}, {0, 1, 0, 1},
                                      {0, -1, 0, 1},       {0, 0, 1, 1},  {0, 0, -1, 1},
                                      pipeline->volume.cut};
    const Mat4 from_clip = mat4_transpose(pipeline->to_clip);
    for (unsigned i = 0; i < CLIP_PLANES; i++) {
        if (pipeline->volume.planes >> i & 1U) {
            gauge.planes[gauge.plane_count++] = mat4_apply(&from_clip, planes[i]);
        }
    }
    return gauge;
}

BoxPlace gauge_place_box(const Gauge *gauge, const Bounds *box)
{
    const Vec4 center = vec4_point(float3_widen(box->center));
    BoxPlace place = BOX_INSIDE;
    for (size_t i = 0; i < gauge->plane_count; i++) {
        const Vec4 plane = gauge->planes[i];
        const double height = vec4_dot(plane, center);
        const double reach = fabs(plane.x) * box->reach.x + fabs(plane.y) * box->reach.y +
                             fabs(plane.z) * box->reach.z + fabs(plane.w) * PLANE_ALLOWANCE;
        if (height < -reach) {
            return BOX_OUTSIDE;
        }
        place = height < reach ? BOX_ACROSS : place;
    }
    return place;
}

/* The first sample at or after a position, kept between two limits, which are not negative. */
static inline int32_t ceiling_within(double position, int32_t low, int32_t high)
{
    return high - (int32_t)(high - clamp(position, low, high));
}

static inline Vec4 box_center_seen(const Gauge *gauge, Float3 c)
{
    const Vec4 *a = gauge->axes;
    return (Vec4){a[0].x * c.x + a[1].x * c.y + a[2].x * c.z + gauge->origin.x,
                  a[0].y * c.x + a[1].y * c.y + a[2].y * c.z + gauge->origin.y,
                  a[0].z * c.x + a[1].z * c.y + a[2].z * c.z + gauge->origin.z,
                  a[0].w * c.x + a[1].w * c.y + a[2].w * c.z + gauge->origin.w};
}

/* (X + dX) / (W + dW) - X / W = (dX - dW·X/W) / (W + dW). Measuring from the centre like this
 * gives far tighter bounds than dividing the range of X by the range of W. */
static inline bool measure(const Gauge *gauge, const Bounds *box, Footprint *footprint)
{
    const Vec4 seen = box_center_seen(gauge, box->center);
    const Vec3 center = clip_to_ndc(seen);
    const float reaches[3] = {box->reach.x, box->reach.y, box->reach.z};
    Vec4 sum = {0};
#pragma GCC unroll 3
    for (size_t i = 0; i < 3; i++) {
        const Vec4 a = gauge->axes[i];
        const double scale = reaches[i] * (1 / seen.w);
        const Vec4 axis = {(a.x - center.x * a.w) * scale, (a.y - center.y * a.w) * scale,
                           (a.z - center.z * a.w) * scale, a.w * scale};
        footprint->axes[i] = axis;
        sum = (Vec4){sum.x + fabs(axis.x), sum.y + fabs(axis.y), sum.z + fabs(axis.z),
                     sum.w + fabs(axis.w)};
    }
    footprint->center = center;
    footprint->radius = vec3_scale(vec4_xyz(sum), 1 / (1 - sum.w));
    return seen.w > 0 && sum.w < MOST_W_SPREAD;
}

bool footprint_of_box(const Gauge *gauge, const Bounds *box, const Band *band, Footprint *footprint)
{
    footprint->is_measured = measure(gauge, box, footprint);
    const Vec3 center = footprint->is_measured ? footprint->center : (Vec3){0, 0, 0};
    const Vec3 radius =
        footprint->is_measured ? footprint->radius : (Vec3){INFINITY, INFINITY, INFINITY};
    footprint->left = ceiling_within(center.x - radius.x - FOOTPRINT_SNAP, 0, band->width);
    footprint->right = ceiling_within(center.x + radius.x + FOOTPRINT_SNAP, 0, band->width);
    footprint->top = ceiling_within(center.y - radius.y - FOOTPRINT_SNAP, band->top, band->bottom);
    footprint->bottom =
        ceiling_within(center.y + radius.y + FOOTPRINT_SNAP, band->top, band->bottom);
    footprint->nearest =
        clamp(center.z - radius.z * DEPTH_RADIUS_ALLOWANCE - DEPTH_ALLOWANCE, 0, RASTER_FARTHEST);
    return footprint->left < footprint->right && footprint->top < footprint->bottom;
}

bool footprint_is_hidden(const Footprint *footprint, const Band *band)
{
    const ZSample nearest = (ZSample)(uint32_t)footprint->nearest << 32;
    for (int32_t row = footprint->top; row < footprint->bottom; row++) {
        const ZSample *samples = band_row(band, row);
        for (int32_t column = footprint->left; column < footprint->right; column++) {
            if (samples[column] >= nearest) {
                return false;
            }
        }
    }
    return true;
}
