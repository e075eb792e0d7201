/* The elements that refer to vertices: faces, triangle strips and edges; and their materials. */
#include "load/ply.h"

#include "base/scalar.h"

/* Out of any mesh's range, so that the builder drops what uses it. */
#define NO_SUCH_VERTEX ((uint32_t)INT32_MAX)

static uint32_t to_index(double value)
{
    return value >= 0 && value < NO_SUCH_VERTEX ? (uint32_t)value : NO_SUCH_VERTEX;
}

/* The vertices stand in a list, or else in properties of their own. */
static size_t corner_count(const PlyRun *run)
{
    if (ply_has(run->element, PLY_INDEX_LIST)) {
        return run->fields[PLY_INDEX_LIST].length;
    }
    size_t count = 0;
    while (count < 3 && ply_has(run->element, (PlyRole)(PLY_VERTEX_1 + count))) {
        count++;
    }
    return count;
}

static Corner corner_at(const PlyRun *run, size_t row, size_t corner)
{
    const double vertex = ply_has(run->element, PLY_INDEX_LIST)
                              ? ply_run_value(run, PLY_INDEX_LIST, row, corner)
                              : ply_run_value(run, (PlyRole)(PLY_VERTEX_1 + corner), row, 0);
    return (Corner){to_index(vertex), MESH_NONE, MESH_NONE};
}

static uint32_t face_material(const Ply *ply, const PlyRun *run, size_t row)
{
    const bool is_textured =
        ply->is_textured &&
        (ply->uses_vertex_texcoords ||
         (ply_has(run->element, PLY_TEXCOORD_LIST) && run->fields[PLY_TEXCOORD_LIST].length > 0));
    const PlyRole role = is_textured ? PLY_TEXTURE : PLY_MATERIAL;
    const size_t count = is_textured ? ply->texture_materials : ply->declared_materials;
    const uint32_t index =
        ply_has(run->element, role) ? to_index(ply_run_value(run, role, row, 0)) : 0;
    if (index >= count) {
        return MESH_NONE;
    }
    return is_textured ? index : index + (uint32_t)ply->texture_materials;
}

static bool add_texcoords(Ply *ply, const PlyRun *run, size_t row, Corner *corners, size_t count)
{
    if (!ply->is_textured || !ply_has(run->element, PLY_TEXCOORD_LIST) ||
        run->fields[PLY_TEXCOORD_LIST].length < 2 * count) {
        return true;
    }
    for (size_t i = 0; i < count; i++) {
        corners[i].texcoord = (uint32_t)ply->builder->texcoords.count;
        if (!builder_add_texcoord(ply->builder, ply_run_value(run, PLY_TEXCOORD_LIST, row, 2 * i),
                                  ply_run_value(run, PLY_TEXCOORD_LIST, row, 2 * i + 1))) {
            return false;
        }
    }
    return true;
}

static bool take_face(Ply *ply, const PlyRun *run, size_t row, size_t count)
{
    Corner *corners = column_put(&ply->corners, 0, count);
    if (corners == NULL) {
        return reader_no_memory(ply->reader);
    }
    for (size_t i = 0; i < count; i++) {
        corners[i] = corner_at(run, row, i);
    }
    ply->builder->brush.material = face_material(ply, run, row);
    return add_texcoords(ply, run, row, corners, count) &&
           builder_add_face(ply->builder, corners, count, ply_run_line(run, row));
}

/* What nearly every large file holds: bare triangles, stored as we store them. */
static bool are_plain_triangles(const Ply *ply, const PlyRun *run)
{
    const PlyField *list = &run->fields[PLY_INDEX_LIST];
    return ply_has(run->element, PLY_INDEX_LIST) && list->length == 3 &&
           (list->type == PLY_INT32 || list->type == PLY_UINT32) && !ply->is_textured &&
           ply->declared_materials == 0 && !ply_has_colors(run->element);
}

static bool take_plain_triangles(Ply *ply, const PlyRun *run)
{
    const PlyRun rows = *run;
    const char *at = ply_run_at(run, PLY_INDEX_LIST, 0);
    ply->builder->brush = (Brush){.material = MESH_NONE};
    Triangle *triangles = builder_add_triangles(ply->builder, rows.row_count);
    if (triangles == NULL) {
        return false;
    }
    for (size_t row = 0; row < rows.row_count; row++, at += rows.row_size) {
        for (size_t i = 0; i < 3; i++) {
            const uint32_t vertex = bytes_uint32(at + 4 * i, rows.order);
            triangles[row].corner[i] = vertex < NO_SUCH_VERTEX ? vertex : NO_SUCH_VERTEX;
        }
    }
    return true;
}

