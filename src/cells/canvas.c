#include "cells/canvas.h"

#include "base/scalar.h"

enum { ANSI_BLACK = 0, ANSI_LIGHT_GREY = 7, ANSI_DARK_GREY = 8, ANSI_WHITE = 15 };

bool canvas_is_bare(const Canvas *canvas, size_t column, size_t row)
{
    const Rgba *samples = canvas_samples(canvas, column, row);
    for (size_t y = 0; y < canvas->down; y++) {
        unsigned alpha = 0;
        for (size_t x = 0; x < canvas->across; x++) {
            alpha |= samples[y * canvas->image->width + x].a;
        }
        if (alpha != 0) {
            return false;
        }
    }
    return true;
}

Patch canvas_patch(const Canvas *canvas, const Rgba *first, size_t across, size_t down)
{
    uint32_t r = 0;
    uint32_t g = 0;
    uint32_t b = 0;
    uint32_t alpha = 0;
    for (size_t y = 0; y < down; y++) {
        for (size_t x = 0; x < across; x++) {
            const Rgba sample = first[y * canvas->image->width + x];
            r += (uint32_t)sample.r * sample.a;
            g += (uint32_t)sample.g * sample.a;
            b += (uint32_t)sample.b * sample.a;
            alpha += sample.a;
        }
    }
    if (alpha == 0) {
        return (Patch){0};
    }
    const Rgba mean = {(uint8_t)((r + alpha / 2) / alpha), (uint8_t)((g + alpha / 2) / alpha),
                       (uint8_t)((b + alpha / 2) / alpha), 255};
    return (Patch){mean, (float)alpha / (float)(255 * across * down)};
}

float canvas_tone(const Canvas *canvas, Rgba color)
{
    /* Luma alone would leave a red or blue model no range for its shading. */
    const float brightness = (float)(color_luma(color) + palette_value(color)) / (2 * 255);
    const float tone = canvas->light ? 1 - brightness : brightness;
    /* Wires are drawn in strong ink even in shadow, which leaves little range to show. */
    return canvas->settings.line_art ? tone * tone * tone : tone;
}

/* Thin strokes look far fainter than a block of the same colour. So contrasts with the background
 * from 0 to `enough` are squeezed into the range from `least` to `enough`. */
static int legible(int contrast, int least, int enough)
{
    return contrast >= enough ? contrast : least + contrast * (enough - least) / enough;
}

/* Keeps the hue. Adding one to both sides lets black become grey. */
static Rgba scale(Rgba color, int from, int to)
{
    const int factor = 256 * (to + 1) / (from + 1);
    return (Rgba){(uint8_t)(((color.r + 1) * factor - 1) / 256),
                  (uint8_t)(((color.g + 1) * factor - 1) / 256),
                  (uint8_t)(((color.b + 1) * factor - 1) / 256), 255};
}

Cell canvas_ink(const Canvas *canvas, uint32_t glyph, Rgba color)
{
    Cell cell = canvas->bare;
    cell.glyph = glyph;
    if (glyph != ' ') {
        const int paper = color_luma(canvas->settings.background);
        const int from = canvas->light ? color_luma(color) : palette_value(color);
        const int to = canvas->light ? paper - legible(paper - from, 104, 150)
                                     : paper + legible(from - paper, 100, 192);
        const Rgba ink = scale(color, from, (int)clamp(to, 0, 255));
        cell.foreground = canvas_distinct(canvas, canvas_color(canvas, ink));
    }
    return cell;
}

Rgba canvas_fade(const Canvas *canvas, Rgba color, double share)
{
    const Rgba background = canvas->settings.background;
    return (Rgba){color_byte(mix(background.r, color.r, share) / 255),
                  color_byte(mix(background.g, color.g, share) / 255),
                  color_byte(mix(background.b, color.b, share) / 255), 255};
}

CellColor canvas_distinct(const Canvas *canvas, CellColor color)
{
    if (color != (CELL_COLOR_INDEXED | (canvas->light ? ANSI_WHITE : ANSI_BLACK))) {
        return color;
    }
    return CELL_COLOR_INDEXED | (canvas->light ? ANSI_LIGHT_GREY : ANSI_DARK_GREY);
}

Cell canvas_solid(const Canvas *canvas, uint32_t glyph, Rgba color)
{
    return (Cell){glyph, canvas_distinct(canvas, canvas_color(canvas, color)),
                  canvas->bare.background, 0};
}

Cell canvas_cut_out(const Canvas *canvas, uint32_t glyph, Rgba color)
{
    Cell cell = canvas_solid(canvas, glyph, color);
    if (glyph == ' ') {
        return (Cell){' ', CELL_COLOR_DEFAULT, cell.foreground, 0};
    }
    if (cell.background != CELL_COLOR_DEFAULT) {
        return (Cell){glyph, cell.background, cell.foreground, 0};
    }
    /* Only reverse video draws a glyph in the terminal's own background colour. */
    cell.attributes = CELL_REVERSE;
    return cell;
}
