#include "mesh/mesh.h"

#include <stdlib.h>

void mesh_free(Mesh *mesh)
{
    free(mesh->positions);
    free(mesh->vertex_colors);
    free(mesh->triangles);
    free(mesh->triangle_materials);
    free(mesh->triangle_colors);
    free(mesh->smoothing_groups);
    free(mesh->diagonals);
    free(mesh->normals);
    free(mesh->normal_corners);
    free(mesh->texcoords);
    free(mesh->texcoord_corners);
    free(mesh->lines);
    free(mesh->line_materials);
    free(mesh->points);
    free(mesh->point_materials);
    free(mesh->materials);
    for (size_t i = 0; i < mesh->texture_count; i++) {
        image_free(&mesh->textures[i].image);
    }
    free(mesh->textures);
    *mesh = (Mesh){0};
}
