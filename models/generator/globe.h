/* What the globe and its map share. */
#ifndef TTYMESH_MODELS_GLOBE_H
#define TTYMESH_MODELS_GLOBE_H

#include "base/scalar.h"
#include "geometry/vector.h"

#define MAP_FILE "globe.png"

/* The point of the unit sphere that has these texture coordinates. North is +y, and the middle of
 * the map faces +z. */
static inline Vec3 globe_point(double u, double v)
{
    const double longitude = 2 * PI * (u - 0.5);
    const double latitude = PI * (v - 0.5);
    return (Vec3){cos(latitude) * sin(longitude), sin(latitude), cos(latitude) * cos(longitude)};
}

#endif
