/* The engineering sheet: top, front and right in third-angle arrangement, aligned and at one scale,
 * with an isometric and the overall dimensions. */
#ifndef TTYMESH_APP_SHEET_H
#define TTYMESH_APP_SHEET_H

#include "app/picture.h"

RenderResult sheet_draw(Picture *picture, const Viewer *viewer, const Scene *canvas);

#endif
