/* Colours as they are stored, and the sRGB transfer curve (IEC 61966-2-1). */
#ifndef TTYMESH_BASE_COLOR_H
#define TTYMESH_BASE_COLOR_H

#include <stdbool.h>
#include <stdint.h>

/* sRGB, with straight (not premultiplied) alpha. */
typedef struct {
    uint8_t r, g, b, a;
} Rgba;

/* Both from 0 to 1. They call pow: hot loops build tables from them. */
float color_to_linear(float encoded);
float color_from_linear(float linear);

/* Rounds 0 to 1 to a byte; clamps what lies outside, and takes NaN for 0. */
static inline uint8_t color_byte(double fraction)
{
    return (uint8_t)(fraction >= 1 ? 255 : fraction > 0 ? fraction * 255 + 0.5 : 0);
}

/* One level laid over another, with an alpha from 0 to 255. */
static inline uint8_t color_blend(unsigned below, unsigned above, unsigned alpha)
{
    return (uint8_t)((below * (255 - alpha) + above * alpha + 127) / 255);
}

/* Brightness from 0 to 255: Rec. 709's weights, on the encoded values. */
static inline uint8_t color_luma(Rgba color)
{
    return (uint8_t)((54 * color.r + 183 * color.g + 19 * color.b + 128) >> 8);
}

/* Whether dark ink reads better on it than light ink. */
static inline bool color_is_light(Rgba color)
{
    return color_luma(color) >= 128;
}

#endif
