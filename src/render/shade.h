/* From what is visible to its colour: each sample of the z-buffer is shaded once. */
#ifndef TTYMESH_RENDER_SHADE_H
#define TTYMESH_RENDER_SHADE_H

#include "render/render.h"

/* Holds what shading derives from one mesh (normals, edges, mipmaps), each made when a picture
 * first needs it. It borrows the mesh and the pool. */
typedef struct Shader Shader;

/* NULL if out of memory. */
Shader *shader_create(const Mesh *mesh, Pool *pool);
void shader_destroy(Shader *shader);

/* Paints every pixel of frame->image, which it sizes, from frame->zbuffer. Whatever the style, the
 * z-buffer holds all of the mesh's triangles, lines and points. */
RenderResult shader_paint(Shader *shader, const Scene *scene, Frame *frame);

#endif
