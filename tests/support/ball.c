#include "support/ball.h"

#include "base/text.h"

#include <math.h>

Rgba pattern_ball(const void *context, double x, double y)
{
    const double step = *(const double *)context;
    const double u = (x - 18 - 2.3 * step) / 13;
    const double v = (y - 7.5) / 6.5;
    if (u * u + v * v >= 1) {
        return (Rgba){0};
    }
    const double light = 0.3 + 0.7 * sqrt(1 - u * u - v * v);
    const bool stripe = sin(9 * u + 5 * v + step) > 0;
    return OPAQUE(color_byte(light * (stripe ? 0.9 : 0.2)), color_byte(light * (0.6 + 0.3 * v)),
                  color_byte(light * (stripe ? 0.1 : 0.8)));
}

Grid ball_grid(const FitSettings *settings, int step)
{
    const double time = step;
    Grid grid = drawing_fit((Drawing){pattern_ball, &time, BALL_COLUMNS, BALL_ROWS}, settings);
    const Cell style = {.glyph = ' ', .attributes = CELL_TEXT | CELL_REVERSE};
    const Region status = {0, BALL_ROWS - 1, BALL_COLUMNS, 1};
    char text[32];
    text_format(text, sizeof text, "step %d", step);
    grid_fill(&grid, status, style);
    grid_write(&grid, status, style, text);
    return grid;
}
