#include "render/visibility.h"

#include "base/memory.h"
#include "mesh/spacing.h"
#include "render/stream.h"
#include "render/sweep.h"

/* Clusters pay off only on a mesh of some size, and only if they save more than its lines and
 * points cost, which each band of a sweep goes through. */
enum { TRIANGLES_PER_OTHER = 16 };

struct Visibility {
    const Mesh *mesh;
    Pool *pool;
    Loops loops;
    double point_spacing;
    size_t pictures; /* finished so far */
    Stream stream;
    Sweep *sweep;
};

Visibility *visibility_create(const Mesh *mesh, Pool *pool)
{
    Visibility *visibility = memory_array(1, sizeof *visibility);
    if (visibility != NULL) {
        *visibility = (Visibility){.mesh = mesh,
                                   .pool = pool,
                                   .loops = loops_choose(),
                                   .point_spacing = spacing_of_points(mesh)};
    }
    return visibility;
}

void visibility_destroy(Visibility *visibility)
{
    if (visibility != NULL) {
        stream_free(&visibility->stream);
        sweep_destroy(visibility->sweep);
        free(visibility);
    }
}

/* Without the memory for clusters, streaming simply goes on. */
void visibility_prepare(Visibility *visibility, Interrupt interrupt)
{
    const Mesh *mesh = visibility->mesh;
    if (visibility->sweep == NULL && mesh->triangle_count >= VISIBILITY_FEWEST_TO_SWEEP &&
        mesh->triangle_count / TRIANGLES_PER_OTHER >= mesh->line_count + mesh->point_count) {
        stream_free(&visibility->stream);
        visibility->sweep = sweep_create(mesh, visibility->pool, interrupt);
    }
}

static Pass make_pass(const Visibility *visibility, const Scene *scene, ZBuffer *zbuffer,
                      Interrupt interrupt)
{
    return (Pass){.pipeline =
                      pipeline_for_scene(visibility->mesh, scene, visibility->point_spacing),
                  .loops = visibility->loops,
                  .pool = visibility->pool,
                  .zbuffer = zbuffer,
                  .interrupt = interrupt};
}

RenderResult visibility_draw(Visibility *visibility, const Scene *scene, ZBuffer *zbuffer)
{
    if (!zbuffer_resize(zbuffer, scene->width, scene->height)) {
        return RENDER_NO_MEMORY;
    }
    if (visibility->pictures == VISIBILITY_STREAMED_PICTURES) {
        visibility_prepare(visibility, scene->interrupt);
    }
    Pass pass = make_pass(visibility, scene, zbuffer, scene->interrupt);
    if (visibility->sweep != NULL) {
        sweep_draw(visibility->sweep, &pass);
    } else if (!stream_draw(&visibility->stream, &pass)) {
        return RENDER_NO_MEMORY;
    }
    visibility->pictures += !pass.interrupted;
    return pass.interrupted ? RENDER_INTERRUPTED : RENDER_DONE;
}

TriangleCounts visibility_count(Visibility *visibility, const Scene *scene)
{
    Pass pass = make_pass(visibility, scene, NULL, (Interrupt){0});
    return stream_count(&visibility->stream, &pass);
}
