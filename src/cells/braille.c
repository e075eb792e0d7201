#include "cells/braille.h"

#include "cells/glyph.h"

enum { DOTS_ACROSS = 2, DOTS_DOWN = 4 };

/* Bayer's ordered dither. It is indexed by the place on the screen, so it does not crawl. */
static float dither_threshold(size_t x, size_t y)
{
    static const uint8_t ORDER[4][4] = {
        {0, 8, 2, 10}, {12, 4, 14, 6}, {3, 11, 1, 9}, {15, 7, 13, 5}};
    return ((float)ORDER[y % 4][x % 4] + 0.5F) / 16;
}

/* The share of dots that a surface gets: never so few that a cell has none. */
static float density(const Canvas *canvas, Rgba color)
{
    const float tone = canvas_tone(canvas, color);
    /* Where the dots have a colour, that carries the tone of all but the shadows. */
    const float share =
        canvas->settings.colors == COLORS_NONE ? tone * (0.3F + tone) : 0.1F + 1.9F * tone;
    return share > 0.125F ? share : 0.125F;
}

/* Whether the dot at (x, y) has a neighbour whose middle is bare. */
static bool is_on_outline(const Canvas *canvas, size_t x, size_t y)
{
    const Image *image = canvas->image;
    const size_t across = canvas->across / DOTS_ACROSS;
    const size_t down = canvas->down / DOTS_DOWN;
    const size_t left = x * across;
    const size_t top = y * down;
    const Rgba *middle = image_row(image, top + down / 2) + left + across / 2;
    return (x > 0 && (middle - across)->a == 0) ||
           (left + across < image->width && middle[across].a == 0) ||
           (y > 0 && (middle - down * image->width)->a == 0) ||
           (top + down < image->height && middle[down * image->width].a == 0);
}

static bool has_dot(const Canvas *canvas, size_t x, size_t y, bool stippled)
{
    const size_t across = canvas->across / DOTS_ACROSS;
    const size_t down = canvas->down / DOTS_DOWN;
    const Patch dot =
        canvas_patch(canvas, image_row(canvas->image, y * down) + x * across, across, down);
    if (dot.coverage < 0.3F) {
        return false;
    }
    return !stippled || density(canvas, dot.color) > dither_threshold(x, y) ||
           is_on_outline(canvas, x, y);
}

Cell braille_cell(const Canvas *canvas, size_t column, size_t row)
{
    const Patch patch =
        canvas_patch(canvas, canvas_samples(canvas, column, row), canvas->across, canvas->down);
    /* Wires so dense that they fill the cell are a surface, and only a stipple shows its form. */
    const bool stippled = !canvas->settings.line_art || patch.coverage > 0.9F;
    uint32_t dots = 0;
    for (unsigned y = 0; y < DOTS_DOWN; y++) {
        for (unsigned x = 0; x < DOTS_ACROSS; x++) {
            if (has_dot(canvas, column * DOTS_ACROSS + x, row * DOTS_DOWN + y, stippled)) {
                dots |= glyph_braille_dot(x, y);
            }
        }
    }
    return canvas_ink(canvas, dots != 0 ? GLYPH_FIRST_BRAILLE + dots : ' ', patch.color);
}
