#include "load/builder.h"

#include "base/memory.h"
#include "load/fans.h"

#define COLUMN_OF_INDICES(type) ((Column){.item_size = sizeof(type), .blank = 0xFF})

void builder_start(Builder *builder, Reader *reader)
{
    *builder = (Builder){.reader = reader,
                         .up = {0, 1, 0},
                         .brush = {.material = MESH_NONE},
                         .positions = COLUMN_OF(Float3),
                         .vertex_colors = COLUMN_OF(Rgba),
                         .normals = COLUMN_OF(Float3),
                         .texcoords = COLUMN_OF(TexCoord),
                         .triangles = COLUMN_OF(Triangle),
                         .triangle_materials = COLUMN_OF_INDICES(uint32_t),
                         .triangle_colors = COLUMN_OF(Rgba),
                         .smoothing_groups = COLUMN_OF(uint32_t),
                         .diagonals = COLUMN_OF(uint8_t),
                         .normal_corners = COLUMN_OF_INDICES(Triangle),
                         .texcoord_corners = COLUMN_OF_INDICES(Triangle),
                         .lines = COLUMN_OF(Line),
                         .line_materials = COLUMN_OF_INDICES(uint32_t),
                         .points = COLUMN_OF(uint32_t),
                         .point_materials = COLUMN_OF_INDICES(uint32_t),
                         .materials = COLUMN_OF(Material),
                         .textures = COLUMN_OF(Texture),
                         .origin = origin_start(),
                         .forward_uses = COLUMN_OF(ForwardUse)};
}

void builder_free(Builder *builder)
{
    Texture *textures = builder->textures.items;
    for (size_t i = 0; i < builder->textures.count; i++) {
        image_free(&textures[i].image);
    }
    Column *const columns[] = {
        &builder->positions,       &builder->vertex_colors,    &builder->normals,
        &builder->texcoords,       &builder->triangles,        &builder->triangle_materials,
        &builder->triangle_colors, &builder->smoothing_groups, &builder->diagonals,
        &builder->normal_corners,  &builder->texcoord_corners, &builder->lines,
        &builder->line_materials,  &builder->points,           &builder->point_materials,
        &builder->materials,       &builder->textures,         &builder->origin.exact,
        &builder->forward_uses};
    for (size_t i = 0; i < COUNT_OF(columns); i++) {
        column_free(columns[i]);
    }
    finder_free(&builder->finder);
    names_free(&builder->texture_names);
}

void *builder_put(Builder *builder, Column *column, size_t first, size_t count)
{
    if (first > MESH_MOST_ITEMS || count > MESH_MOST_ITEMS - first) {
        builder_refuse_size(builder);
        return NULL;
    }
    void *room = column_put(column, first, count);
    if (room == NULL) {
        reader_no_memory(builder->reader);
    }
    return room;
}

bool builder_refuse_size(Builder *builder)
{
    return reader_fail(builder->reader, 0,
                       "the mesh is larger than the limit of %zu million vertices or triangles",
                       MESH_MOST_ITEMS / 1000000);
}

static void *append(Builder *builder, Column *column, size_t count)
{
    return builder_put(builder, column, column->count, count);
}

/* Sets `count` items from `first` on to the same four bytes. */
static bool fill(Builder *builder, Column *column, size_t first, size_t count, const void *value)
{
    uint32_t item = 0;
    memcpy(&item, value, sizeof item);
    char *room = builder_put(builder, column, first, count);
    for (size_t i = 0; room != NULL && i < count; i++) {
        memcpy(room + i * sizeof item, &item, sizeof item);
    }
    return room != NULL;
}

bool builder_add_vertices(Builder *builder, const Vec3 *positions, size_t count, size_t line)
{
    const size_t first = builder->positions.count;
    Float3 *room = append(builder, &builder->positions, count);
    if (room == NULL) {
        return false;
    }
    Origin *origin = &builder->origin;
    for (size_t i = 0; i < count; i++) {
        const Float3 position = room[i] = position_from(origin->place, positions[i]);
        if (position_is_within(position, origin->reach)) {
            continue;
        }
        if (!position_is_finite(position)) {
            const bool is_first = builder->first_nan_line == 0 && line > 0;
            builder->first_nan_line = is_first ? line + i : builder->first_nan_line;
        } else if (!origin_keep(origin, builder->positions.items, first + i, positions[i])) {
            return reader_no_memory(builder->reader);
        }
    }
    return true;
}

bool builder_add_vertex(Builder *builder, Vec3 position, size_t line)
{
    return builder_add_vertices(builder, &position, 1, line);
}

void builder_fix_origin(Builder *builder)
{
    origin_choose(&builder->origin, builder->positions.items, builder->positions.count);
    column_free(&builder->origin.exact);
}

Float3 *builder_add_floats(Builder *builder, size_t count)
{
    return append(builder, &builder->positions, count);
}

bool builder_color_vertex(Builder *builder, size_t vertex, Rgba color)
{
    return fill(builder, &builder->vertex_colors, vertex, 1, &color);
}

bool builder_add_normals(Builder *builder, const Vec3 *normals, size_t count)
{
    Float3 *room = append(builder, &builder->normals, count);
    for (size_t i = 0; room != NULL && i < count; i++) {
        room[i] = (Float3){(float)normals[i].x, (float)normals[i].y, (float)normals[i].z};
    }
    return room != NULL;
}

