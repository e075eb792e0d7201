#include "render/material.h"

static const Material *material_of(const Mesh *mesh, const uint32_t *materials, uint32_t item)
{
    return materials != NULL && materials[item] != MESH_NONE ? &mesh->materials[materials[item]]
                                                             : NULL;
}

static Rgba color_or(Rgba color, Rgba otherwise)
{
    return color.a != 0 ? color : otherwise;
}

static Rgba diffuse_color(const Mesh *mesh, const uint32_t *materials, uint32_t item)
{
    const Material *material = material_of(mesh, materials, item);
    return color_or(material != NULL ? material->color : (Rgba){0}, MATERIAL_DEFAULT_COLOR);
}

static uint8_t mix_bytes(uint8_t a, uint8_t b, uint8_t c, Float3 weights)
{
    return (uint8_t)((float)a * weights.x + (float)b * weights.y + (float)c * weights.z + 0.5F);
}

/* `otherwise` stands in for each vertex that has no colour. */
static Rgba vertex_color(const Mesh *mesh, Triangle vertices, Float3 weights, Rgba otherwise)
{
    if (mesh->vertex_colors == NULL) {
        return otherwise;
    }
    const Rgba a = color_or(mesh->vertex_colors[vertices.corner[0]], otherwise);
    const Rgba b = color_or(mesh->vertex_colors[vertices.corner[1]], otherwise);
    const Rgba c = color_or(mesh->vertex_colors[vertices.corner[2]], otherwise);
    return (Rgba){mix_bytes(a.r, b.r, c.r, weights), mix_bytes(a.g, b.g, c.g, weights),
                  mix_bytes(a.b, b.b, c.b, weights), 255};
}

uint32_t material_texture(const Mesh *mesh, uint32_t triangle, TexCoord corners[3])
{
    const Material *material = material_of(mesh, mesh->triangle_materials, triangle);
    if (material == NULL || material->texture == MESH_NONE || mesh->texcoord_count == 0) {
        return MESH_NONE;
    }
    const Triangle *indices =
        mesh->texcoord_corners != NULL ? mesh->texcoord_corners : mesh->triangles;
    for (size_t i = 0; i < 3; i++) {
        if (indices[triangle].corner[i] == MESH_NONE) {
            return MESH_NONE;
        }
        corners[i] = mesh->texcoords[indices[triangle].corner[i]];
    }
    return material->texture;
}

static uint8_t multiply_bytes(uint8_t a, uint8_t b)
{
    return (uint8_t)((a * b + 127U) / 255);
}

static Rgba triangle_color(const Mesh *mesh, const Mipmap *mipmaps, const Fragments *batch,
                           size_t lane)
{
    const uint32_t triangle = batch->item[lane];
    const Float3 weights = vectors_get(&batch->weights, lane);
    TexCoord corners[3];
    const uint32_t texture =
        mesh->texture_count > 0 ? material_texture(mesh, triangle, corners) : MESH_NONE;
    if (texture != MESH_NONE) {
        const Rgba texel =
            mipmap_filter(&mipmaps[texture], texcoord_mix(corners, weights),
                          texcoord_mix(corners, vectors_get(&batch->weights_right, lane)),
                          texcoord_mix(corners, vectors_get(&batch->weights_below, lane)));
        const Rgba tint = color_or(mesh->materials[mesh->triangle_materials[triangle]].color,
                                   (Rgba){255, 255, 255, 255});
        return (Rgba){multiply_bytes(texel.r, tint.r), multiply_bytes(texel.g, tint.g),
                      multiply_bytes(texel.b, tint.b), 255};
    }
    if (mesh->triangle_colors != NULL && mesh->triangle_colors[triangle].a != 0) {
        return mesh->triangle_colors[triangle];
    }
    return vertex_color(mesh, mesh->triangles[triangle], weights,
                        diffuse_color(mesh, mesh->triangle_materials, triangle));
}

static Rgba line_color(const Mesh *mesh, uint32_t line, Float3 weights)
{
    const uint32_t *ends = mesh->lines[line].end;
    return vertex_color(mesh, (Triangle){{ends[0], ends[1], ends[1]}}, weights,
                        diffuse_color(mesh, mesh->line_materials, line));
}

static Rgba point_color(const Mesh *mesh, uint32_t point)
{
    const Rgba diffuse = diffuse_color(mesh, mesh->point_materials, point);
    return mesh->vertex_colors != NULL
               ? color_or(mesh->vertex_colors[mesh_point_vertex(mesh, point)], diffuse)
               : diffuse;
}

void material_color(const Mesh *mesh, const Mipmap *mipmaps, Fragments *batch)
{
    if (mesh->material_count == 0 && mesh->vertex_colors == NULL && mesh->triangle_colors == NULL) {
        for (size_t i = 0; i < BATCH_SIZE; i++) {
            batch->color[i] = MATERIAL_DEFAULT_COLOR;
        }
        return;
    }
    for (size_t i = 0; i < batch->count; i++) {
        if (batch->kind == PRIMITIVE_TRIANGLE) {
            batch->color[i] = triangle_color(mesh, mipmaps, batch, i);
        } else if (batch->kind == PRIMITIVE_LINE) {
            batch->color[i] = line_color(mesh, batch->item[i], vectors_get(&batch->weights, i));
        } else {
            batch->color[i] = point_color(mesh, batch->item[i]);
        }
    }
}
