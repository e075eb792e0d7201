/* A second camera that looks at the first: at its eye, its axes and its view volume, which it can
 * also warp into the canonical cube. */
#ifndef TTYMESH_APP_OBSERVER_H
#define TTYMESH_APP_OBSERVER_H

#include "app/picture.h"

RenderResult observer_draw(Picture *picture, const Viewer *viewer, const Scene *canvas);

#endif
