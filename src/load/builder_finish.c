/* From the builder's columns to a valid mesh. */
#include "load/builder.h"

#include "load/fans.h"
#include "load/repair.h"
#include "load/survey.h"

static void hand_over(Builder *builder, Mesh *mesh)
{
    const bool is_cloud = builder_element_count(builder) == 0;
    *mesh = (Mesh){.origin = builder->origin.place,
                   .up = builder->up,
                   .vertex_count = builder->positions.count,
                   .triangle_count = builder->triangles.count,
                   .normal_count = builder->normals.count,
                   .texcoord_count = builder->texcoords.count,
                   .line_count = builder->lines.count,
                   .point_count = is_cloud ? builder->positions.count : builder->points.count,
                   .material_count = builder->materials.count,
                   .texture_count = builder->textures.count};
    mesh->positions = column_release(&builder->positions);
    mesh->vertex_colors = column_release(&builder->vertex_colors);
    mesh->triangles = column_release(&builder->triangles);
    mesh->triangle_materials = column_release(&builder->triangle_materials);
    mesh->triangle_colors = column_release(&builder->triangle_colors);
    mesh->smoothing_groups = column_release(&builder->smoothing_groups);
    mesh->diagonals = column_release(&builder->diagonals);
    mesh->normals = column_release(&builder->normals);
    mesh->normal_corners = column_release(&builder->normal_corners);
    mesh->texcoords = column_release(&builder->texcoords);
    mesh->texcoord_corners = column_release(&builder->texcoord_corners);
    mesh->lines = column_release(&builder->lines);
    mesh->line_materials = column_release(&builder->line_materials);
    mesh->points = column_release(&builder->points);
    mesh->point_materials = column_release(&builder->point_materials);
    mesh->materials = column_release(&builder->materials);
    mesh->textures = column_release(&builder->textures);
}

/* Repairs what needs it, and brings the origin close. Returns the bounds, measured from there. */
static Box settle(Builder *builder)
{
    enum { MOST_MOVES = 3 }; /* each gains up to 24 bits, and a double has 53 */
    Origin *origin = &builder->origin;
    origin_choose(origin, builder->positions.items, builder->positions.count);
    for (int moves = 0;; moves++) {
        Survey survey = survey_take(builder);
        if (!survey.sound && !reader_failed(builder->reader) && repair_shape(builder)) {
            survey = survey_take(builder);
        }
        if (reader_failed(builder->reader) || moves == MOST_MOVES ||
            !origin_recenter(origin, builder->positions.items, builder->positions.count,
                             survey.bounds)) {
            return survey.bounds;
        }
    }
}

bool builder_finish(Builder *builder, Mesh *mesh)
{
    Reader *reader = builder->reader;
    if (builder->positions.count == 0 && builder_element_count(builder) == 0) {
        return reader_fail(reader, 0, "the file holds no geometry");
    }
    if (builder_element_count(builder) > MESH_MOST_ITEMS) {
        return builder_refuse_size(builder);
    }
    if (!repair_attributes(builder)) {
        return reader_no_memory(reader);
    }
    const Box bounds = settle(builder);
    if (reader_failed(reader) || !fans_triangulate(builder)) {
        return false;
    }
    hand_over(builder, mesh);
    mesh->bounds = (Box){vec3_add(mesh->origin, bounds.min), vec3_add(mesh->origin, bounds.max)};
    return true;
}
