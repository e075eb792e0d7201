/* The small arithmetic that C lacks. */
#ifndef TTYMESH_BASE_SCALAR_H
#define TTYMESH_BASE_SCALAR_H

#include <math.h>
#include <stddef.h>

#define PI 3.14159265358979323846

static inline size_t size_min(size_t a, size_t b)
{
    return a < b ? a : b;
}

static inline size_t size_max(size_t a, size_t b)
{
    return a > b ? a : b;
}

static inline size_t divide_up(size_t count, size_t step)
{
    return count / step + (count % step != 0);
}

/* NaN gives `low`. */
static inline double clamp(double value, double low, double high)
{
    return value > high ? high : value > low ? value : low;
}

static inline double mix(double from, double to, double t)
{
    return from + (to - from) * t;
}

/* As mix, but by equal ratios: for sizes and distances. */
static inline double mix_ratio(double from, double to, double t)
{
    return from * pow(to / from, t);
}

static inline double radians(double angle)
{
    return angle * (PI / 180);
}

static inline double degrees(double angle)
{
    return angle * (180 / PI);
}

#endif
