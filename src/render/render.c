#include "render/render.h"

#include "base/clock.h"
#include "base/memory.h"
#include "render/shade.h"
#include "render/visibility.h"

struct Renderer {
    Visibility *visibility;
    Shader *shader;
};

Renderer *renderer_create(const Mesh *mesh, Pool *pool)
{
    Renderer *renderer = memory_array(1, sizeof *renderer);
    if (renderer == NULL) {
        return NULL;
    }
    *renderer = (Renderer){visibility_create(mesh, pool), shader_create(mesh, pool)};
    if (renderer->visibility == NULL || renderer->shader == NULL) {
        renderer_destroy(renderer);
        return NULL;
    }
    return renderer;
}

void renderer_destroy(Renderer *renderer)
{
    if (renderer != NULL) {
        visibility_destroy(renderer->visibility);
        shader_destroy(renderer->shader);
        free(renderer);
    }
}

void renderer_prepare(Renderer *renderer, Interrupt interrupt)
{
    visibility_prepare(renderer->visibility, interrupt);
}

RenderResult renderer_draw(Renderer *renderer, const Scene *scene, Frame *frame)
{
    const double start = clock_now();
    RenderResult result = visibility_draw(renderer->visibility, scene, &frame->zbuffer);
    const double visible = clock_now();
    if (result == RENDER_DONE) {
        result = shader_paint(renderer->shader, scene, frame);
    }
    frame->visibility_seconds = visible - start;
    frame->shading_seconds = clock_now() - visible;
    return result;
}

TriangleCounts renderer_count(Renderer *renderer, const Scene *scene)
{
    return visibility_count(renderer->visibility, scene);
}

void frame_free(Frame *frame)
{
    zbuffer_free(&frame->zbuffer);
    image_free(&frame->image);
}
