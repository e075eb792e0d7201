/* Several views in one picture: each is drawn on its own, then copied into its place. */
#ifndef TTYMESH_APP_PANE_H
#define TTYMESH_APP_PANE_H

#include "app/picture.h"

/* In samples, from the top left. */
typedef struct {
    size_t x, y, width, height;
} Pane;

/* The cells that a canvas holds. */
Region pane_cells(const Scene *canvas);

/* At least one sample, and within the canvas. */
Pane pane_of_cells(const Scene *canvas, Region cells);

/* The canvas for drawing into picture->pane. */
Scene pane_canvas(const Scene *canvas, Pane pane);

/* Makes the picture's frame empty and of the canvas's size. False if out of memory. */
bool pane_clear_picture(Picture *picture, const Scene *canvas);

/* Copies picture->pane into the frame, and moves the labels from `first_label` on with it. */
void pane_place(Picture *picture, Pane pane, size_t first_label);

#endif
