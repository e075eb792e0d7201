#include "render/srgb.h"

#include "base/color.h"

void srgb_init(Srgb *srgb)
{
    for (int byte = 0; byte < 256; byte++) {
        srgb->to_linear[byte] = color_to_linear((float)byte / 255);
    }
    for (int step = 0; step <= SRGB_STEPS; step++) {
        const float root = (float)step / SRGB_STEPS;
        srgb->to_byte[step] = color_byte(color_from_linear(root * root));
    }
}
