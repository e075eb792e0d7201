/* The third stage of shading: from colour, normal and distance to what the picture shows. */
#ifndef TTYMESH_RENDER_LIGHT_H
#define TTYMESH_RENDER_LIGHT_H

#include "render/fragments.h"
#include "render/scene.h"
#include "render/srgb.h"

/* For one picture; it borrows the tables. Brightness is linear, from 0 to 1. */
typedef struct {
    const Srgb *srgb;
    Shade shade;
    float darkest, brightest; /* the range that stands off from the background */
    float least_albedo;       /* darker colours get grey added, so that light can model them */
    float lift;               /* and they get up to this much more light */
    float ambient;            /* light from all round, on top of the lamps */
    float haze;               /* the brightness that distance fades towards */
    float fading;             /* how far, at the greatest distance in view */
    float contour;            /* the light that a full contour takes away */
} Light;

Light light_for_surfaces(const Scene *scene, const Srgb *srgb);

/* What is one pen wide needs more contrast than a surface does, and casts no contours. */
Light light_for_lines(const Scene *scene, const Srgb *srgb);

/* For lines that cover this share of the solid's samples. Where they crowd together they make a
 * surface, and are lit as one. */
Light light_for_wire(const Scene *scene, const Srgb *srgb, double density);

static inline bool light_uses_contours(const Light *light)
{
    return light->contour > 0 && (light->shade == SHADE_LIT || light->shade == SHADE_FLAT);
}

/* Fills in what the batch shows. */
void light_apply(const Light *light, Fragments *batch);

#endif
