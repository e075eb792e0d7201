/* The viewer's picture as samples and labels, before it becomes cells or a file. */
#ifndef TTYMESH_APP_PICTURE_H
#define TTYMESH_APP_PICTURE_H

#include "app/labels.h"
#include "app/viewer.h"

/* Zero-initialise to start, and reuse it from frame to frame. */
typedef struct {
    Frame frame;
    Labels labels;
    Frame pane;    /* one view among several, before it is copied into the frame */
    bool pickable; /* the frame is one view, of `scene` */
    bool is_blank; /* and shows nothing of the model */
    Scene scene;
} Picture;

/* `canvas` is as for viewer_scene. */
RenderResult picture_draw(Picture *picture, const Viewer *viewer, const Scene *canvas);

/* The point of the world that a sample shows, if there is one. */
bool picture_pick(const Picture *picture, size_t x, size_t y, Vec3 *point);

void picture_free(Picture *picture);

#endif
