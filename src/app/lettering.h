/* Labels drawn with strokes, for images, which have no font. */
#ifndef TTYMESH_APP_LETTERING_H
#define TTYMESH_APP_LETTERING_H

#include "app/labels.h"
#include "render/render.h"

/* In capitals, as on a drawing, each one cell of the canvas in size. */
void lettering_draw(const Labels *labels, Frame *frame, const Scene *canvas);

#endif
