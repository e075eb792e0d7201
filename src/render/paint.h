/* Takes every covered sample of a z-buffer through the stages of shading, into an image. */
#ifndef TTYMESH_RENDER_PAINT_H
#define TTYMESH_RENDER_PAINT_H

#include "render/light.h"
#include "render/mipmap.h"
#include "render/surface.h"
#include "render/tint.h"

/* The settings of each stage for one picture. It borrows all that it points to. */
typedef struct {
    const Mesh *mesh;
    const Scene *scene;
    const ZBuffer *zbuffer;
    const Relief *relief; /* of that z-buffer */
    Surface surface;
    const Mipmap *mipmaps;
    Light lights[PRIMITIVE_KINDS];
    Tint tint;
    bool has_avx2;
} Painting;

/* The image has the z-buffer's size. False if interrupted. */
bool paint_image(const Painting *painting, Image *image, Pool *pool);

#endif
