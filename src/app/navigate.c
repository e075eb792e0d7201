#include "app/navigate.h"

#include "app/layout.h"
#include "base/scalar.h"

/* In radii of the model. */
static const double WALK_STEP = 0.06;
static const double LEAST_LEAD = 0.5; /* of the look point over a walking eye */
static const double PLANE_STEP = 0.08;
static const double LEAST_WINDOW = 1e-6;
static const double MOST_WINDOW = 1e3;

static const double LEAST_STANDOFF = 3; /* the eye, in reaches of the model towards it */
static const double LEAST_FOV = 2;
static const double MOST_FOV = 150;
static const double WHEEL_FACTOR = 1.2;
static const double DRAG_DEGREES = 180; /* for the height of the picture */

/* The view, about to be moved by hand. */
static View *take_view(Viewer *viewer)
{
    viewer->framed = false;
    return &viewer->view;
}

/* In the plane through the look point. */
static double window_height(const View *view)
{
    const ViewWindow window = lens_window(&view->lens, 1, view->camera.distance);
    return window.top - window.bottom;
}

void navigate_orbit(Viewer *viewer, double right, double upwards)
{
    View *view = take_view(viewer);
    if (viewer->flying) {
        camera_turn(&view->camera, viewer->compass.up, right, upwards);
    } else {
        view_orbit(view, viewer->compass.up, right, upwards);
    }
}

void navigate_pan(Viewer *viewer, double right, double upwards)
{
    View *view = take_view(viewer);
    camera_slide(&view->camera, vec3_scale((Vec3){right, upwards, 0}, -window_height(view)));
}

void navigate_zoom(Viewer *viewer, double factor)
{
    View *view = take_view(viewer);
    const double height = window_height(view) / viewer->subject.radius;
    if (factor > 1 ? height > LEAST_WINDOW : height < MOST_WINDOW) {
        view_zoom(view, factor);
    }
}

/* The look point stays where it is, so that an orbit still goes round the model. An eye that comes
 * close pushes it ahead, and on the way back pulls it as far as the model's middle. */
static double distance_after_step(const Viewer *viewer, double backwards)
{
    const Camera *camera = &viewer->view.camera;
    const double lead = LEAST_LEAD * viewer->subject.radius;
    const double staying = camera->distance + backwards;
    const double to_middle =
        vec3_dot(vec3_sub(camera->eye, box_center(viewer->subject.bounds)), camera->n) + backwards;
    const bool pulls = backwards > 0 && camera->distance <= lead;
    return fmax(pulls ? fmin(staying, to_middle) : staying, fmin(camera->distance, lead));
}

void navigate_walk(Viewer *viewer, Vec3 steps)
{
    /* Close up, a step that suits the whole model would pass through what is being looked at. */
    View *view = take_view(viewer);
    const double scale = fmin(viewer->subject.radius, 2 * window_height(view));
    const Vec3 step = vec3_scale(steps, WALK_STEP * scale);
    view_set_look_distance(view, distance_after_step(viewer, step.z));
    camera_slide(&view->camera, step);
    if (step.z != 0 && lens_is_parallel(&view->lens)) {
        viewer_notify(viewer, "parallel sizes stay; + zooms");
    }
}

void navigate_roll(Viewer *viewer, double angle)
{
    camera_roll(&take_view(viewer)->camera, angle);
}

static void announce_fov(Viewer *viewer)
{
    viewer_notify(viewer, "field of view: %.4g degrees",
                  2 * degrees(atan(viewer->view.lens.tangent)));
}

void navigate_switch_projection(Viewer *viewer)
{
    viewer_begin_glide(viewer);
    const bool was_framed = viewer->framed;
    View *view = take_view(viewer);
    const bool to_perspective = lens_is_parallel(&view->lens);
    view_set_perspective(view, to_perspective);
    /* To keep the size of a long model that is seen end on, the eye would come right up to it. */
    const double least = LEAST_STANDOFF * box_reach(viewer->subject.bounds, view->camera.n);
    if (was_framed && to_perspective && isnan(viewer->viewpoint.eye.x) &&
        viewer->viewpoint.zoom == 1 && view->camera.distance < least) {
        view_dolly(view, least);
        announce_fov(viewer);
    }
}

