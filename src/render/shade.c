#include "render/shade.h"

#include "base/cpu.h"
#include "base/memory.h"
#include "base/scalar.h"
#include "mesh/winding.h"
#include "render/paint.h"
#include "render/wire.h"

/* Up to this many triangles, whatever might improve a picture is found without asking. */
enum { MODEST_MESH = 100000 };

struct Shader {
    const Mesh *mesh;
    Pool *pool;
    bool has_avx2;
    Srgb srgb;

    /* Each of these is zero until a picture needs it. */
    Mipmap *mipmaps; /* one for each texture */
    Edges edges;
    PackedNormal *normals;
    bool *reversed;

    Relief relief;
    Wire wire;
};

Shader *shader_create(const Mesh *mesh, Pool *pool)
{
    Shader *shader = memory_zeroed(1, sizeof *shader);
    if (shader != NULL) {
        shader->mesh = mesh;
        shader->pool = pool;
        shader->has_avx2 = cpu_has_avx2();
        shader->relief.has_avx2 = shader->has_avx2;
        srgb_init(&shader->srgb);
    }
    return shader;
}

void shader_destroy(Shader *shader)
{
    if (shader == NULL) {
        return;
    }
    for (size_t i = 0; shader->mipmaps != NULL && i < shader->mesh->texture_count; i++) {
        mipmap_free(&shader->mipmaps[i]);
    }
    free(shader->mipmaps);
    free(shader->normals);
    free(shader->reversed);
    edges_free(&shader->edges);
    wire_free(&shader->wire);
    relief_free(&shader->relief);
    free(shader);
}

static bool make_mipmaps(Shader *shader)
{
    const Mesh *mesh = shader->mesh;
    if (shader->mipmaps == NULL) {
        shader->mipmaps = memory_zeroed(mesh->texture_count, sizeof(Mipmap));
    }
    for (size_t i = 0; shader->mipmaps != NULL && i < mesh->texture_count; i++) {
        Mipmap *mipmap = &shader->mipmaps[i];
        if (mipmap->levels == NULL &&
            !mipmap_create(mipmap, &mesh->textures[i].image, &shader->srgb, shader->pool)) {
            return false;
        }
    }
    return shader->mipmaps != NULL;
}

static bool make_edges(Shader *shader)
{
    return shader->edges.across != NULL || edges_find(&shader->edges, shader->mesh, shader->pool);
}

/* Whether a fair share of the triangles in view are over half a cell wide. Smaller facets look no
 * different from a smooth surface, and a large mesh is seldom seen from so close. */
static bool do_facets_show(const ZBuffer *zbuffer, const Scene *scene)
{
    const size_t wide = size_max((size_t)(scene->cell.width / 2), 2) + 1;
    const size_t row_step = size_max((size_t)scene->cell.height, 1);
    size_t runs = 0;
    size_t wide_runs = 0;
    for (size_t y = row_step / 2; y < zbuffer->height; y += row_step) {
        const ZSample *row = zbuffer->samples + y * zbuffer->width;
        size_t length = 0;
        for (size_t x = 0; x < zbuffer->width; x++) {
            const bool covered = row[x] != ZSAMPLE_EMPTY;
            const bool goes_on =
                x > 0 && zsample_primitive(row[x]) == zsample_primitive(row[x - 1]);
            length = goes_on ? length + 1 : 1;
            runs += covered && length == 1;
            wide_runs += covered && length == wide;
        }
    }
    return wide_runs > runs / 4;
}

static bool wants_smooth_normals(const Mesh *mesh, const Scene *scene, const ZBuffer *zbuffer)
{
    return (scene->shade == SHADE_LIT || scene->shade == SHADE_NORMAL) &&
           !scene_is_drawing(scene) && mesh->triangle_count > 0 &&
           (mesh->triangle_count <= MODEST_MESH || do_facets_show(zbuffer, scene));
}

static bool make_normals(Shader *shader)
{
    if (shader->normals == NULL) {
        shader->normals = normals_create(shader->mesh, &shader->edges, shader->pool);
    }
    return shader->normals != NULL;
}

static bool make_winding(Shader *shader)
{
    const bool mends = shader->mesh->triangle_count <= (size_t)10 * MODEST_MESH;
    if (shader->reversed == NULL && (!mends || make_edges(shader))) {
        shader->reversed = winding_find_reversed(shader->mesh, mends ? &shader->edges : NULL);
    }
    return shader->reversed != NULL;
}

static RenderResult draw_wire(Shader *shader, const Scene *scene, const ZBuffer *solid)
{
    const bool joined =
        trace_needs_edges(shader->mesh, scene) ||
        (scene_is_see_through(scene) && shader->mesh->triangle_count <= MODEST_MESH);
    if (joined && !make_edges(shader)) {
        return RENDER_NO_MEMORY;
    }
    const Tracer tracer = tracer_for_scene(shader->mesh, joined ? &shader->edges : NULL, scene,
                                           solid, &shader->relief);
    return wire_draw(&shader->wire, &tracer, shader->pool);
}

RenderResult shader_paint(Shader *shader, const Scene *scene, Frame *frame)
{
    const Mesh *mesh = shader->mesh;
    const bool smooth = wants_smooth_normals(mesh, scene, &frame->zbuffer);
    const bool opened = tint_looks_into_cut(scene, mesh);
    if (!image_resize(&frame->image, scene->width, scene->height) ||
        (scene_shows_colors(scene) && !make_mipmaps(shader)) || (smooth && !make_normals(shader)) ||
        (opened && !make_winding(shader)) ||
        !relief_survey(&shader->relief, &frame->zbuffer, scene, shader->pool)) {
        return RENDER_NO_MEMORY;
    }

    const bool wired = wire_applies(mesh, scene);
    const RenderResult result = wired ? draw_wire(shader, scene, &frame->zbuffer) : RENDER_DONE;
    if (result != RENDER_DONE) {
        return result;
    }
    const bool only_lines = wired && scene->style != STYLE_EDGES;
    const ZBuffer *zbuffer = only_lines ? &shader->wire.zbuffer : &frame->zbuffer;
    const double solid_count = fmax(shader->relief.count, 1);
    if (only_lines && !relief_survey(&shader->relief, zbuffer, scene, shader->pool)) {
        return RENDER_NO_MEMORY;
    }

    const Light for_lines = light_for_lines(scene, &shader->srgb);
    const Light for_others =
        only_lines ? light_for_wire(scene, &shader->srgb, shader->relief.count / solid_count)
                   : light_for_surfaces(scene, &shader->srgb);
    const Painting painting = {
        .mesh = mesh,
        .scene = scene,
        .zbuffer = zbuffer,
        .relief = &shader->relief,
        .surface = surface_for_scene(mesh, scene, smooth ? shader->normals : NULL, &shader->relief),
        .mipmaps = shader->mipmaps,
        .has_avx2 = shader->has_avx2,
        .lights = {[PRIMITIVE_TRIANGLE] = for_others,
                   [PRIMITIVE_LINE] = for_lines,
                   [PRIMITIVE_POINT] = for_others},
        .tint = tint_for_scene(scene, zbuffer, opened ? shader->reversed : NULL,
                               wired ? shader->wire.ink : NULL)};
    return paint_image(&painting, &frame->image, shader->pool) ? RENDER_DONE : RENDER_INTERRUPTED;
}
