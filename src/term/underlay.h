/* The image under the viewer's text, and how much of it is on the screen. It goes there whole if
 * the link allows. If not, a smaller image or character cells stand in, and strips replace them.
 * A lack of memory shows in the buffer's `failed`. */
#ifndef TTYMESH_TERM_UNDERLAY_H
#define TTYMESH_TERM_UNDERLAY_H

#include "term/bitmap.h"
#include "term/capabilities.h"
#include "term/writer.h"

/* Zero-initialise and set the first two, which are borrowed, to start. */
typedef struct {
    const Capabilities *capabilities;
    Writer *writer;

    Bitmap bitmap, spare;
    Grid cells;        /* the screen's, with CELL_IMAGE where the image has something */
    Grid partial;      /* the screen as it is to be with some rows shown */
    size_t rows_shown; /* at full size, from the top */
    size_t strip_rows; /* what the last strip suggests for the next */
    size_t removed_layer, top_layer; /* kitty holds those above the first, up to the second */
    Fitter *fitter;
} Underlay;

void underlay_free(Underlay *underlay);

/* Shows a new image and the grid over it, on a screen that is prepared for the grid. False, with
 * nothing sent, if not even a small image fits into `limit` bytes. */
bool underlay_show(Underlay *underlay, const Pixels *pixels, const Grid *grid, size_t limit,
                   Buffer *out);

/* Fills `grid` with the same screenful in character cells. False if out of memory. */
bool underlay_as_cells(Underlay *underlay, const Pixels *pixels, Grid *grid);

bool underlay_is_complete(const Underlay *underlay);

/* Shows the next rows at full size, about `budget` bytes of them and one at least. */
void underlay_show_strip(Underlay *underlay, size_t budget, Buffer *out);

/* Takes kitty's images down. Sixel goes when its cells are written over. */
void underlay_remove(Underlay *underlay, Buffer *out);

/* There is no image any more, to compare with or to complete. */
void underlay_forget(Underlay *underlay);

#endif