bool ply_take_faces(Ply *ply, const PlyRun *run)
{
    if (are_plain_triangles(ply, run)) {
        return take_plain_triangles(ply, run);
    }
    const size_t count = corner_count(run);
    if (count == 0) {
        reader_warn_at(ply->reader, (Place){ply->reader->name, run->line}, run->row_count,
                       "dropped a face without vertices");
        return true;
    }
    Rgba colors[PLY_RUN_MOST_ROWS];
    const bool has_colors = ply_has_colors(run->element);
    if (has_colors) {
        ply_read_colors(run, &ply->face_white, &ply->builder->triangle_colors, colors);
    }
    for (size_t row = 0; row < run->row_count; row++) {
        ply->builder->brush.color = has_colors ? colors[row] : (Rgba){0};
        if (!take_face(ply, run, row, count)) {
            return false;
        }
    }
    return true;
}

/* Every second triangle is turned round, so that all face one way. A negative index starts a new
 * strip; so does a repeated one, in effect, since triangles without area are left out. */
static bool take_strip(Ply *ply, const PlyRun *run, size_t row)
{
    Corner last[2] = {{0}};
    size_t length = 0;
    for (size_t i = 0; i < run->fields[PLY_INDEX_LIST].length; i++) {
        const double value = ply_run_value(run, PLY_INDEX_LIST, row, i);
        if (value < 0 || value == UINT32_MAX) {
            length = 0;
            continue;
        }
        const Corner corners[3] = {last[0], last[1], {to_index(value), MESH_NONE, MESH_NONE}};
        const bool is_triangle = length >= 2 && last[0].vertex != last[1].vertex &&
                                 last[0].vertex != corners[2].vertex &&
                                 last[1].vertex != corners[2].vertex;
        if (is_triangle && !builder_add_face(ply->builder, corners, 3, ply_run_line(run, row))) {
            return false;
        }
        last[length++ % 2] = corners[2];
    }
    return true;
}

bool ply_take_strips(Ply *ply, const PlyRun *run)
{
    for (size_t row = 0; row < run->row_count && ply_has(run->element, PLY_INDEX_LIST); row++) {
        ply->builder->brush = (Brush){.material = face_material(ply, run, row)};
        if (!take_strip(ply, run, row)) {
            return false;
        }
    }
    return true;
}

/* A line has no colour but its material's. Neighbours of one colour share theirs. */
static bool paint_edge(Ply *ply, Rgba color)
{
    Builder *builder = ply->builder;
    const Material *materials = builder->materials.items;
    const size_t count = builder->materials.count;
    if ((builder->brush.material == MESH_NONE ||
         memcmp(&materials[count - 1].color, &color, sizeof color) != 0) &&
        !builder_add_material(builder, (Material){color, MESH_NONE})) {
        return false;
    }
    builder->brush.material = (uint32_t)builder->materials.count - 1;
    return true;
}

bool ply_take_edges(Ply *ply, const PlyRun *run)
{
    Rgba colors[PLY_RUN_MOST_ROWS];
    /* Their materials must not take the places of those that faces refer to. */
    const bool has_colors =
        ply_has_colors(run->element) &&
        ply->builder->materials.count >= ply->texture_materials + ply->declared_materials;
    if (has_colors) {
        ply_read_colors(run, &ply->material_white, NULL, colors);
    }
    ply->builder->brush = (Brush){.material = MESH_NONE};
    const size_t count = corner_count(run);
    for (size_t row = 0; row < run->row_count; row++) {
        if (has_colors && !paint_edge(ply, colors[row])) {
            return false;
        }
        for (size_t i = 1; i < count; i++) {
            const Corner ends[2] = {corner_at(run, row, i - 1), corner_at(run, row, i)};
            if (!builder_add_face(ply->builder, ends, 2, ply_run_line(run, row))) {
                return false;
            }
        }
    }
    return true;
}

bool ply_take_materials(Ply *ply, const PlyRun *run)
{
    if (!ply_has_colors(run->element)) {
        return true;
    }
    Rgba colors[PLY_RUN_MOST_ROWS];
    ply_read_colors(run, &ply->material_white, NULL, colors);
    for (size_t row = 0; row < run->row_count; row++) {
        if (!builder_add_material(ply->builder, (Material){colors[row], MESH_NONE})) {
            return false;
        }
    }
    return true;
}
