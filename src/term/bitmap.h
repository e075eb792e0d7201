/* An image made ready for sixel or kitty: a whole number of pixels to each cell, holes where text
 * lies over it, and the background mixed in where the terminal cannot do that. */
#ifndef TTYMESH_TERM_BITMAP_H
#define TTYMESH_TERM_BITMAP_H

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
} BitmapSettings;

/* Zero-initialise to start. */
typedef struct {
    PixelProtocol protocol;
    BitmapSettings settings;
    size_t columns, rows;
    CellSize cell; /* in `image` */
    Image image;
    IndexedImage indexed; /* for sixel, made when first needed */
    bool has_indices;
} Bitmap;

static inline bool cell_shows_pixels(const Cell *cell)
{
    return cell_is_bare(cell) && (cell->attributes & CELL_TEXT) == 0;
}

/* `over` may be NULL. Both are false if out of memory. */
bool bitmap_prepare(Bitmap *bitmap, const Pixels *pixels, const Grid *over,
                    BitmapSettings settings);
bool bitmap_resample(Bitmap *bitmap, const Bitmap *source, CellSize cell);
void bitmap_free(Bitmap *bitmap);

bool bitmap_equal(const Bitmap *a, const Bitmap *b);

/* Whether anything is drawn in a cell. */
bool bitmap_covers(const Bitmap *bitmap, size_t column, size_t row);

/* Steps through a region in parts that the protocol can take. Start with a zeroed tile. */
bool bitmap_next_tile(const Bitmap *bitmap, Region region, Region *tile);

/* Appends the sequence that shows a tile at the cursor. The layer is kitty's. */
void bitmap_encode(Bitmap *bitmap, Region tile, size_t layer, Buffer *out);

#endif
