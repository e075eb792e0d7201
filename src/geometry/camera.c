#include "geometry/camera.h"

#include "base/scalar.h"

/* Makes u, v and n orthonormal from a direction for n and a rough one for v. */
static void set_axes(Camera *camera, Vec3 n, Vec3 up)
{
    camera->n = vec3_normalize(n);
    Vec3 u = vec3_cross(vec3_normalize(up), camera->n);
    if (vec3_length(u) < 1e-9) {
        /* Looking down y, x runs to the right; looking along anything else, y is upwards. */
        const Vec3 other = fabs(camera->n.y) > 0.9 ? (Vec3){0, 0, -camera->n.y} : (Vec3){0, 1, 0};
        u = vec3_cross(other, camera->n);
    }
    camera->u = vec3_normalize(u);
    camera->v = vec3_cross(camera->n, camera->u);
}

Camera camera_look_at(Vec3 eye, Vec3 look, Vec3 up)
{
    const Vec3 n = vec3_sub(eye, look);
    Camera camera = {.eye = eye, .distance = vec3_length(n)};
    set_axes(&camera, n, up);
    return camera;
}

Vec3 camera_look(const Camera *camera)
{
    return vec3_step(camera->eye, camera->n, -camera->distance);
}

Mat4 camera_matrix(const Camera *camera)
{
    const Vec3 u = camera->u;
    const Vec3 v = camera->v;
    const Vec3 n = camera->n;
    return (Mat4){{{u.x, u.y, u.z, -vec3_dot(camera->eye, u)},
                   {v.x, v.y, v.z, -vec3_dot(camera->eye, v)},
                   {n.x, n.y, n.z, -vec3_dot(camera->eye, n)},
                   {0, 0, 0, 1}}};
}

/* Rebuilding the axes after each rotation keeps rounding errors from adding up. */
static void rotate_axes(Camera *camera, Vec3 axis, double angle)
{
    const Mat4 rotation = mat4_rotation(axis, angle);
    set_axes(camera, mat4_direction(&rotation, camera->n), mat4_direction(&rotation, camera->v));
}

void camera_turn(Camera *camera, Vec3 up, double right, double upwards)
{
    /* Beyond a pole the camera is upside down, and its right is the other way round `up`. */
    const bool upside_down = vec3_dot(camera->v, up) < -1e-9;
    rotate_axes(camera, up, upside_down ? right : -right);
    rotate_axes(camera, camera->u, upwards);
}

void camera_orbit(Camera *camera, Vec3 up, double right, double upwards)
{
    const Vec3 look = camera_look(camera);
    camera_turn(camera, up, -right, -upwards);
    camera->eye = vec3_step(look, camera->n, camera->distance);
}

void camera_roll(Camera *camera, double angle)
{
    rotate_axes(camera, camera->n, angle);
}

void camera_slide(Camera *camera, Vec3 step)
{
    camera->eye = vec3_step(camera->eye, camera->u, step.x);
    camera->eye = vec3_step(camera->eye, camera->v, step.y);
    camera->eye = vec3_step(camera->eye, camera->n, step.z);
}

void camera_set_distance(Camera *camera, double distance)
{
    camera->eye = vec3_step(camera_look(camera), camera->n, distance);
    camera->distance = distance;
}

/* The axis of the rotation from one set of axes to another: what each axis moves by is
 * perpendicular to it. Unlike the usual formula, this holds at half a turn too. */
static Vec3 axis_between(const Camera *from, const Camera *to)
{
    const Vec3 moves[3] = {vec3_sub(to->u, from->u), vec3_sub(to->v, from->v),
                           vec3_sub(to->n, from->n)};
    Vec3 best = {0};
    for (int i = 0; i < 3; i++) {
        const Vec3 axis = vec3_cross(moves[i], moves[(i + 1) % 3]);
        best = vec3_length(axis) > vec3_length(best) ? axis : best;
    }
    const Vec3 sense = vec3_add(vec3_add(vec3_cross(from->u, to->u), vec3_cross(from->v, to->v)),
                                vec3_cross(from->n, to->n));
    return vec3_dot(best, sense) < 0 ? vec3_scale(best, -1) : best;
}

Camera camera_mix(const Camera *from, const Camera *to, double t)
{
    /* The trace of a rotation is 1 + 2 cos(angle). */
    const double trace =
        vec3_dot(from->u, to->u) + vec3_dot(from->v, to->v) + vec3_dot(from->n, to->n);
    Camera camera = *from;
    rotate_axes(&camera, axis_between(from, to), t * degrees(acos(clamp((trace - 1) / 2, -1, 1))));
    camera.distance = mix_ratio(from->distance, to->distance, t);
    const Vec3 look = vec3_mix(camera_look(from), camera_look(to), t);
    camera.eye = vec3_step(look, camera.n, camera.distance);
    return camera;
}
