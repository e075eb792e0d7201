#include "app/ink.h"

Rgba ink_color(Ink ink, Rgba background)
{
    static const Rgba inks[][2] = {
        [INK_X] = {{255, 95, 95, 255}, {200, 20, 20, 255}},
        [INK_Y] = {{110, 220, 90, 255}, {0, 135, 20, 255}},
        [INK_Z] = {{100, 160, 255, 255}, {20, 70, 220, 255}},
        [INK_TEXT] = {{230, 230, 230, 255}, {20, 20, 20, 255}},
        [INK_FAINT] = {{138, 138, 138, 255}, {118, 118, 118, 255}},
        [INK_ACCENT] = {{255, 205, 80, 255}, {175, 95, 0, 255}},
    };
    return inks[ink][color_is_light(background)];
}

Cell ink_cell(Ink ink, const FitSettings *fit)
{
    Cell cell = {.glyph = ' ', .attributes = CELL_TEXT};
    if (fit->paint_background) {
        cell.background = fit_color(fit->colors, fit->background);
    }
    /* On the terminal's own background, its own colour of text is the one that surely reads. */
    if (ink != INK_TEXT || fit->paint_background) {
        cell.foreground = fit_color(fit->colors, ink_color(ink, fit->background));
    }
    return cell;
}
