#include "cells/palette.h"

enum { CUBE_START = 16, GREY_START = 232 };

static const Rgba THEME[CUBE_START] = {
    {0, 0, 0, 255},       {195, 20, 20, 255},  {20, 180, 20, 255},  {200, 180, 10, 255},
    {25, 50, 210, 255},   {180, 30, 190, 255}, {10, 180, 190, 255}, {205, 205, 205, 255},
    {110, 110, 110, 255}, {255, 60, 60, 255},  {70, 245, 60, 255},  {255, 250, 60, 255},
    {95, 115, 255, 255},  {245, 70, 245, 255}, {60, 245, 245, 255}, {255, 255, 255, 255},
};

static uint8_t cube_level(int step)
{
    return (uint8_t)(step == 0 ? 0 : 55 + 40 * step);
}

Rgba palette_color(uint8_t index)
{
    if (index < CUBE_START) {
        return THEME[index];
    }
    if (index >= GREY_START) {
        const uint8_t grey = (uint8_t)(8 + 10 * (index - GREY_START));
        return (Rgba){grey, grey, grey, 255};
    }
    const int cube = index - CUBE_START;
    return (Rgba){cube_level(cube / 36), cube_level(cube / 6 % 6), cube_level(cube % 6), 255};
}

static uint8_t nearest(Rgba color, int first, int end)
{
    int best = first;
    int least = 1 << 30;
    for (int i = first; i < end; i++) {
        const Rgba other = palette_color((uint8_t)i);
        const int r = color.r - other.r;
        const int g = color.g - other.g;
        const int b = color.b - other.b;
        if (r * r + g * g + b * b < least) {
            least = r * r + g * g + b * b;
            best = i;
        }
    }
    return (uint8_t)best;
}

uint8_t palette_nearest_16(Rgba color)
{
    return nearest(color, 0, CUBE_START);
}

uint8_t palette_nearest_256(Rgba color)
{
    return nearest(color, CUBE_START, 256);
}
