/* A terminal with sixel and kitty graphics: libvterm for the text, and decoders that follow DEC's
 * and kitty's specifications. What breaks those, or leaves the screen, fails the test. */
#ifndef TTYMESH_TESTS_SUPPORT_GRAPHICS_H
#define TTYMESH_TESTS_SUPPORT_GRAPHICS_H

#include "base/buffer.h"
#include "base/image.h"
#include "support/replay.h"

enum { GRAPHICS_CELL_WIDTH = 8, GRAPHICS_CELL_HEIGHT = 16, GRAPHICS_MOST_LAYERS = 4 };

typedef struct {
    long z;
    Image image; /* as large as the screen */
} Layer;

typedef struct {
    VTerm *vterm;
    Image sixel; /* text that is written erases it; alpha is 0 where there is none */
    Layer layers[GRAPHICS_MOST_LAYERS]; /* of kitty's images */
    size_t layer_count;
    size_t most_sixel_colors; /* that one image has defined */
} Graphics;

Graphics *graphics_open(size_t columns, size_t rows);
void graphics_close(Graphics *graphics);

/* The bytes must hold whole images. */
void graphics_play(Graphics *graphics, const Buffer *bytes);

#endif
