#include "support/opengl.h"

#include "base/memory.h"

enum { DEPTH_BITS = 24 };

/* Mesa never frees what it allocates for a context's first buffer. LeakSanitizer calls this. */
/* NOLINTNEXTLINE(bugprone-reserved-identifier): its name is given. */
const char *__lsan_default_suppressions(void)
{
    return "leak:libOSMesa";
}

bool opengl_open(OpenGl *gl, size_t width, size_t height)
{
    *gl = (OpenGl){.context = OSMesaCreateContextExt(OSMESA_RGBA, DEPTH_BITS, 0, 0, NULL),
                   .depths = memory_array(width * height, sizeof *gl->depths)};
    if (gl->context == NULL || gl->depths == NULL || !image_resize(&gl->image, width, height) ||
        !OSMesaMakeCurrent(gl->context, gl->image.pixels, GL_UNSIGNED_BYTE, (GLsizei)width,
                           (GLsizei)height)) {
        return false;
    }
    glViewport(0, 0, (GLsizei)width, (GLsizei)height);
    glEnable(GL_DEPTH_TEST);
    return true;
}

void opengl_close(OpenGl *gl)
{
    if (gl->context != NULL) {
        OSMesaDestroyContext(gl->context);
    }
    image_free(&gl->image);
    free(gl->depths);
    *gl = (OpenGl){0};
}

/* OpenGL stores a matrix column by column. */
Mat4 opengl_get_matrix(GLenum name)
{
    Mat4 columns = {0};
    glGetDoublev(name, (GLdouble *)columns.m);
    return mat4_transpose(columns);
}

void opengl_multiply(Mat4 matrix)
{
    glMultTransposeMatrixd((const GLdouble *)matrix.m);
}

static void enable_if(GLenum feature, bool wanted)
{
    if (wanted) {
        glEnable(feature);
    } else {
        glDisable(feature);
    }
}

void opengl_set_scene(const Scene *scene)
{
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    opengl_multiply(scene->projection);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    opengl_multiply(scene->view);

    /* Given between the view and the model, the plane is in the world. */
    const GLdouble cut[] = {scene->cut.x, scene->cut.y, scene->cut.z, scene->cut.w};
    glClipPlane(GL_CLIP_PLANE0, cut);
    enable_if(GL_CLIP_PLANE0, scene->has_cut);
    opengl_multiply(scene->model);

    enable_if(GL_CULL_FACE, scene->cull != CULL_NONE);
    glCullFace(scene->cull == CULL_FRONT ? GL_FRONT : GL_BACK);
    glFrontFace(mat4_determinant(scene->model) < 0 ? GL_CW : GL_CCW);
}

void opengl_draw_mesh(const Mesh *mesh)
{
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glPushMatrix();
    glTranslated(mesh->origin.x, mesh->origin.y, mesh->origin.z);
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(3, GL_FLOAT, 0, mesh->positions);
    glDrawElements(GL_TRIANGLES, (GLsizei)(3 * mesh->triangle_count), GL_UNSIGNED_INT,
                   mesh->triangles);
    glDrawElements(GL_LINES, (GLsizei)(2 * mesh->line_count), GL_UNSIGNED_INT, mesh->lines);
    if (mesh->points != NULL) {
        glDrawElements(GL_POINTS, (GLsizei)mesh->point_count, GL_UNSIGNED_INT, mesh->points);
    } else {
        glDrawArrays(GL_POINTS, 0, (GLsizei)mesh->point_count);
    }
    glDisableClientState(GL_VERTEX_ARRAY);
    glPopMatrix();
}

const float *opengl_read_depths(OpenGl *gl)
{
    const size_t width = gl->image.width;
    const size_t height = gl->image.height;
    for (size_t row = 0; row < height; row++) {
        glReadPixels(0, (GLint)(height - 1 - row), (GLsizei)width, 1, GL_DEPTH_COMPONENT, GL_FLOAT,
                     gl->depths + row * width);
    }
    return gl->depths;
}
