/* A view is a camera and a lens: all that decides the view and projection matrices. */
#ifndef TTYMESH_GEOMETRY_VIEW_H
#define TTYMESH_GEOMETRY_VIEW_H

#include "geometry/box.h"
#include "geometry/camera.h"
#include "geometry/projection.h"

/* The lens describes a window in the plane through the look point, in units of the camera's
 * distance. Perspective and parallel projections share it, so switching keeps sizes there. */
typedef struct {
    double tangent;          /* half the window's height: tan(fov / 2) */
    double magnification;    /* shrinks the window; how a parallel projection zooms */
    double aspect;           /* its width over its height; 0 follows the picture */
    double shift_x, shift_y; /* its centre */
    double perspective;      /* 1, or 0 for parallel; between the two only while gliding */
    double shear_x, shear_y; /* as for projection_shear */
    DepthRange planes;       /* each NAN where it is to hug the model */
} Lens;

typedef struct {
    Camera camera;
    Lens lens;
} View;

/* Centred, in perspective, with planes that hug. `fov` is vertical, in degrees. */
Lens lens_with_fov(double fov);
double lens_fov(const Lens *lens);
bool lens_is_parallel(const Lens *lens);
bool lens_is_oblique(const Lens *lens);

/* Makes the projection parallel, with receding lines at `angle` from the right, counter-clockwise,
 * and `scale` times their length. */
void lens_set_oblique(Lens *lens, double angle, double scale);

/* The window at `distance` from the eye, for a picture of this aspect. */
ViewWindow lens_window(const Lens *lens, double aspect, double distance);
void lens_set_window(Lens *lens, ViewWindow window, double distance);

/* The planes in force. Those that are not set hug the box, so that no pseudodepth is wasted. */
DepthRange view_planes(const View *view, Box box);

/* For a lens_with_fov, this is gluPerspective. */
Mat4 view_projection(const View *view, double aspect, DepthRange planes);

/* As camera_orbit, about the pivot: the middle of the window, which is the look point unless the
 * window is off-centre. */
void view_orbit(View *view, Vec3 up, double right, double upwards);

/* Enlarges what lies at the pivot by `factor`. */
void view_zoom(View *view, double factor);

/* Moves the look point along the line of sight, which changes no size in the picture. */
void view_set_look_distance(View *view, double distance);

/* Moves the eye along it, and changes the field of view so that what lies in the plane through the
 * look point keeps its size. */
void view_dolly(View *view, double distance);

/* Keeps the size of what lies in that plane. */
void view_set_perspective(View *view, bool perspective);

/* Part of the way from one view to another. The planes are those of `to`. */
View view_mix(const View *from, const View *to, double aspect, double t);

#endif
