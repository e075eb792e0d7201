/* Boxes of text over the picture. */
#ifndef TTYMESH_APP_PANEL_H
#define TTYMESH_APP_PANEL_H

#include "app/ink.h"
#include "base/error.h"

typedef struct {
    Grid *grid;
    const FitSettings *fit;
    bool utf8;     /* lines may be drawn with box characters */
    Region region; /* nothing is written outside it */
} Panel;

/* Blanks the panel. */
void panel_clear(const Panel *panel);

/* Clears and frames a box in the middle of the panel, as far as it fits, and returns its inside,
 * of the size given. */
Panel panel_open_box(const Panel *panel, size_t columns, size_t rows, const char *title);

/* The place is counted from the panel's top left. */
void panel_print(const Panel *panel, size_t column, size_t row, Ink ink, const char *format, ...)
    PRINTF_LIKE(5, 6);

/* The cells that a box's frame and padding add. */
enum { PANEL_FRAME_COLUMNS = 4, PANEL_FRAME_ROWS = 2 };

#endif
