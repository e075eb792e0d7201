/* The frame benchmark's peer: prints the median milliseconds that OpenGL takes for the z-buffer
 * alone, at 400x200, from vertex buffers, orbiting the origin about y by one degree a frame.
 *
 *     frame-opengl FILE FRAMES EYE_X EYE_Y EYE_Z FOV */
#include "base/clock.h"
#include "base/memory.h"
#include "load/load.h"
#include "support/opengl.h"

#include <stdio.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

enum { WIDTH = 400, HEIGHT = 200, WARM_UP_FRAMES = 2, MOST_FRAMES = 1000 };

/* Otherwise llvmpipe spends most of a small frame on memory that glibc has just given back. */
static void keep_freed_memory(void)
{
#ifdef __GLIBC__
    mallopt(M_TRIM_THRESHOLD, 1 << 30);
    mallopt(M_MMAP_THRESHOLD, 1 << 25);
#endif
}

static void upload(GLenum target, const void *items, size_t bytes)
{
    GLuint buffer = 0;
    glGenBuffers(1, &buffer);
    glBindBuffer(target, buffer);
    glBufferData(target, (GLsizeiptr)bytes, items, GL_STATIC_DRAW);
}

static void prepare(const Mesh *mesh, Vec3 eye, double fov)
{
    upload(GL_ARRAY_BUFFER, mesh->positions, mesh->vertex_count * sizeof(Float3));
    upload(GL_ELEMENT_ARRAY_BUFFER, mesh->triangles, mesh->triangle_count * sizeof(Triangle));
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(3, GL_FLOAT, 0, NULL);
    glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);

    const double distance = vec3_length(eye);
    const double radius = vec3_length(box_size(mesh->bounds)) / 2;
    glMatrixMode(GL_PROJECTION);
    gluPerspective(fov, (double)WIDTH / HEIGHT, distance - radius, distance + radius);
    glMatrixMode(GL_MODELVIEW);
    gluLookAt(eye.x, eye.y, eye.z, 0, 0, 0, 0, 1, 0);
}

static double time_frame(const Mesh *mesh, double angle)
{
    const double start = clock_now();
    glClear(GL_DEPTH_BUFFER_BIT);
    glPushMatrix();
    glRotated(-angle, 0, 1, 0);
    glTranslated(mesh->origin.x, mesh->origin.y, mesh->origin.z);
    glDrawElements(GL_TRIANGLES, (GLsizei)(3 * mesh->triangle_count), GL_UNSIGNED_INT, NULL);
    glDrawArrays(GL_POINTS, 0, (GLsizei)mesh->point_count);
    glPopMatrix();
    glFinish();
    return clock_now() - start;
}

static int compare_times(const void *one, const void *other)
{
    return (*(const double *)one > *(const double *)other) -
           (*(const double *)one < *(const double *)other);
}

static double median_seconds(const Mesh *mesh, size_t frames)
{
    double times[MOST_FRAMES];
    for (size_t i = 0; i < WARM_UP_FRAMES; i++) {
        time_frame(mesh, 0);
    }
    for (size_t i = 0; i < frames; i++) {
        times[i] = time_frame(mesh, (double)i);
    }
    qsort(times, frames, sizeof times[0], compare_times);
    return times[frames / 2];
}

/* A time means nothing unless the picture is there. */
static bool drew_something(OpenGl *gl)
{
    return glGetError() == GL_NO_ERROR && opengl_read_depths(gl)[(HEIGHT + 1) * WIDTH / 2] < 1;
}

int main(int count, char **arguments)
{
    const size_t frames = count == 7 ? strtoul(arguments[2], NULL, 10) : 0;
    if (frames < 1 || frames > MOST_FRAMES) {
        (void)fputs("usage: frame-opengl FILE FRAMES EYE_X EYE_Y EYE_Z FOV\n", stderr);
        return 2;
    }
    keep_freed_memory();
    Mesh mesh;
    LoadReport report;
    if (!load_model(&(LoadRequest){.path = arguments[1]}, &mesh, &report)) {
        (void)fprintf(stderr, "%s\n", report.error.text);
        return 1;
    }
    OpenGl gl;
    bool done = opengl_open(&gl, WIDTH, HEIGHT);
    if (done) {
        const Vec3 eye = {strtod(arguments[3], NULL), strtod(arguments[4], NULL),
                          strtod(arguments[5], NULL)};
        prepare(&mesh, eye, strtod(arguments[6], NULL));
        const double seconds = median_seconds(&mesh, frames);
        done = drew_something(&gl) && printf("%.3f\n", seconds * 1000) > 0;
    }
    if (!done) {
        (void)fputs("frame-opengl: OpenGL drew nothing\n", stderr);
    }
    opengl_close(&gl);
    mesh_free(&mesh);
    return done ? 0 : 1;
}
