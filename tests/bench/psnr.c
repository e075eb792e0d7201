/* psnr PICTURE.png < CELLS: how near printed cells come to a picture, in decibels. libvterm reads
 * the cells, each is painted as 8x16 pixels, and black lies behind both. */
#include "cells/glyph.h"

#include <math.h>
#include <png.h>
#include <stdio.h>
#include <stdlib.h>
#include <vterm.h>

enum { CELL_WIDTH = 8, CELL_HEIGHT = 16, CHANNELS = 3 };

static VTermScreen *replay_input(VTerm *terminal)
{
    vterm_set_utf8(terminal, 1);
    VTermScreen *screen = vterm_obtain_screen(terminal);
    VTermColor white;
    VTermColor black;
    vterm_color_rgb(&white, 255, 255, 255);
    vterm_color_rgb(&black, 0, 0, 0);
    vterm_state_set_default_colors(vterm_obtain_state(terminal), &white, &black);
    vterm_screen_reset(screen, 1);
    /* Whole lines, since libvterm loses a character that is split between two writes. */
    char *line = NULL;
    size_t capacity = 0;
    for (ssize_t length; (length = getline(&line, &capacity, stdin)) > 0;) {
        vterm_input_write(terminal, line, (size_t)length);
        vterm_input_write(terminal, "\r", 1);
    }
    free(line);
    return screen;
}

/* Negative if the glyph's shape is not known. */
static double cell_error(const VTermScreen *screen, VTermPos place, const png_byte *pixels,
                         size_t width)
{
    VTermScreenCell cell;
    vterm_screen_get_cell(screen, place, &cell);
    vterm_screen_convert_color_to_rgb(screen, &cell.fg);
    vterm_screen_convert_color_to_rgb(screen, &cell.bg);
    const uint32_t glyph = cell.chars[0] != 0 ? cell.chars[0] : ' ';
    if (!glyph_has_shape(glyph)) {
        return -1;
    }
    double error = 0;
    for (size_t y = 0; y < CELL_HEIGHT; y++) {
        for (size_t x = 0; x < CELL_WIDTH; x++) {
            const bool ink = glyph_covers(glyph, ((double)x + 0.5) / CELL_WIDTH,
                                          ((double)y + 0.5) / CELL_HEIGHT);
            const VTermColor *color = ink != cell.attrs.reverse ? &cell.fg : &cell.bg;
            const size_t row = (size_t)place.row * CELL_HEIGHT + y;
            const size_t column = (size_t)place.col * CELL_WIDTH + x;
            const png_byte *pixel = pixels + (row * width + column) * CHANNELS;
            error += pow(pixel[0] - color->rgb.red, 2) + pow(pixel[1] - color->rgb.green, 2) +
                     pow(pixel[2] - color->rgb.blue, 2);
        }
    }
    return error;
}

static int compare(const png_byte *pixels, size_t width, size_t height)
{
    const int rows = (int)(height / CELL_HEIGHT);
    const int columns = (int)(width / CELL_WIDTH);
    /* The spare row takes the last newline. */
    VTerm *terminal = vterm_new(rows + 1, columns);
    const VTermScreen *screen = replay_input(terminal);
    double total = 0;
    bool known = true;
    for (int row = 0; row < rows; row++) {
        for (int column = 0; column < columns; column++) {
            const double error = cell_error(screen, (VTermPos){row, column}, pixels, width);
            known = known && error >= 0;
            total += error;
        }
    }
    vterm_free(terminal);
    if (!known) {
        (void)fputs("psnr: the cells hold a glyph of unknown shape\n", stderr);
        return EXIT_FAILURE;
    }
    printf("%.3f\n", 10 * log10(255.0 * 255 * (double)(width * height * CHANNELS) / total));
    return EXIT_SUCCESS;
}

int main(int count, char **arguments)
{
    if (count != 2) {
        (void)fputs("usage: psnr PICTURE.png < CELLS\n", stderr);
        return EXIT_FAILURE;
    }
    png_image png = {.version = PNG_IMAGE_VERSION};
    png_byte *pixels = NULL;
    if (png_image_begin_read_from_file(&png, arguments[1])) {
        png.format = PNG_FORMAT_RGB;
        pixels = calloc((size_t)png.width * png.height, CHANNELS);
    }
    int status = EXIT_FAILURE;
    if (pixels != NULL && png_image_finish_read(&png, NULL, pixels, 0, NULL)) {
        status = compare(pixels, png.width, png.height);
    } else {
        (void)fprintf(stderr, "psnr: cannot read %s: %s\n", arguments[1], png.message);
    }
    png_image_free(&png);
    free(pixels);
    return status;
}
