#include "render/raster.h"

#include "base/scalar.h"
#include "render/clip.h"

#include <stdlib.h>

/* Columns or rows: the first, and the one after the last. */
typedef struct {
    int32_t first, end;
} Interval;

/* Pseudodepth is linear across the window, which is what it was made for. */
typedef struct {
    RasterVertex origin;
    double slope_x, slope_y;
} DepthPlane;

static Interval interval_within(Interval interval, int32_t first, int32_t end)
{
    return (Interval){interval.first > first ? interval.first : first,
                      interval.end < end ? interval.end : end};
}

static ZSample make_sample(double depth, uint32_t primitive)
{
    return (ZSample)(uint32_t)clamp(depth, 0, RASTER_FARTHEST) << 32 | primitive;
}

/* The clamp is for the clipper's points, which rounding may leave a hair outside. */
static int32_t to_fixed_point(double position, size_t size)
{
    return (int32_t)(clamp(position, 0, (double)size) * SUBSAMPLES + 0.5);
}

RasterVertex raster_vertex(Vec4 clip, size_t width, size_t height)
{
    const Vec3 window = ndc_to_window(clip_to_ndc(clip), width, height);
    const int32_t top_row = (int32_t)height * SUBSAMPLES - SUBSAMPLES / 2;
    return (RasterVertex){.x = to_fixed_point(window.x, width) - SUBSAMPLES / 2,
                          .y = top_row - to_fixed_point(window.y, height),
                          .depth = window.z * RASTER_FARTHEST};
}

int64_t raster_area(const RasterVertex corners[3])
{
    const RasterVertex a = corners[0];
    const RasterVertex b = corners[1];
    const RasterVertex c = corners[2];
    return (int64_t)(b.y - a.y) * (c.x - a.x) - (int64_t)(b.x - a.x) * (c.y - a.y);
}

static DepthPlane depth_plane(const RasterVertex corners[3], int64_t area)
{
    const RasterVertex a = corners[0];
    const Vec3 ab = {corners[1].x - a.x, corners[1].y - a.y, corners[1].depth - a.depth};
    const Vec3 ac = {corners[2].x - a.x, corners[2].y - a.y, corners[2].depth - a.depth};
    const Vec3 normal = vec3_cross(ab, ac); /* its z is minus the area */
    const double per_area = 1 / (double)area;
    return (DepthPlane){a, normal.x * per_area, normal.y * per_area};
}

/* The first column at or after the point where an edge crosses a row between its ends. */
static int32_t edge_column(RasterVertex upper, RasterVertex lower, int32_t row)
{
    const int64_t rise = lower.y - upper.y;
    const int64_t run = lower.x - upper.x;
    const int64_t x_times_rise = upper.x * rise + (row * SUBSAMPLES - upper.y) * run;
    const int64_t column_times_rise = SUBSAMPLES * rise;
    return (int32_t)((x_times_rise + column_times_rise - 1) / column_times_rise);
}

static void put_in_order(RasterVertex *upper, RasterVertex *lower)
{
    if (upper->y > lower->y) {
        const RasterVertex other = *upper;
        *upper = *lower;
        *lower = other;
    }
}

static void fill_row(const Band *band, int32_t row, Interval columns, const DepthPlane *plane,
                     uint32_t primitive, const Holes *holes)
{
    ZSample *samples = band_row(band, row);
    const RasterVertex origin = plane->origin;
    const double row_depth = origin.depth + plane->slope_y * (row * SUBSAMPLES - origin.y);
    for (int32_t column = columns.first; column < columns.end; column++) {
        const double depth = row_depth + plane->slope_x * (column * SUBSAMPLES - origin.x);
        const ZSample sample = make_sample(depth, primitive);
        if (holes == NULL || (sample < samples[column] &&
                              !holes_at(holes, primitive, (size_t)column, (size_t)row))) {
            zsample_keep_nearer(&samples[column], sample);
        }
    }
}

/* Row by row, from the long edge to one of the short ones. The left and the bottom are included,
 * and the right and the top are not: that is the whole fill rule. */
