/* The second stage of shading: the surface's own colour. The first that a primitive has counts:
 * its texture times Kd, its face's colour, its vertices' colours, Kd, the default. */
#ifndef TTYMESH_RENDER_MATERIAL_H
#define TTYMESH_RENDER_MATERIAL_H

#include "render/fragments.h"
#include "render/mipmap.h"

/* Unglazed clay: light enough for a black background, and with colour enough for a white one. */
#define MATERIAL_DEFAULT_COLOR ((Rgba){226, 204, 174, 255})

/* Fills in the batch's colours from its weights. There is a mipmap for each texture of the mesh. */
void material_color(const Mesh *mesh, const Mipmap *mipmaps, Fragments *batch);

/* The triangle's texture and the coordinates of its corners; MESH_NONE if it lacks either. */
uint32_t material_texture(const Mesh *mesh, uint32_t triangle, TexCoord corners[3]);

static inline TexCoord texcoord_mix(const TexCoord corners[3], Float3 weights)
{
    return (TexCoord){
        corners[0].u * weights.x + corners[1].u * weights.y + corners[2].u * weights.z,
        corners[0].v * weights.x + corners[1].v * weights.y + corners[2].v * weights.z};
}

#endif
