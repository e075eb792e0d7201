/* Closed solids, made by sweeping an outline. */
#ifndef TTYMESH_MODELS_SOLIDS_H
#define TTYMESH_MODELS_SOLIDS_H

#include "obj.h"

enum { MOST_CORNERS = 24 };

typedef struct {
    double x, y;
} Corner;

/* An outline swept along z. It runs counter-clockwise as seen from +z. */
typedef struct {
    int count;
    Corner corners[MOST_CORNERS];
    double back, front;
    /* Side i follows corner i. A face without a material keeps that of the face before; the order
     * is front, back, sides. */
    const char *front_material, *back_material, *side_materials[MOST_CORNERS];
} Prism;

void add_prism(Obj *obj, const Prism *prism);
void add_box(Obj *obj, Vec3 low, Vec3 high);

/* Turns a profile about the vertical through `foot`. The profile runs upwards; x is the radius. */
void add_turned(Obj *obj, Vec3 foot, const Corner *profile, int count);

#endif
