/* Front, right and up for a chosen up direction, and directions as azimuth and elevation. */
#ifndef TTYMESH_GEOMETRY_COMPASS_H
#define TTYMESH_GEOMETRY_COMPASS_H

#include "geometry/camera.h"

#include <stddef.h>

/* The six directions along the axes are numbered x, y, z, -x, -y, -z. The names end in NULL. */
extern const char *const AXIS_NAMES[];
Vec3 axis_direction(size_t axis);
size_t axis_nearest(Vec3 direction);

/* Orthonormal. `front` points at someone who sees the front: +z when up is y, -y when it is z. */
typedef struct {
    Vec3 right, up, front;
} Compass;

/* Where the eye stands, in degrees: round from the front to the right, and above the horizon. */
typedef struct {
    double azimuth, elevation;
} Bearing;

Compass compass_with_up(Vec3 up);

/* Upright as long as the elevation is within 90 degrees, and defined at the poles too. */
Camera compass_camera(const Compass *compass, Bearing bearing, Vec3 look, double distance);

Bearing compass_bearing(const Compass *compass, const Camera *camera);

#endif
