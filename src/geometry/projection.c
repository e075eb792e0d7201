#include "geometry/projection.h"

Mat4 projection_frustum(ViewWindow window, DepthRange range)
{
    const double width = window.right - window.left;
    const double height = window.top - window.bottom;
    const double near = range.near;
    const double far = range.far;
    /* Pseudodepth is (a·z + b) / -z: -1 at z = -near and 1 at z = -far. */
    const double a = -(far + near) / (far - near);
    const double b = -2 * far * near / (far - near);
    return (Mat4){{{2 * near / width, 0, (window.right + window.left) / width, 0},
                   {0, 2 * near / height, (window.top + window.bottom) / height, 0},
                   {0, 0, a, b},
                   {0, 0, -1, 0}}};
}

Mat4 projection_ortho(ViewWindow window, DepthRange range)
{
    const double width = window.right - window.left;
    const double height = window.top - window.bottom;
    const double depth = range.far - range.near;
    return (Mat4){{{2 / width, 0, 0, -(window.right + window.left) / width},
                   {0, 2 / height, 0, -(window.top + window.bottom) / height},
                   {0, 0, -2 / depth, -(range.far + range.near) / depth},
                   {0, 0, 0, 1}}};
}

Mat4 projection_shear(double x, double y, double distance)
{
    /* A point lies -z - distance behind the plane. */
    return (Mat4){
        {{1, 0, -x, -x * distance}, {0, 1, -y, -y * distance}, {0, 0, 1, 0}, {0, 0, 0, 1}}};
}
