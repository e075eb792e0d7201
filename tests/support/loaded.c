#include "support/loaded.h"

#include "base/memory.h"
#include "base/text.h"
#include "load/obj.h"

Loaded loaded_from(const char *path, Pool *pool)
{
    Loaded loaded;
    loaded.ok =
        load_model(&(LoadRequest){.path = path, .pool = pool}, &loaded.mesh, &loaded.report);
    return loaded;
}

Loaded loaded_carefully(const char *path)
{
    const LoadRequest request = {.path = path};
    Loaded loaded = {0};
    Reader reader;
    Builder builder;
    Source source;
    Obj obj;
    reader_start(&reader, &request, &loaded.report);
    builder_start(&builder, &reader);
    obj_start(&obj, &reader, &builder);
    loaded.ok = source_open(&source, &reader) &&
                obj_read_lines(&obj, source_peek(&source, SIZE_MAX)) && obj_finish(&obj) &&
                builder_finish(&builder, &loaded.mesh);
    obj_free(&obj);
    source_close(&source);
    builder_free(&builder);
    reader_finish(&reader);
    return loaded;
}

/* One of a mesh's arrays. */
typedef struct {
    const char *name;
    const void *items;
    size_t size; /* in bytes */
    enum { BYTES, FLOATS, INDICES, INDICES_OR_NONE } kind;
    size_t limit; /* of the indices */
} Array;

enum { ARRAYS = 16 };

typedef struct {
    Array of[ARRAYS];
} Arrays;

#define ARRAY(name, count, kind, limit)                                                            \
    {                                                                                              \
#name, m->name, m->name != NULL ? (count) * sizeof *m->name : 0, kind, limit               \
    }

static Arrays arrays_of(const Mesh *m)
{
    return (Arrays){{
        ARRAY(positions, m->vertex_count, FLOATS, 0),
        ARRAY(vertex_colors, m->vertex_count, BYTES, 0),
        ARRAY(triangles, m->triangle_count, INDICES, m->vertex_count),
        ARRAY(triangle_materials, m->triangle_count, INDICES_OR_NONE, m->material_count),
        ARRAY(triangle_colors, m->triangle_count, BYTES, 0),
        ARRAY(smoothing_groups, m->triangle_count, BYTES, 0),
        ARRAY(diagonals, m->triangle_count, BYTES, 0),
        ARRAY(normals, m->normal_count, FLOATS, 0),
        ARRAY(normal_corners, m->triangle_count, INDICES_OR_NONE, m->normal_count),
        ARRAY(texcoords, m->texcoord_count, FLOATS, 0),
        ARRAY(texcoord_corners, m->triangle_count, INDICES_OR_NONE, m->texcoord_count),
        ARRAY(lines, m->line_count, INDICES, m->vertex_count),
        ARRAY(line_materials, m->line_count, INDICES_OR_NONE, m->material_count),
        ARRAY(points, m->point_count, INDICES, m->vertex_count),
        ARRAY(point_materials, m->point_count, INDICES_OR_NONE, m->material_count),
        ARRAY(materials, m->material_count, BYTES, 0),
    }};
}

static bool is_valid(const Array *array)
{
    if (array->kind == BYTES) {
        /* Enough for a sanitizer to see an array that is too short. */
        if (array->size > 0) {
            (void)((const volatile char *)array->items)[array->size - 1];
        }
        return true;
    }
    for (size_t i = 0; i < array->size / 4; i++) {
        if (array->kind == FLOATS) {
            if (!isfinite(((const float *)array->items)[i])) {
                return false;
            }
            continue;
        }
        const uint32_t index = ((const uint32_t *)array->items)[i];
        if (index >= array->limit && !(array->kind == INDICES_OR_NONE && index == MESH_NONE)) {
            return false;
        }
    }
    return true;
}

