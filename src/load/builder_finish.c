/* From the builder's columns to a valid mesh. */
#include "load/builder.h"

#include "load/fans.h"
#include "load/origin.h"
#include "load/repair.h"
#include "load/survey.h"

static void hand_over(Builder *builder, Mesh *mesh)
{
    const bool is_cloud = builder_element_count(builder) == 0;
    *mesh = (Mesh){.origin = builder->origin,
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

/* Repair can take away the last triangle, and with it the only use of some columns. */
static bool repair(Builder *builder)
{
    return repair_shape(builder) &&
           (repair_attributes(builder) || reader_no_memory(builder->reader));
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
    origin_choose(builder);
    Survey survey = survey_take(builder);
    if (!survey.sound && repair(builder)) {
        survey = survey_take(builder);
    }
    if (reader_failed(reader) || !fans_triangulate(builder)) {
        return false;
    }
    hand_over(builder, mesh);
    mesh->bounds =
        (Box){vec3_add(mesh->origin, survey.bounds.min), vec3_add(mesh->origin, survey.bounds.max)};
    origin_recenter(mesh);
    return true;
}
