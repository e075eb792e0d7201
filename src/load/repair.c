#include "load/repair.h"

#include "base/memory.h"
#include "load/fans.h"
#include "load/origin.h"

enum { MOST_COLUMNS = 7 };

/* Columns with one item for each row of the first; a NULL ends them. */
typedef struct {
    Column *columns[MOST_COLUMNS + 1];
} Table;

static Table triangle_table(Builder *builder)
{
    return (Table){{&builder->triangles, &builder->triangle_materials, &builder->triangle_colors,
                    &builder->smoothing_groups, &builder->diagonals, &builder->normal_corners,
                    &builder->texcoord_corners}};
}

static Table line_table(Builder *builder)
{
    return (Table){{&builder->lines, &builder->line_materials}};
}

static Table point_table(Builder *builder)
{
    return (Table){{&builder->points, &builder->point_materials}};
}

static Table cloud_table(Builder *builder)
{
    return (Table){
        {&builder->positions, &builder->vertex_colors, &builder->normals, &builder->texcoords}};
}

static bool table_fit(Table table, size_t rows)
{
    for (Column **column = table.columns; *column != NULL; column++) {
        if (!column_fit(*column, rows)) {
            return false;
        }
    }
    return true;
}

static void table_move(const Table *table, size_t to, size_t from, size_t rows)
{
    for (Column *const *column = table->columns; *column != NULL && to != from; column++) {
        if ((*column)->count > 0) {
            memmove(column_at(*column, to), column_at(*column, from), rows * (*column)->item_size);
        }
    }
}

/* Nearly always true, so this only reads; and in groups of a fixed size, for which compilers make
 * vector code. */
static bool all_below(const uint32_t *indices, size_t count, uint32_t limit)
{
    enum { GROUP = 16 };
    uint32_t beyond = 0;
    for (; count >= GROUP; count -= GROUP, indices += GROUP) {
        for (size_t i = 0; i < GROUP; i++) {
            beyond |= indices[i] >= limit;
        }
    }
    for (size_t i = 0; i < count; i++) {
        beyond |= indices[i] >= limit;
    }
    return beyond == 0;
}

/* Returns whether any index is left. */
static bool blank_missing(const Column *column, size_t limit)
{
    if (all_below(column->items, column_words(column), (uint32_t)limit)) {
        return column->count > 0;
    }
    uint32_t *indices = column->items;
    bool any = false;
    for (size_t i = 0; i < column_words(column); i++) {
        any |= indices[i] < limit;
        indices[i] = indices[i] < limit ? indices[i] : MESH_NONE;
    }
    return any;
}

/* For normals and texture coordinates alike. */
static void repair_indexed(Column *values, Column *corners, size_t vertex_count)
{
    const bool used =
        corners->count > 0 ? blank_missing(corners, values->count) : values->count == vertex_count;
    if (!used) {
        column_free(values);
        column_free(corners);
    }
    float *numbers = values->items;
    const size_t count = column_words(values);
    for (size_t i = 0; i < count; i++) {
        if (!(fabsf(numbers[i]) <= LARGEST_COORDINATE)) {
            numbers[i] = 0;
        }
    }
}

bool repair_attributes(Builder *builder)
{
    if (!column_fit(&builder->vertex_colors, builder->positions.count) ||
        !table_fit(triangle_table(builder), builder->triangles.count) ||
        !table_fit(line_table(builder), builder->lines.count) ||
        !table_fit(point_table(builder), builder->points.count)) {
        return false;
    }
    repair_indexed(&builder->normals, &builder->normal_corners, builder->positions.count);
    repair_indexed(&builder->texcoords, &builder->texcoord_corners, builder->positions.count);
    blank_missing(&builder->triangle_materials, builder->materials.count);
    blank_missing(&builder->line_materials, builder->materials.count);
    blank_missing(&builder->point_materials, builder->materials.count);
    Material *materials = builder->materials.items;
    for (size_t i = 0; i < builder->materials.count; i++) {
        if (materials[i].texture >= builder->textures.count) {
            materials[i].texture = MESH_NONE;
        }
    }
    return true;
}

