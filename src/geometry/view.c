#include "geometry/view.h"

#include "base/scalar.h"

/* Below this the eye of a gliding projection is too far off to tell from infinity. */
static const double LEAST_PERSPECTIVE = 0.01;

Lens lens_with_fov(double fov)
{
    return (Lens){.tangent = tan(radians(fov) / 2),
                  .magnification = 1,
                  .perspective = 1,
                  .planes = {NAN, NAN}};
}

double lens_fov(const Lens *lens)
{
    return 2 * degrees(atan(lens->tangent / lens->magnification));
}

bool lens_is_parallel(const Lens *lens)
{
    return lens->perspective < LEAST_PERSPECTIVE;
}

bool lens_is_oblique(const Lens *lens)
{
    return lens->shear_x != 0 || lens->shear_y != 0;
}

void lens_set_oblique(Lens *lens, double angle, double scale)
{
    const Mat4 rotation = mat4_rotation((Vec3){0, 0, 1}, angle);
    const Vec3 shear = mat4_direction(&rotation, (Vec3){scale, 0, 0});
    lens->perspective = 0;
    lens->shear_x = shear.x;
    lens->shear_y = shear.y;
}

static double window_aspect(const Lens *lens, double picture_aspect)
{
    return lens->aspect > 0 ? lens->aspect : picture_aspect;
}

ViewWindow lens_window(const Lens *lens, double aspect, double distance)
{
    const double half_height = lens->tangent / lens->magnification;
    const double half_width = half_height * window_aspect(lens, aspect);
    return (ViewWindow){
        (lens->shift_x - half_width) * distance, (lens->shift_x + half_width) * distance,
        (lens->shift_y - half_height) * distance, (lens->shift_y + half_height) * distance};
}

void lens_set_window(Lens *lens, ViewWindow window, double distance)
{
    lens->tangent = (window.top - window.bottom) / 2 / distance;
    lens->magnification = 1;
    lens->aspect = (window.right - window.left) / (window.top - window.bottom);
    lens->shift_x = (window.right + window.left) / 2 / distance;
    lens->shift_y = (window.top + window.bottom) / 2 / distance;
}

static DepthRange hug(const View *view, Box box)
{
    const Camera *camera = &view->camera;
    const double middle = vec3_dot(vec3_sub(camera->eye, box_center(box)), camera->n);
    const double margin = box_radius(box) / 100;
    const double reach = box_reach(box, camera->n) + margin;
    const double far = fmax(middle + reach, margin);
    /* From inside the model: near enough for a close look, far enough to leave some precision. */
    const double nearest = clamp(camera->distance / 20, far * 1e-6, far * 1e-3);
    return (DepthRange){fmax(middle - reach, nearest), far};
}

DepthRange view_planes(const View *view, Box box)
{
    const DepthRange hugging = hug(view, box);
    const bool any_sign = lens_is_parallel(&view->lens);
    DepthRange planes = view->lens.planes;
    if (isnan(planes.far) || (planes.far <= 0 && !any_sign)) {
        planes.far = planes.near >= hugging.far ? 2 * planes.near : hugging.far;
    }
    if (isnan(planes.near) || (planes.near <= 0 && !any_sign)) {
        const double before_far = planes.far > 0 ? planes.far / 2 : planes.far - box_radius(box);
        planes.near = hugging.near < planes.far ? hugging.near : before_far;
    }
    return planes;
}

Mat4 view_projection(const View *view, double aspect, DepthRange planes)
{
    const Lens *lens = &view->lens;
    const double distance = view->camera.distance;
    const Mat4 shear = projection_shear(lens->shear_x, lens->shear_y, distance);
    if (lens_is_parallel(lens)) {
        return mat4_multiply(projection_ortho(lens_window(lens, aspect, distance), planes), shear);
    }
    /* A weaker perspective is that of an eye pulled back, looking through the same window. */
    const double back = distance / lens->perspective - distance;
    planes = (DepthRange){planes.near + back, planes.far + back};
    const ViewWindow window = lens_window(lens, aspect, planes.near * lens->perspective);
    return mat4_multiply(projection_frustum(window, planes),
                         mat4_multiply(mat4_translation((Vec3){0, 0, -back}), shear));
}

static Vec3 pivot_of(const View *view)
{
    const Camera *camera = &view->camera;
    const Vec3 look = camera_look(camera);
    return vec3_step(vec3_step(look, camera->u, view->lens.shift_x * camera->distance), camera->v,
                     view->lens.shift_y * camera->distance);
}

/* Slides the camera so that the pivot is back where it was. */
static void restore_pivot(View *view, Vec3 pivot)
{
    if (view->lens.shift_x != 0 || view->lens.shift_y != 0) {
        view->camera.eye = vec3_add(view->camera.eye, vec3_sub(pivot, pivot_of(view)));
    }
}

void view_orbit(View *view, Vec3 up, double right, double upwards)
{
    const Vec3 pivot = pivot_of(view);
    camera_orbit(&view->camera, up, right, upwards);
    restore_pivot(view, pivot);
}

void view_zoom(View *view, double factor)
{
    if (lens_is_parallel(&view->lens)) {
        view->lens.magnification *= factor;
        return;
    }
    const Vec3 pivot = pivot_of(view);
    camera_set_distance(&view->camera, view->camera.distance / factor);
    restore_pivot(view, pivot);
}

/* Keeps the window at the look point as it is, for a look point that will be at this distance. */
static void keep_window(View *view, double distance)
{
    Lens *lens = &view->lens;
    const double ratio = view->camera.distance / distance;
    if (lens_is_parallel(lens)) {
        lens->magnification /= ratio;
    } else {
        lens->tangent *= ratio;
    }
    lens->shift_x *= ratio;
    lens->shift_y *= ratio;
}

void view_set_look_distance(View *view, double distance)
{
    if (lens_is_parallel(&view->lens)) {
        keep_window(view, distance);
    }
    view->camera.distance = distance;
}

void view_dolly(View *view, double distance)
{
    keep_window(view, distance);
    camera_set_distance(&view->camera, distance);
}

void view_set_perspective(View *view, bool perspective)
{
    Lens *lens = &view->lens;
    lens->perspective = perspective ? 1 : 0;
    if (perspective) {
        const double magnification = lens->magnification;
        lens->magnification = 1;
        lens->shear_x = 0;
        lens->shear_y = 0;
        view_zoom(view, magnification);
    }
}

View view_mix(const View *from, const View *to, double aspect, double t)
{
    const Lens *a = &from->lens;
    const Lens *b = &to->lens;
    return (View){
        .camera = camera_mix(&from->camera, &to->camera, t),
        .lens = {.tangent = mix_ratio(a->tangent, b->tangent, t),
                 .magnification = mix_ratio(a->magnification, b->magnification, t),
                 .aspect = mix(window_aspect(a, aspect), window_aspect(b, aspect), t),
                 .shift_x = mix(a->shift_x, b->shift_x, t),
                 .shift_y = mix(a->shift_y, b->shift_y, t),
                 .perspective = mix(a->perspective, b->perspective, t),
                 .shear_x = mix(a->shear_x, b->shear_x, t),
                 .shear_y = mix(a->shear_y, b->shear_y, t),
                 .planes = b->planes},
    };
}
