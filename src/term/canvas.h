/* An image made ready for sixel or kitty: a whole number of pixels to each cell, holes where text
 * lies over it, and the background mixed in where the terminal cannot do that. */
#ifndef TTYMESH_TERM_CANVAS_H
#define TTYMESH_TERM_CANVAS_H

#include "term/pen.h"
#include "term/pixels.h"
#include "term/quantize.h"

typedef struct {
    size_t width, height; /* in pixels */
} CellSize;

typedef struct {
    size_t rows;         /* to keep, of the cells that the pixels cover */
    CellSize on_screen;  /* zeros for the image's own */
    size_t sixel_colors; /* 0 if unknown */
    bool printed;        /* on an empty screen, so no earlier picture needs covering */
} CanvasSettings;

/* Zero-initialise to start. */
typedef struct {
    PixelProtocol protocol;
    CanvasSettings settings;
    size_t columns, rows;
    CellSize cell; /* in `image` */
    Image image;
    IndexedImage indexed; /* for sixel, made when first needed */
    bool has_indices;
} Canvas;

static inline bool cell_shows_pixels(const Cell *cell)
{
    return cell_is_bare(cell) && (cell->attributes & CELL_TEXT) == 0;
}

/* `over` may be NULL. Both are false if out of memory. */
bool canvas_prepare(Canvas *canvas, const Pixels *pixels, const Grid *over,
                    CanvasSettings settings);
bool canvas_resample(Canvas *canvas, const Canvas *source, CellSize cell);
void canvas_free(Canvas *canvas);

bool canvas_equal(const Canvas *a, const Canvas *b);

/* Whether anything is drawn in a cell. */
bool canvas_covers(const Canvas *canvas, size_t column, size_t row);

/* Steps through a region in parts that the protocol can take. Start with a zeroed tile. */
bool canvas_next_tile(const Canvas *canvas, Region region, Region *tile);

/* Appends the sequence that shows a tile at the cursor. The layer is kitty's. */
void canvas_encode(Canvas *canvas, Region tile, size_t layer, Buffer *out);

#endif