typedef enum { SOUND, NOT_FINITE, DANGLING } Condition;

static Condition condition_of(const Builder *builder, const uint32_t *vertices, size_t count)
{
    const Float3 *positions = builder->positions.items;
    Condition condition = SOUND;
    for (size_t i = 0; i < count; i++) {
        if (vertices[i] >= builder->positions.count) {
            return DANGLING;
        }
        if (!position_is_finite(positions[vertices[i]])) {
            condition = NOT_FINITE;
        }
    }
    return condition;
}

/* Keeps the sound faces, lines or points, and returns how many of the others were dangling. */
static size_t drop_elements(Builder *builder, Table table)
{
    const Column *elements = table.columns[0];
    const size_t corners = elements->item_size / sizeof(uint32_t);
    size_t kept = 0;
    size_t dangling = 0;
    for (size_t first = 0; first < elements->count;) {
        const size_t rows = elements == &builder->triangles ? fan_length(builder, first) : 1;
        const Condition condition =
            condition_of(builder, column_at(elements, first), rows * corners);
        if (condition == SOUND) {
            table_move(&table, kept, first, rows);
            kept += rows;
        }
        dangling += condition == DANGLING;
        first += rows;
    }
    table_fit(table, kept);
    return dangling;
}

/* In a point cloud such vertices go; elsewhere indices depend on them, so they become (0, 0, 0).
 * Returns how many there were. */
static size_t drop_vertices(Builder *builder, bool is_cloud)
{
    if (is_cloud) {
        builder_fix_origin(builder);
    }
    const Table table = cloud_table(builder);
    Float3 *positions = builder->positions.items;
    const size_t count = builder->positions.count;
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        if (!position_is_finite(positions[i])) {
            positions[i] = (Float3){0};
            continue;
        }
        if (is_cloud) {
            table_move(&table, kept, i, 1);
        }
        kept++;
    }
    if (is_cloud) {
        table_fit(table, kept);
    }
    return count - kept;
}

static size_t first_dangling_line(const Builder *builder)
{
    const ForwardUse *uses = builder->forward_uses.items;
    for (size_t i = 0; i < builder->forward_uses.count; i++) {
        if (uses[i].vertex >= builder->positions.count) {
            return uses[i].line;
        }
    }
    return 0;
}

static const char *noun_for(size_t faces, size_t lines, size_t points)
{
    return lines + points == 0   ? "face"
           : faces + points == 0 ? "line"
           : faces + lines == 0  ? "point"
                                 : "face, line or point";
}

bool repair_shape(Builder *builder)
{
    Reader *reader = builder->reader;
    const bool is_cloud = builder_element_count(builder) == 0;
    const size_t faces = drop_elements(builder, triangle_table(builder));
    const size_t lines = drop_elements(builder, line_table(builder));
    const size_t points = drop_elements(builder, point_table(builder));
    const size_t dangling = faces + lines + points;
    const char *noun = noun_for(faces, lines, points);
    const size_t not_finite = drop_vertices(builder, is_cloud);
    const Place dangling_at = {reader->name, first_dangling_line(builder)};
    const Place not_finite_at = {reader->name, builder->first_nan_line};

    if ((is_cloud ? builder->positions.count : builder_element_count(builder)) == 0) {
        return dangling > 0
                   ? reader_fail(
                         reader, dangling_at.line,
                         "a %s names a vertex that does not exist, and nothing is left to draw",
                         noun)
                   : reader_fail(reader, not_finite_at.line,
                                 "a vertex is not three finite numbers of at most %g, and nothing "
                                 "is left to draw",
                                 (double)LARGEST_COORDINATE);
    }
    if (not_finite > 0) {
        reader_warn_at(reader, not_finite_at, not_finite,
                       "dropped a vertex that is not three finite numbers of at most %g, with all "
                       "that uses it",
                       (double)LARGEST_COORDINATE);
    }
    if (dangling > 0) {
        reader_warn_at(reader, dangling_at, dangling,
                       "dropped a %s that names a vertex that does not exist", noun);
    }
    /* The last use of the normals or texture coordinates may have gone. */
    return repair_attributes(builder) || reader_no_memory(reader);
}
