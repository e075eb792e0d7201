/* The viewer's picture as samples, before it becomes cells or a file. */
#ifndef TTYMESH_APP_PICTURE_H
#define TTYMESH_APP_PICTURE_H

#include "app/viewer.h"

enum { LABEL_SIZE = 32, PICTURE_MOST_LABELS = 32 };

/* A few words of ASCII. They are kept apart from the samples, so that cells can show them as text.
 */
typedef struct {
    double x, y; /* of the middle, as shares of the picture's width and height from the top left */
    Rgba color;
    char text[LABEL_SIZE];
} Label;

/* Zero-initialise to start, and reuse it from frame to frame. */
typedef struct {
    Frame frame;
    Frame pane; /* for one view among several, before it is copied into the frame */
    Label labels[PICTURE_MOST_LABELS];
    size_t label_count;
    bool pickable; /* the frame is one view, through `world_to_clip` */
    Mat4 world_to_clip;
} Picture;

/* `canvas` gives the part of a scene that belongs to the output: from its width to its interrupt.
 */
RenderResult picture_draw(Picture *picture, const Viewer *viewer, const Scene *canvas);

void picture_free(Picture *picture);

#endif