void navigate_widen(Viewer *viewer, double angle)
{
    Lens *lens = &take_view(viewer)->lens;
    const double present = 2 * degrees(atan(lens->tangent));
    const double fov = clamp(present + angle, fmin(present, LEAST_FOV), fmax(present, MOST_FOV));
    lens->tangent = lens_with_fov(fov).tangent;
    announce_fov(viewer);
}

/* A plane steps in proportion to the model, but never all the way to `low` or `high`. */
static double step_plane(const Viewer *viewer, double plane, double steps, double low, double high)
{
    const double least_gap = viewer->subject.radius * 1e-5;
    const double room = steps < 0 ? plane - low : high - plane;
    if (room < least_gap) {
        return plane;
    }
    return plane + steps * fmin(PLANE_STEP * viewer->subject.radius, room / 4);
}

void navigate_near(Viewer *viewer, double steps)
{
    View *view = take_view(viewer);
    const DepthRange planes = view_planes(view, viewer->subject.bounds);
    const double low = lens_is_parallel(&view->lens) ? -INFINITY : 0;
    view->lens.planes.near = step_plane(viewer, planes.near, steps, low, planes.far);
    viewer_notify(viewer, "near plane: %.4g", view->lens.planes.near);
}

void navigate_far(Viewer *viewer, double steps)
{
    View *view = take_view(viewer);
    const DepthRange planes = view_planes(view, viewer->subject.bounds);
    view->lens.planes.far = step_plane(viewer, planes.far, steps, planes.near, INFINITY);
    viewer_notify(viewer, "far plane: %.4g", view->lens.planes.far);
}

void navigate_drag(Viewer *viewer, bool pans, double columns, double rows)
{
    const Region picture = layout_of(viewer).picture;
    const double right = columns / (double)picture.columns * viewer_aspect(viewer);
    const double down = rows / (double)picture.rows;
    if (pans) {
        navigate_pan(viewer, right, -down);
    } else {
        /* What is under the pointer follows it: the eye goes the other way. */
        const double angle = viewer->flying ? lens_fov(&viewer->view.lens) : DRAG_DEGREES;
        navigate_orbit(viewer, -right * angle, down * angle);
    }
}

/* Where a cell's middle lies in the plane through the look point, along u and v from the pivot. */
static Vec3 offset_of_cell(const Viewer *viewer, size_t column, size_t row)
{
    const Region picture = layout_of(viewer).picture;
    const View *view = &viewer->view;
    const ViewWindow window =
        lens_window(&view->lens, viewer_aspect(viewer), view->camera.distance);
    const double x = clamp(((double)column + 0.5) / (double)picture.columns, 0, 1) - 0.5;
    const double y = clamp(((double)row + 0.5) / (double)picture.rows, 0, 1) - 0.5;
    return (Vec3){x * (window.right - window.left), -y * (window.top - window.bottom), 0};
}

void navigate_wheel(Viewer *viewer, size_t column, size_t row, double notches)
{
    const Vec3 before = offset_of_cell(viewer, column, row);
    navigate_zoom(viewer, pow(WHEEL_FACTOR, notches));
    camera_slide(&viewer->view.camera, vec3_sub(before, offset_of_cell(viewer, column, row)));
}

void navigate_look_at(Viewer *viewer, Vec3 point)
{
    viewer_begin_glide(viewer);
    View *view = take_view(viewer);
    Camera *camera = &view->camera;
    /* The camera slides sideways and keeps its direction and depth, so sizes stay as they are. */
    const double depth = vec3_dot(vec3_sub(camera->eye, point), camera->n);
    if (!lens_is_parallel(&view->lens) && depth > 0) {
        camera->distance = depth;
    }
    view->lens.shift_x = 0;
    view->lens.shift_y = 0;
    camera->eye = vec3_step(point, camera->n, camera->distance);
}