void raster_triangle(const Band *band, const RasterVertex corners[3], uint32_t primitive,
                     const Holes *holes)
{
    RasterVertex top = corners[0];
    RasterVertex middle = corners[1];
    RasterVertex bottom = corners[2];
    put_in_order(&top, &middle);
    put_in_order(&middle, &bottom);
    put_in_order(&top, &middle);

    const Interval all_rows = {raster_next(top.y), raster_next(bottom.y)};
    const Interval rows = interval_within(all_rows, band->top, band->bottom);
    const int64_t area = raster_area(corners);
    if (rows.first >= rows.end || area == 0) {
        return;
    }
    const DepthPlane plane = depth_plane(corners, area);
    for (int32_t row = rows.first; row < rows.end; row++) {
        const int32_t one = edge_column(top, bottom, row);
        const int32_t other = row * SUBSAMPLES <= middle.y ? edge_column(top, middle, row)
                                                           : edge_column(middle, bottom, row);
        const Interval columns = one < other ? (Interval){one, other} : (Interval){other, one};
        fill_row(band, row, columns, &plane, primitive, holes);
    }
}

/* The samples within `size` samples that are centred on a position; none before the first. */
static Interval interval_around(int32_t position, double size)
{
    const int32_t reach = (int32_t)(size * SUBSAMPLES / 2);
    return (Interval){position > reach ? raster_ceiling(position - reach) : 0,
                      raster_ceiling(position + reach)};
}

static void fill_flat_row(const Band *band, int32_t row, Interval columns, ZSample sample)
{
    ZSample *samples = band_row(band, row);
    for (int32_t column = columns.first; column < columns.end && column < band->width; column++) {
        zsample_keep_nearer(&samples[column], sample);
    }
}

void raster_dot(const Band *band, RasterVertex center, Extent pen, uint32_t primitive)
{
    const ZSample sample = make_sample(center.depth, primitive);
    /* As in OpenGL, a dot exactly between samples goes up and to the right. */
    const Interval columns = interval_around(center.x + 1, pen.width);
    const Interval rows =
        interval_within(interval_around(center.y, pen.height), band->top, band->bottom);
    for (int32_t row = rows.first; row < rows.end; row++) {
        fill_flat_row(band, row, columns, sample);
    }
}

void raster_disc(const Band *band, RasterVertex center, Extent diameter, uint32_t primitive)
{
    const ZSample sample = make_sample(center.depth, primitive);
    const Interval rows =
        interval_within(interval_around(center.y, diameter.height), band->top, band->bottom);
    for (int32_t row = rows.first; row < rows.end; row++) {
        const double sine = (row * SUBSAMPLES - center.y) / (diameter.height * SUBSAMPLES / 2);
        const double chord = diameter.width * sqrt(clamp(1 - sine * sine, 0, 1));
        fill_flat_row(band, row, interval_around(center.x, chord), sample);
    }
}

/* Sets the pen down at both ends, and at each column or row that the line crosses on its longer
 * way. The ends keep a line in sight however short it looks. */
void raster_line(const Band *band, RasterVertex from, RasterVertex to, Extent pen,
                 uint32_t primitive)
{
    const bool steep = abs(to.y - from.y) > abs(to.x - from.x);
    const int32_t start = steep ? from.y : from.x;
    const int32_t stop = steep ? to.y : to.x;
    const Interval steps = {raster_ceiling(start < stop ? start : stop),
                            raster_ceiling(start < stop ? stop : start)};
    for (int32_t step = steps.first; step < steps.end; step++) {
        const double t = (double)(step * SUBSAMPLES - start) / (stop - start);
        const RasterVertex point = {(int32_t)(mix(from.x, to.x, t) + 0.5),
                                    (int32_t)(mix(from.y, to.y, t) + 0.5),
                                    mix(from.depth, to.depth, t)};
        raster_dot(band, point, pen, primitive);
    }
    raster_dot(band, from, pen, primitive);
    raster_dot(band, to, pen, primitive);
}