static Box include_vertex(Box box, const Mesh *mesh, uint32_t vertex)
{
    return box_include(box, vec3_add(mesh->origin, float3_widen(mesh->positions[vertex])));
}

static bool has_true_bounds(const Mesh *mesh)
{
    Box box = box_empty();
    for (size_t i = 0; i < 3 * mesh->triangle_count; i++) {
        box = include_vertex(box, mesh, mesh->triangles[i / 3].corner[i % 3]);
    }
    for (size_t i = 0; i < 2 * mesh->line_count; i++) {
        box = include_vertex(box, mesh, mesh->lines[i / 2].end[i % 2]);
    }
    for (size_t i = 0; i < mesh->point_count; i++) {
        box = include_vertex(box, mesh, mesh_point_vertex(mesh, i));
    }
    const double error = vec3_length(vec3_sub(box.min, mesh->bounds.min)) +
                         vec3_length(vec3_sub(box.max, mesh->bounds.max));
    return error <= 1e-6 * vec3_length(box_size(box)) + 1e-7 * vec3_length(box.min);
}

static const char *mesh_fault(const Mesh *mesh)
{
    const Arrays arrays = arrays_of(mesh);
    for (size_t i = 0; i < ARRAYS; i++) {
        if (!is_valid(&arrays.of[i])) {
            return arrays.of[i].name;
        }
    }
    if (mesh->triangle_count + mesh->line_count + mesh->point_count == 0) {
        return "nothing to draw";
    }
    if ((mesh->points == NULL && mesh->point_count > 0 &&
         mesh->point_count != mesh->vertex_count) ||
        (mesh->normal_corners == NULL && mesh->normal_count > 0 &&
         mesh->normal_count != mesh->vertex_count) ||
        (mesh->texcoord_corners == NULL && mesh->texcoord_count > 0 &&
         mesh->texcoord_count != mesh->vertex_count)) {
        return "not one for each vertex";
    }
    for (size_t i = 0; i < mesh->material_count; i++) {
        const uint32_t texture = mesh->materials[i].texture;
        if (texture != MESH_NONE &&
            (texture >= mesh->texture_count || mesh->textures[texture].image.pixels == NULL)) {
            return "textures";
        }
    }
    return has_true_bounds(mesh) ? NULL : "bounds";
}

static bool is_safe_line(const char *text)
{
    bool safe = *text != '\0';
    while (safe && *text != '\0') {
        safe = text_is_printable(text_decode(&text));
    }
    return safe;
}

const char *loaded_fault(const Loaded *loaded)
{
    for (size_t i = 0; i < loaded->report.warning_count; i++) {
        if (!is_safe_line(loaded->report.warnings[i].text)) {
            return "a warning's text";
        }
    }
    if (loaded->ok) {
        return mesh_fault(&loaded->mesh);
    }
    if (loaded->mesh.positions != NULL || loaded->mesh.vertex_count > 0) {
        return "a mesh is left after a failure";
    }
    return is_safe_line(loaded->report.error.text) ? NULL : "the error's text";
}

const char *loaded_difference(const Loaded *a, const Loaded *b)
{
    if (a->ok != b->ok || strcmp(a->report.error.text, b->report.error.text) != 0) {
        return "error";
    }
    for (size_t i = 0; i < LOAD_MOST_WARNINGS; i++) {
        if (strcmp(a->report.warnings[i].text, b->report.warnings[i].text) != 0) {
            return "warnings";
        }
    }
    if (vec3_length(vec3_sub(a->mesh.origin, b->mesh.origin)) != 0) {
        return "origin";
    }
    const Arrays first = arrays_of(&a->mesh);
    const Arrays second = arrays_of(&b->mesh);
    for (size_t i = 0; i < ARRAYS; i++) {
        const size_t size = first.of[i].size;
        if (size != second.of[i].size ||
            (size > 0 && memcmp(first.of[i].items, second.of[i].items, size) != 0)) {
            return first.of[i].name;
        }
    }
    return NULL;
}
