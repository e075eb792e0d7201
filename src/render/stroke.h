/* Coloured lines laid over a finished frame, clipped and tested against its z-buffer. */
#ifndef TTYMESH_RENDER_STROKE_H
#define TTYMESH_RENDER_STROKE_H

#include "render/render.h"

typedef struct {
    Vec4 from, to; /* in the world; an end with w = 0 lies at infinity */
    Rgba color;    /* alpha blends it over what is there */
    double weight; /* in pens */
    bool on_top;   /* skip the depth test */
    /* Go on past the near and far planes, as with GL_DEPTH_CLAMP; nothing behind the eye shows. */
    bool clamp_depth;
} Stroke;

/* Paints the image and leaves the z-buffer as it is. The scene's cut does not apply. */
void stroke_draw(Frame *frame, const Scene *scene, const Stroke *strokes, size_t count);

#endif
