/* Front, right and up for a chosen up direction, and directions as azimuth and elevation. */
#ifndef TTYMESH_GEOMETRY_COMPASS_H
#define TTYMESH_GEOMETRY_COMPASS_H

#include "geometry/camera.h"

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