bool builder_add_texcoords(Builder *builder, const Vec3 *texcoords, size_t count)
{
    TexCoord *room = append(builder, &builder->texcoords, count);
    for (size_t i = 0; room != NULL && i < count; i++) {
        room[i] = (TexCoord){(float)texcoords[i].x, (float)texcoords[i].y};
    }
    return room != NULL;
}

static bool paint_material(Builder *builder, Column *materials, size_t first, size_t count)
{
    const uint32_t *material = &builder->brush.material;
    return *material == MESH_NONE || fill(builder, materials, first, count, material);
}

Triangle *builder_add_triangles(Builder *builder, size_t count)
{
    const Brush *brush = &builder->brush;
    const size_t first = builder->triangles.count;
    const bool painted =
        paint_material(builder, &builder->triangle_materials, first, count) &&
        (brush->color.a == 0 ||
         fill(builder, &builder->triangle_colors, first, count, &brush->color)) &&
        (!brush->has_smoothing_group ||
         fill(builder, &builder->smoothing_groups, first, count, &brush->smoothing_group));
    return painted ? append(builder, &builder->triangles, count) : NULL;
}

Triangle *builder_add_fans(Builder *builder, size_t count, size_t corners)
{
    const size_t blades = corners - 2;
    if (blades > 1) {
        uint8_t *diagonals =
            builder_put(builder, &builder->diagonals, builder->triangles.count, count * blades);
        if (diagonals == NULL) {
            return NULL;
        }
        for (size_t fan = 0; fan < count; fan++) {
            for (size_t i = 0; i < blades; i++) {
                *diagonals++ = (i > 0 ? FAN_CONTINUED : 0) | (i + 1 < blades ? FAN_CONTINUES : 0);
            }
        }
    }
    return builder_add_triangles(builder, count * blades);
}

static bool add_polygon(Builder *builder, const Corner *corners, size_t count)
{
    bool has_texcoords = false;
    bool has_normals = false;
    for (size_t i = 0; i < count; i++) {
        has_texcoords |= corners[i].texcoord != MESH_NONE;
        has_normals |= corners[i].normal != MESH_NONE;
    }
    const size_t first = builder->triangles.count;
    const size_t blades = count - 2;
    Triangle *vertices = builder_add_fans(builder, 1, count);
    Triangle *texcoords =
        has_texcoords ? builder_put(builder, &builder->texcoord_corners, first, blades) : NULL;
    Triangle *normals =
        has_normals ? builder_put(builder, &builder->normal_corners, first, blades) : NULL;
    for (size_t i = 0; i < blades && vertices != NULL; i++) {
        const Corner *a = &corners[0];
        const Corner *b = &corners[i + 1];
        const Corner *c = &corners[i + 2];
        vertices[i] = (Triangle){{a->vertex, b->vertex, c->vertex}};
        if (texcoords != NULL) {
            texcoords[i] = (Triangle){{a->texcoord, b->texcoord, c->texcoord}};
        }
        if (normals != NULL) {
            normals[i] = (Triangle){{a->normal, b->normal, c->normal}};
        }
    }
    return !reader_failed(builder->reader);
}

static bool add_line(Builder *builder, Line line)
{
    Line *room = append(builder, &builder->lines, 1);
    if (room == NULL) {
        return false;
    }
    *room = line;
    return paint_material(builder, &builder->line_materials, builder->lines.count - 1, 1);
}

static bool add_point(Builder *builder, uint32_t vertex)
{
    const size_t index = builder->points.count;
    return fill(builder, &builder->points, index, 1, &vertex) &&
           paint_material(builder, &builder->point_materials, index, 1);
}

/* Whether a vertex is missing is known only at the end; the first line that names a missing one is
 * sure to be among those that set a record. */
bool builder_note_use(Builder *builder, uint32_t vertex, size_t line)
{
    const ForwardUse *uses = builder->forward_uses.items;
    const size_t count = builder->forward_uses.count;
    if (line == 0 || vertex < builder->positions.count ||
        (count > 0 && vertex <= uses[count - 1].vertex)) {
        return true;
    }
    ForwardUse *use = append(builder, &builder->forward_uses, 1);
    if (use != NULL) {
        *use = (ForwardUse){vertex, line};
    }
    return use != NULL;
}

bool builder_add_face(Builder *builder, const Corner *corners, size_t count, size_t line)
{
    if (count > BUILDER_MOST_CORNERS) {
        return reader_fail(builder->reader, line, "a face has more than the limit of %d corners",
                           BUILDER_MOST_CORNERS);
    }
    uint32_t highest = 0;
    for (size_t i = 0; i < count; i++) {
        highest = corners[i].vertex > highest ? corners[i].vertex : highest;
    }
    if (!builder_note_use(builder, highest, line)) {
        return false;
    }
    switch (count) {
    case 0:
        return true;
    case 1:
        return add_point(builder, corners[0].vertex);
    case 2:
        return add_line(builder, (Line){{corners[0].vertex, corners[1].vertex}});
    default:
        return add_polygon(builder, corners, count);
    }
}

bool builder_add_material(Builder *builder, Material material)
{
    Material *room = append(builder, &builder->materials, 1);
    if (room != NULL) {
        *room = material;
    }
    return room != NULL;
}
