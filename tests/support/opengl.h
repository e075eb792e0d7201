/* Real OpenGL, without a display, as the reference. Only programs that link OSMesa include this. */
#ifndef TTYMESH_TESTS_SUPPORT_OPENGL_H
#define TTYMESH_TESTS_SUPPORT_OPENGL_H

#include "base/image.h"
#include "mesh/mesh.h"
#include "render/scene.h"

#define GL_GLEXT_PROTOTYPES
#include <GL/glu.h>
#include <GL/osmesa.h>

typedef struct {
    OSMesaContext context;
    Image image;   /* what OpenGL paints, BOTTOM row first; call glFinish() before reading it */
    float *depths; /* as opengl_read_depths() leaves them */
} OpenGl;

/* Makes a context current, with the depth test on. False on failure; close it either way. */
bool opengl_open(OpenGl *gl, size_t width, size_t height);
void opengl_close(OpenGl *gl);

/* `name` is GL_MODELVIEW_MATRIX or GL_PROJECTION_MATRIX. */
Mat4 opengl_get_matrix(GLenum name);
void opengl_multiply(Mat4 matrix);

/* Loads the scene's matrices, its cut and its culling. */
void opengl_set_scene(const Scene *scene);

/* Clears, then draws the triangles, lines and points, with positions only. */
void opengl_draw_mesh(const Mesh *mesh);

/* Window depths, top row first, 1 where nothing is drawn. They last until the next call. */
const float *opengl_read_depths(OpenGl *gl);

#endif
