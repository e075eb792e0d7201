/* The classical views. Each is only a place for the camera and a kind of lens. */
#ifndef TTYMESH_GEOMETRY_NAMED_VIEW_H
#define TTYMESH_GEOMETRY_NAMED_VIEW_H

#include "geometry/compass.h"
#include "geometry/view.h"

typedef enum {
    VIEW_FRONT,
    VIEW_BACK,
    VIEW_LEFT,
    VIEW_RIGHT,
    VIEW_TOP,
    VIEW_BOTTOM,
    VIEW_ISOMETRIC,
    VIEW_DIMETRIC,
    VIEW_TRIMETRIC,
    VIEW_CAVALIER,
    VIEW_CABINET,
    VIEW_MILITARY,
    VIEW_ONE_POINT,
    VIEW_TWO_POINT,
    VIEW_THREE_POINT,
    VIEW_SHEET, /* four at once; on its own it is the sheet's isometric */
    VIEW_NONE,  /* the three-quarter view that a model opens in */
} NamedView;

/* Indexed by NamedView; VIEW_NONE's is NULL. */
extern const char *const VIEW_NAMES[];

/* Looks at the origin from a distance of 1, ready for framing. */
View named_view(NamedView name, const Compass *compass, double fov);

bool named_view_is_parallel(NamedView name);

#endif
