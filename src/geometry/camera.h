/* The gluLookAt camera and its moves. Angles are in degrees. */
#ifndef TTYMESH_GEOMETRY_CAMERA_H
#define TTYMESH_GEOMETRY_CAMERA_H

#include "geometry/matrix.h"

/* u points right, v up and n backwards, so the eye looks along -n; they are orthonormal. */
typedef struct {
    Vec3 eye;
    Vec3 u, v, n;
    double distance; /* from the eye to the look point; above 0 */
} Camera;

/* `eye` must differ from `look`. Where `up` is parallel to the line of sight, another is chosen. */
Camera camera_look_at(Vec3 eye, Vec3 look, Vec3 up);

Vec3 camera_look(const Camera *camera);

/* World to eye space, as gluLookAt makes it. */
Mat4 camera_matrix(const Camera *camera);

/* Swings the eye round the look point: to its right about `up`, then upwards about u. It passes
 * over the poles without a jump. */
void camera_orbit(Camera *camera, Vec3 up, double right, double upwards);

/* Turns the line of sight about the eye, in the same way. */
void camera_turn(Camera *camera, Vec3 up, double right, double upwards);

/* Counter-clockwise about n, so the picture turns clockwise. */
void camera_roll(Camera *camera, double angle);

/* Moves the eye and the look point together, by (u, v, n) coordinates. */
void camera_slide(Camera *camera, Vec3 step);

/* Moves the eye along the line of sight, and keeps the look point. */
void camera_set_distance(Camera *camera, double distance);

/* The camera part of the way from one to another, turning by the shortest arc. */
Camera camera_mix(const Camera *from, const Camera *to, double t);

#endif
