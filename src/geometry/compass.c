#include "geometry/compass.h"

#include "base/scalar.h"

const char *const AXIS_NAMES[] = {"x", "y", "z", "-x", "-y", "-z", NULL};

Vec3 axis_direction(size_t axis)
{
    static const Vec3 axes[] = {{1, 0, 0},  {0, 1, 0},  {0, 0, 1},
                                {-1, 0, 0}, {0, -1, 0}, {0, 0, -1}};
    return axes[axis];
}

size_t axis_nearest(Vec3 direction)
{
    size_t nearest = 0;
    for (size_t axis = 1; AXIS_NAMES[axis] != NULL; axis++) {
        if (vec3_dot(axis_direction(axis), direction) >
            vec3_dot(axis_direction(nearest), direction)) {
            nearest = axis;
        }
    }
    return nearest;
}

Compass compass_with_up(Vec3 up)
{
    up = vec3_normalize(up);
    const Vec3 rough_front = fabs(up.z) > 0.9 ? (Vec3){0, -up.z, 0} : (Vec3){0, 0, 1};
    const Vec3 right = vec3_normalize(vec3_cross(up, rough_front));
    return (Compass){right, up, vec3_cross(right, up)};
}

Camera compass_camera(const Compass *compass, Bearing bearing, Vec3 look, double distance)
{
    const Mat4 rotation = mat4_multiply(mat4_rotation(compass->up, bearing.azimuth),
                                        mat4_rotation(compass->right, -bearing.elevation));
    const Vec3 n = mat4_direction(&rotation, compass->front);
    return (Camera){.eye = vec3_step(look, n, distance),
                    .u = mat4_direction(&rotation, compass->right),
                    .v = mat4_direction(&rotation, compass->up),
                    .n = n,
                    .distance = distance};
}

Bearing compass_bearing(const Compass *compass, const Camera *camera)
{
    const double right = vec3_dot(camera->n, compass->right);
    const double front = vec3_dot(camera->n, compass->front);
    return (Bearing){degrees(atan2(right, front)),
                     degrees(atan2(vec3_dot(camera->n, compass->up), hypot(right, front)))};
}
