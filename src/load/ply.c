#include "load/ply.h"

#include "base/scalar.h"

#include <inttypes.h>

enum { READ_SIZE = 1 << 16, PADDING_TO_JUDGE = 256 };

/* The count of an element that runs to the end of the file. */
#define UNCOUNTED UINT64_MAX

const PlyElement *ply_element(Ply *ply)
{
    const PlyElement *elements = ply->header.elements.items;
    for (; ply->element < ply->header.elements.count; ply->element++, ply->rows_done = 0) {
        const PlyElement *element = &elements[ply->element];
        if (ply->rows_done < element->count && element->property_count > 0) {
            return element;
        }
    }
    return NULL;
}

bool ply_take_run(Ply *ply, const PlyRun *run)
{
    ply->rows_done += run->row_count;
    switch (run->element->kind) {
    case PLY_VERTICES:
        return ply_take_vertices(ply, run);
    case PLY_FACES:
        return ply_take_faces(ply, run);
    case PLY_STRIPS:
        return ply_take_strips(ply, run);
    case PLY_EDGES:
        return ply_take_edges(ply, run);
    case PLY_MATERIALS:
        return ply_take_materials(ply, run);
    default:
        return true;
    }
}

/* Sizes the arrays for the rows that are promised, as far as there are bytes for them. */
static void expect_rows(Ply *ply, const PlyRun *run, uint64_t bytes)
{
    const uint64_t possible = bytes == SOURCE_SIZE_UNKNOWN ? 0 : bytes / run->row_size;
    const uint64_t rows = possible < run->element->count ? possible : run->element->count;
    if (rows > MESH_MOST_ITEMS) {
        return;
    }
    if (run->element->kind == PLY_VERTICES) {
        column_expect(&ply->builder->positions, (size_t)rows);
    } else if (run->element->kind == PLY_FACES) {
        column_expect(&ply->builder->triangles, (size_t)rows);
    }
}

static bool read_binary(Ply *ply, Source *source)
{
    for (const PlyElement *element = ply_element(ply); element != NULL;
         element = ply_element(ply)) {
        PlyRun run;
        const PlyRunResult result = ply_run_find(&ply->header, element, source->window,
                                                 element->count - ply->rows_done, &run);
        if (result == PLY_RUN_DAMAGED) {
            ply->is_derailed = true;
            return true;
        }
        if (result == PLY_RUN_SHORT) {
            if (span_length(source_peek(source, size_max(run.row_size, READ_SIZE))) <
                run.row_size) {
                return !reader_failed(ply->reader);
            }
            continue;
        }
        if (ply->rows_done == 0) {
            expect_rows(ply, &run, source_remaining(source));
        }
        if (!ply_take_run(ply, &run)) {
            return false;
        }
        source_skip(source, run.row_count * run.row_size);
    }
    Span rest = source_peek(source, PADDING_TO_JUDGE);
    rest.end = rest.start + size_min(span_length(rest), PADDING_TO_JUDGE);
    if (!span_is_empty(span_trim(rest))) {
        reader_warn(ply->reader, 0, "ignored data beyond what the header declares");
    }
    return true;
}

static bool load_textures(Ply *ply)
{
    const PlyTextureFile *files = ply->header.texture_files.items;
    for (size_t i = 0; i < ply->header.texture_files.count; i++) {
        const uint32_t texture = builder_load_texture(ply->builder, span_of(files[i].name),
                                                      (Place){ply->reader->name, files[i].line});
        if (!builder_add_material(ply->builder, (Material){.texture = texture})) {
            return false;
        }
        ply->is_textured |= texture != MESH_NONE;
        ply->texture_materials++;
    }
    return !reader_failed(ply->reader);
}

/* Settles what depends on elements that may come later in the file. */
static bool prepare(Ply *ply)
{
    PlyElement *elements = ply->header.elements.items;
    PlyElement *vertices = NULL;
    bool promises_rows = false;
    bool has_faces = false;
    bool has_face_texcoords = false;
    for (size_t i = 0; i < ply->header.elements.count; i++) {
        PlyElement *element = &elements[i];
        const bool is_surface =
            element->count > 0 && (element->kind == PLY_FACES || element->kind == PLY_STRIPS);
        vertices = element->kind == PLY_VERTICES ? element : vertices;
        promises_rows |= element->count > 0;
        has_faces |= is_surface;
        has_face_texcoords |= is_surface && ply_has(element, PLY_TEXCOORD_LIST);
        if (element->count > 0 && span_is(span_of(element->name), "multi_texture_vertex")) {
            reader_warn(ply->reader, 0,
                        "dropped the texture: multi_texture_vertex is not supported");
        }
        if (element->kind == PLY_MATERIALS && ply_has_colors(element)) {
            ply->declared_materials = (size_t)(element->count % MESH_MOST_ITEMS);
        }
    }
    if (vertices == NULL) {
        return reader_fail(ply->reader, 0, "no geometry: it declares no vertices with x, y and z");
    }
    if (!promises_rows) {
        vertices->count = UNCOUNTED; /* a scanner that streams cannot know the count in advance */
    }
    const bool has_vertex_texcoords = ply_has(vertices, PLY_U) && ply_has(vertices, PLY_V);
    if (has_faces && (has_face_texcoords || has_vertex_texcoords) && !load_textures(ply)) {
        return false;
    }
    ply->uses_vertex_texcoords = ply->is_textured && !has_face_texcoords;
    return true;
}

static bool check_ending(Ply *ply)
{
    const PlyElement *element = ply_element(ply);
    const size_t vertex_count = ply->builder->positions.count;
    if (element == NULL || (element->count == UNCOUNTED && vertex_count == 0)) {
        return true;
    }
    const char *cause = ply->is_derailed ? "damaged" : "truncated";
    if (vertex_count == 0) {
        return reader_fail(ply->reader, ply->last_line, "the file is %s: it holds no whole vertex",
                           cause);
    }
    if (element->count == UNCOUNTED) {
        reader_warn(ply->reader, 0, "the header declares 0 vertices, but %zu follow", vertex_count);
    } else {
        reader_warn(ply->reader, ply->last_line,
                    "%s: it holds %" PRIu64 " of the %" PRIu64 " '%s' elements declared", cause,
                    ply->rows_done, element->count, element->name);
    }
    return true;
}

/* Colours serve where no texture does. If they cannot show, they would only slow the drawing. */
static void drop_hidden_colors(Builder *builder)
{
    const size_t count = builder->triangle_materials.count;
    if (count == 0 || count < builder_element_count(builder)) {
        return;
    }
    const uint32_t *used = builder->triangle_materials.items;
    const Material *materials = builder->materials.items;
    for (size_t i = 0; i < count; i++) {
        if (used[i] >= builder->materials.count || materials[used[i]].texture == MESH_NONE) {
            return;
        }
    }
    column_free(&builder->vertex_colors);
    column_free(&builder->triangle_colors);
}

bool ply_read(Reader *reader, Source *source, Builder *builder)
{
    Ply ply = {.reader = reader, .builder = builder, .corners = COLUMN_OF(Corner)};
    const bool done =
        ply_header_read(reader, source, &ply.header) && prepare(&ply) &&
        (ply.header.is_text ? ply_read_text(&ply, source) : read_binary(&ply, source)) &&
        check_ending(&ply);
    drop_hidden_colors(builder);
    ply_header_free(&ply.header);
    column_free(&ply.corners);
    return done;
}
