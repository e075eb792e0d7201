#include "geometry/viewpoint.h"

/* The share of the picture's width or height that a framed model takes. */
static const double FILL = 0.9;

Viewpoint viewpoint_named(NamedView name, double fov)
{
    return (Viewpoint){.name = name,
                       .eye.x = NAN,
                       .look.x = NAN,
                       .up.x = NAN,
                       .bearing = {NAN, NAN},
                       .zoom = 1,
                       .fov = fov,
                       .planes = {NAN, NAN},
                       .window.left = NAN,
                       .oblique.angle = NAN};
}

static bool is_given(double number)
{
    return !isnan(number);
}

bool viewpoint_is_parallel(const Viewpoint *viewpoint)
{
    if (viewpoint->projection != PROJECTION_OF_VIEW) {
        return viewpoint->projection == PROJECTION_PARALLEL;
    }
    return is_given(viewpoint->oblique.angle) || named_view_is_parallel(viewpoint->name);
}

static Camera place_camera(const Viewpoint *viewpoint, const Compass *compass, Camera named,
                           Box bounds)
{
    Vec3 look = is_given(viewpoint->look.x) ? viewpoint->look : box_center(bounds);
    Camera camera = named;
    camera.distance = box_radius(bounds);
    camera.eye = vec3_step(look, camera.n, camera.distance);
    if (is_given(viewpoint->eye.x)) {
        /* An eye at the model's very centre has nothing to look at, so it looks ahead. */
        const bool at_center = !is_given(viewpoint->look.x) &&
                               vec3_length(vec3_sub(viewpoint->eye, look)) < camera.distance * 1e-6;
        look = at_center ? vec3_step(viewpoint->eye, compass->front, -camera.distance) : look;
        camera = camera_look_at(viewpoint->eye, look, compass->up);
    }
    const Bearing given = viewpoint->bearing;
    if (is_given(given.azimuth) || is_given(given.elevation)) {
        const Bearing present = compass_bearing(compass, &camera);
        const Bearing bearing = {is_given(given.azimuth) ? given.azimuth : present.azimuth,
                                 is_given(given.elevation) ? given.elevation : present.elevation};
        camera = compass_camera(compass, bearing, look, camera.distance);
    }
    if (viewpoint->roll != 0) {
        camera_roll(&camera, viewpoint->roll);
    }
    return camera;
}

View viewpoint_resolve(const Viewpoint *viewpoint, const Compass *compass, const Shape *shape,
                       double aspect)
{
    const bool oblique = is_given(viewpoint->oblique.angle);
    const bool parallel = viewpoint_is_parallel(viewpoint);
    const bool has_window = is_given(viewpoint->window.left);
    /* An oblique view is of the front, unless another is named. */
    const NamedView name = oblique && viewpoint->name == VIEW_NONE ? VIEW_FRONT : viewpoint->name;
    View view = named_view(name, compass, viewpoint->fov);
    view_set_perspective(&view, !parallel);
    view.camera = place_camera(viewpoint, compass, view.camera, shape->bounds);
    view.lens.planes = viewpoint->planes;
    if (oblique) {
        lens_set_oblique(&view.lens, viewpoint->oblique.angle, viewpoint->oblique.scale);
    }
    if (has_window && !parallel) {
        /* A plane that hugs the model moves, and would make a window on it mean nothing. */
        const double near = viewpoint->planes.near;
        lens_set_window(&view.lens, viewpoint->window, is_given(near) ? near : 1);
    }
    if (!is_given(viewpoint->eye.x)) {
        const bool centered = !is_given(viewpoint->look.x) && !(has_window && parallel);
        framing_fit(&view, shape, &(Framing){aspect, FILL, centered});
    }
    if (has_window && parallel) {
        lens_set_window(&view.lens, viewpoint->window, view.camera.distance);
    }
    if (viewpoint->zoom != 1) {
        view_zoom(&view, viewpoint->zoom);
    }
    return view;
}
