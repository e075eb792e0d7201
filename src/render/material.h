/* The second stage of shading: the surface's own colour. The first that a primitive has counts:
 * its texture times Kd, its face's colour, its vertices' colours, Kd, the default. */
#ifndef TTYMESH_RENDER_MATERIAL_H
#define TTYMESH_RENDER_MATERIAL_H

#include "render/fragments.h"
#include "render/mipmap.h"

/* Fills in the batch's colours from its weights. There is a mipmap for each texture of the mesh. */
void material_color(const Mesh *mesh, const Mipmap *mipmaps, Fragments *batch);

/* `materials` is one of the mesh's optional arrays. NULL if the item has none. */
static inline const Material *material_of(const Mesh *mesh, const uint32_t *materials,
                                          uint32_t item)
{
    return materials != NULL && materials[item] != MESH_NONE ? &mesh->materials[materials[item]]
                                                             : NULL;
}

/* The triangle's material and the texture coordinates of its corners. NULL, with those untouched,
 * unless it has both a texture and coordinates. */
static inline const Material *material_with_texture(const Mesh *mesh, uint32_t triangle, Float3 *u,
                                                    Float3 *v)
{
    const Material *material = material_of(mesh, mesh->triangle_materials, triangle);
    if (material == NULL || material->texture == MESH_NONE || mesh->texcoord_count == 0) {
        return NULL;
    }
    const uint32_t *corner =
        (mesh->texcoord_corners != NULL ? mesh->texcoord_corners : mesh->triangles)[triangle]
            .corner;
    if (corner[0] == MESH_NONE || corner[1] == MESH_NONE || corner[2] == MESH_NONE) {
        return NULL;
    }
    const TexCoord *at = mesh->texcoords;
    *u = (Float3){at[corner[0]].u, at[corner[1]].u, at[corner[2]].u};
    *v = (Float3){at[corner[0]].v, at[corner[1]].v, at[corner[2]].v};
    return material;
}

#endif
