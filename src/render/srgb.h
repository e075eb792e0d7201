/* The sRGB curve as tables, both ways: light adds up only in linear values. */
#ifndef TTYMESH_RENDER_SRGB_H
#define TTYMESH_RENDER_SRGB_H

#include <math.h>
#include <stdint.h>

enum { SRGB_STEPS = 1024 };

typedef struct {
    float to_linear[256];
    /* By the square root of the linear value, which spends the steps much as the eye does: every
     * byte comes back as it went in. */
    uint8_t to_byte[SRGB_STEPS + 1];
} Srgb;

void srgb_init(Srgb *srgb);

/* The index into to_byte, for a value from 0 to 1. */
static inline int32_t srgb_step(float linear)
{
    return (int32_t)(sqrtf(linear) * SRGB_STEPS + 0.5F);
}

#endif
