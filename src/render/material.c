#include "render/material.h"

#include "mesh/float3.h"
#include "render/filter.h"
#include "render/twin.h"

/* Unglazed clay: light enough for a black background, and with colour enough for a white one. */
static const Rgba CLAY = {226, 204, 174, 255};

/* For lines and points that may lie on the clay. */
static const Rgba MARKER = {24, 104, 232, 255};

static Rgba color_or(Rgba color, Rgba otherwise)
{
    return color.a != 0 ? color : otherwise;
}

static void use_materials(const Mesh *mesh, Fragments *batch)
{
    const uint32_t *const materials[PRIMITIVE_KINDS] = {
        mesh->triangle_materials, mesh->line_materials, mesh->point_materials};
    const Rgba plain =
        batch->kind != PRIMITIVE_TRIANGLE && mesh->triangle_count > 0 ? MARKER : CLAY;
    for (size_t i = 0; i < BATCH_SIZE; i++) {
        memcpy(&batch->color[i], &plain, sizeof plain);
    }
    for (size_t i = 0; materials[batch->kind] != NULL && i < batch->count; i++) {
        const Material *material = material_of(mesh, materials[batch->kind], batch->item[i]);
        if (material != NULL && material->color.a != 0) {
            batch->color[i] = material->color;
        }
    }
}

/* Those that the batch's weights refer to. */
static Triangle vertices_of(const Mesh *mesh, PrimitiveKind kind, uint32_t item)
{
    if (kind == PRIMITIVE_TRIANGLE) {
        return mesh->triangles[item];
    }
    if (kind == PRIMITIVE_LINE) {
        const uint32_t *ends = mesh->lines[item].end;
        return (Triangle){{ends[0], ends[1], ends[1]}};
    }
    const uint32_t vertex = mesh_point_vertex(mesh, item);
    return (Triangle){{vertex, vertex, vertex}};
}

static inline Float3 weigh_color(const Rgba *color, const Rgba *otherwise, float weight)
{
    const Channels given = channels_of(color);
    const float share = given.alpha != 0 ? weight : 0;
    return float3_add(float3_scale(given.color, share),
                      float3_scale(channels_of(otherwise).color, weight - share));
}

static void use_vertex_colors(const Mesh *mesh, Fragments *batch)
{
    Rgba corners[3][BATCH_SIZE];
    for (size_t i = 0; i < BATCH_SIZE; i++) {
        const Triangle vertices = vertices_of(mesh, batch->kind, batch->item[i]);
        corners[0][i] = mesh->vertex_colors[vertices.corner[0]];
        corners[1][i] = mesh->vertex_colors[vertices.corner[1]];
        corners[2][i] = mesh->vertex_colors[vertices.corner[2]];
    }
    for (size_t i = 0; i < BATCH_SIZE; i++) {
        const Float3 a = weigh_color(&corners[0][i], &batch->color[i], batch->weights.x[i]);
        const Float3 b = weigh_color(&corners[1][i], &batch->color[i], batch->weights.y[i]);
        const Float3 c = weigh_color(&corners[2][i], &batch->color[i], batch->weights.z[i]);
        channels_store(&batch->color[i], float3_add(float3_add(a, b), c));
    }
}

AVX2_TWIN static void use_vertex_colors_avx2(const Mesh *mesh, Fragments *batch)
{
    use_vertex_colors(mesh, batch);
}

static void use_face_colors(const Mesh *mesh, Fragments *batch)
{
    for (size_t i = 0; i < batch->count; i++) {
        batch->color[i] = color_or(mesh->triangle_colors[batch->item[i]], batch->color[i]);
    }
}

static uint8_t multiply_bytes(uint8_t a, uint8_t b)
{
    return (uint8_t)((a * b + 127U) / 255);
}

/* Lanes without a texture go through the filter too, with the first mipmap and to no effect. */
static void use_textures(const Mesh *mesh, const Mipmap *mipmaps, Fragments *batch)
{
    Mapping mapping;
    const Material *materials[BATCH_SIZE];
    bool is_any_textured = false;
    for (size_t i = 0; i < BATCH_SIZE; i++) {
        Float3 u = {0};
        Float3 v = {0};
        materials[i] = material_with_texture(mesh, batch->item[i], &u, &v);
        mapping.mipmap[i] = &mipmaps[materials[i] != NULL ? materials[i]->texture : 0];
        vectors_set(&mapping.u, i, u);
        vectors_set(&mapping.v, i, v);
        is_any_textured |= materials[i] != NULL;
    }
    if (!is_any_textured) {
        return;
    }
    Rgba texels[BATCH_SIZE];
    filter_trilinear(&mapping, batch, texels);
    for (size_t i = 0; i < batch->count; i++) {
        if (materials[i] != NULL && materials[i]->color.a == 0) {
            batch->color[i] = texels[i];
        } else if (materials[i] != NULL) {
            const Rgba kd = materials[i]->color;
            batch->color[i] =
                (Rgba){multiply_bytes(texels[i].r, kd.r), multiply_bytes(texels[i].g, kd.g),
                       multiply_bytes(texels[i].b, kd.b), 255};
        }
    }
}

void material_color(const Mesh *mesh, const Mipmap *mipmaps, Fragments *batch)
{
    use_materials(mesh, batch);
    if (mesh->vertex_colors != NULL) {
        (batch->has_avx2 ? use_vertex_colors_avx2 : use_vertex_colors)(mesh, batch);
    }
    if (batch->kind == PRIMITIVE_TRIANGLE && mesh->triangle_colors != NULL) {
        use_face_colors(mesh, batch);
    }
    if (batch->kind == PRIMITIVE_TRIANGLE && mesh->texture_count > 0) {
        use_textures(mesh, mipmaps, batch);
    }
}
