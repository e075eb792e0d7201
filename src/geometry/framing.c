/* In the camera's axes, with the eye at (ex, ey, ez), a point is within the window's right edge, of
 * slope r, if x - ex <= r (ez - z), that is, if dot(p, u + r n) <= ex + r ez. So each edge asks for
 * the reach in one direction, and two opposite edges together give ez and ex. */
#include "geometry/framing.h"

enum { RIGHT, LEFT, TOP, BOTTOM, TOWARDS, AWAY };

void reach_points(Reach *reach, const Vec3 *points, size_t count)
{
    for (size_t side = 0; side < REACH_DIRECTIONS; side++) {
        reach->distances[side] = -INFINITY;
        for (size_t i = 0; i < count; i++) {
            const double distance =
                vec3_dot(vec3_sub(points[i], reach->center), reach->directions[side]);
            reach->distances[side] = fmax(reach->distances[side], distance);
        }
    }
}

/* The slopes of the part of the window that is to be filled. */
static ViewWindow slopes(const View *view, const Framing *framing)
{
    Lens lens = view->lens;
    lens.magnification = 1 / framing->fill;
    return lens_window(&lens, framing->aspect, 1);
}

static Reach directions_to_ask(const View *view, const Framing *framing)
{
    const Camera *camera = &view->camera;
    const Lens *lens = &view->lens;
    /* The edges of a parallel projection all lean the same way, by the shear. */
    const ViewWindow lean = lens_is_parallel(lens) ? (ViewWindow){-lens->shear_x, -lens->shear_x,
                                                                  -lens->shear_y, -lens->shear_y}
                                                   : slopes(view, framing);
    return (Reach){
        .center = camera_look(camera),
        .directions = {[RIGHT] = vec3_step(camera->u, camera->n, lean.right),
                       [LEFT] = vec3_scale(vec3_step(camera->u, camera->n, lean.left), -1),
                       [TOP] = vec3_step(camera->v, camera->n, lean.top),
                       [BOTTOM] = vec3_scale(vec3_step(camera->v, camera->n, lean.bottom), -1),
                       [TOWARDS] = camera->n,
                       [AWAY] = vec3_scale(camera->n, -1)},
    };
}

/* The distance at which everything is within one edge; an edge beyond the axis cannot be met. */
static double distance_within(double reach, double slope)
{
    return slope > 0 ? reach / slope : 0;
}

static double fitting_distance(const Framing *framing, ViewWindow slope, const double *reach)
{
    if (framing->centered) {
        return fmax((reach[RIGHT] + reach[LEFT]) / (slope.right - slope.left),
                    (reach[TOP] + reach[BOTTOM]) / (slope.top - slope.bottom));
    }
    return fmax(
        fmax(distance_within(reach[RIGHT], slope.right), distance_within(reach[LEFT], -slope.left)),
        fmax(distance_within(reach[TOP], slope.top),
             distance_within(reach[BOTTOM], -slope.bottom)));
}

void framing_fit(View *view, const Shape *shape, const Framing *framing)
{
    const double radius = box_radius(shape->bounds);
    if (framing->centered) {
        view->camera.distance = radius;
        view->camera.eye = vec3_step(box_center(shape->bounds), view->camera.n, radius);
    }
    Reach reach = directions_to_ask(view, framing);
    shape->measure(shape->context, &reach);
    const double *distances = reach.distances;
    const ViewWindow slope = slopes(view, framing);
    /* A shape seen end on may have no width at all. */
    double fitting = fitting_distance(framing, slope, distances);
    fitting = fitting > radius * 1e-6 ? fitting : radius;

    /* The eye stays outside the shape. A parallel projection can stand well back, so that it still
     * does after orbiting, and make up for that by magnification. */
    const bool parallel = lens_is_parallel(&view->lens);
    const double outside = fmax(distances[TOWARDS], 0) + radius * (parallel ? 2 : 0.1);
    const double distance = fmax(fitting, outside);
    view->lens.magnification = parallel ? distance / fitting : 1;
    camera_set_distance(&view->camera, distance);

    if (framing->centered) {
        const double across = (slope.right + slope.left) * distance;
        const double upwards = (slope.top + slope.bottom) * distance;
        camera_slide(&view->camera, (Vec3){(distances[RIGHT] - distances[LEFT] - across) / 2,
                                           (distances[TOP] - distances[BOTTOM] - upwards) / 2, 0});
    }
}
