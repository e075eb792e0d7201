/* The last stage of shading: what a picture marks beyond the surface and its light. */
#ifndef TTYMESH_RENDER_TINT_H
#define TTYMESH_RENDER_TINT_H

#include "render/fragments.h"
#include "render/scene.h"
#include "render/zbuffer.h"

/* For one picture; it borrows all that it points to. */
typedef struct {
    const Scene *scene;
    const ZBuffer *zbuffer; /* the one that is being shaded */
    const bool *reversed;   /* see winding.h; NULL unless the viewer looks in through a cut */
    const uint8_t *ink;     /* see wire.h; NULL in a solid picture */
    Mat4 to_spotlight;      /* from samples to the other camera's clip space */
} Tint;

/* Whether the scene has a cut, and is seen from the side that the cut removes. */
bool tint_looks_into_cut(const Scene *scene, const Mesh *mesh);

Tint tint_for_scene(const Scene *scene, const ZBuffer *zbuffer, const bool *reversed,
                    const uint8_t *ink);

/* Before the light: colours the inside that a cut lays open. */
void tint_inside(const Tint *tint, Fragments *batch);

/* After it: inks edges, and fades what is behind the surface or outside the spotlight. */
void tint_finish(const Tint *tint, Fragments *batch);

#endif
