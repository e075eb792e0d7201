#include "load/obj_materials.h"

#include "base/memory.h"
#include "base/text.h"
#include "load/mtl.h"

#include <unistd.h>

typedef struct {
    size_t offset, length; /* of the name in the text */
    size_t line;
    uint32_t last_library;
} Mention;

typedef struct {
    Builder *builder;
    Reader *reader;
    MtlLibrary library;
    Names files_read; /* by identity */
    uint32_t group;   /* the number of the mtllib statement that is being followed */
    bool library_missing;
} Resolver;

void obj_materials_start(ObjMaterials *materials, Builder *builder)
{
    *materials = (ObjMaterials){.builder = builder,
                                .libraries = {.mentions = COLUMN_OF(Mention)},
                                .materials = {.mentions = COLUMN_OF(Mention)}};
}

static void free_mentions(Mentions *mentions)
{
    names_free(&mentions->numbers);
    column_free(&mentions->mentions);
    buffer_free(&mentions->text);
}

void obj_materials_free(ObjMaterials *materials)
{
    free_mentions(&materials->libraries);
    free_mentions(&materials->materials);
}

static bool mention(ObjMaterials *materials, Mentions *mentions, Span name, size_t line,
                    uint32_t *number)
{
    Builder *builder = materials->builder;
    if (names_find(&mentions->numbers, name, number)) {
        return true;
    }
    *number = (uint32_t)mentions->mentions.count;
    Mention *room = builder_put(builder, &mentions->mentions, *number, 1);
    if (room == NULL) {
        return false;
    }
    *room = (Mention){mentions->text.length, span_length(name), line, materials->last_library};
    buffer_add(&mentions->text, name.start, span_length(name));
    return (!mentions->text.failed && names_set(&mentions->numbers, name, *number)) ||
           reader_no_memory(builder->reader);
}

static Span mentioned_name(const Mentions *mentions, size_t number, size_t *line)
{
    const Mention *found = column_at(&mentions->mentions, number);
    const char *start = mentions->text.bytes + found->offset;
    *line = found->line;
    return (Span){start, start + found->length};
}

bool obj_materials_add_library(ObjMaterials *materials, Span names, size_t line)
{
    uint32_t number = 0;
    names = span_trim(names);
    if (span_is_empty(names)) {
        return true;
    }
    if (!mention(materials, &materials->libraries, names, line, &number)) {
        return false;
    }
    if (number != materials->last_library) {
        materials->last_library = number;
        names_free(&materials->materials.numbers); /* they may mean something else from here on */
    }
    return true;
}

bool obj_materials_use(ObjMaterials *materials, Span name, size_t line)
{
    Builder *builder = materials->builder;
    name = span_unquote(name);
    if (span_is_empty(name) || span_is(name, "(null)")) {
        builder->brush.material = MESH_NONE;
        return true;
    }
    return mention(materials, &materials->materials, name, line, &builder->brush.material);
}

static bool is_lfs_pointer(Source *source)
{
    const char *opening = "version https://git-lfs";
    return span_starts_with(source_peek(source, strlen(opening)), opening);
}

/* False if the file cannot be had; then `file` says why. */
static bool read_library(Resolver *resolver, Span name, Companion *file)
{
    Reader *reader = resolver->reader;
    if (!companion_open(&resolver->builder->finder, reader, name, reader->name, file)) {
        return false;
    }
    uint32_t unused = 0;
    if (names_find(&resolver->files_read, span_of(file->identity), &unused)) {
        close(file->descriptor);
        return true;
    }
    Source source;
    const bool opened = source_open_companion(&source, reader, file->descriptor, file->path);
    const bool is_pointer = opened && is_lfs_pointer(&source);
    if (is_pointer) {
        file->cause = "it is a Git LFS pointer: run git lfs pull";
    } else if (opened && mtl_read(&resolver->library, &source, resolver->group) &&
               !names_set(&resolver->files_read, span_of(file->identity), 0)) {
        reader_no_memory(reader);
    }
    source_close(&source);
    return !is_pointer;
}

/* model.mtl, for model.obj or model.obj.gz. */
static bool read_namesake(Resolver *resolver, Companion *file)
{
    if (resolver->reader->path == NULL) {
        return false;
    }
    char name[COMPANION_PATH_SIZE];
    text_format(name, sizeof name, "%s", text_base_name(resolver->reader->path));
    if (text_ends_with(name, ".gz")) {
        name[strlen(name) - strlen(".gz")] = '\0';
    }
    char *dot = strrchr(name, '.');
    if (dot != NULL) {
        *dot = '\0';
    }
    text_append(name, sizeof name, ".mtl");
    return read_library(resolver, span_of(name), file);
}

static void replace_library(Resolver *resolver, Span name, size_t line, const char *cause)
{
    Companion namesake;
    const bool took = !resolver->library_missing && read_namesake(resolver, &namesake);
    resolver->library_missing = true;
    reader_warn(resolver->reader, line, "cannot open the material library %.*s: %s%s%s",
                SPAN_SHOWN(name), cause, took ? "; took " : "",
                took ? text_base_name(namesake.path) : "");
}

/* Takes the next name off a list. Names may hold blanks, so one ends at a closing quote, or else
 * with a word that ends in .mtl. */
static Span take_library_name(Span *list)
{
    const Span first = span_take_word(list);
    if (span_starts_with(first, "\"")) {
        const char *quote = span_find((Span){first.start + 1, list->end}, '"');
        list->start = quote + (quote != list->end);
        return (Span){first.start + 1, quote};
    }
    Span word = first;
    while (!span_is_empty(*list) && !span_contains(word, ".mtl")) {
        word = span_take_word(list);
    }
    const bool comma = !span_is_empty(word) && (word.end[-1] == ',' || word.end[-1] == ';');
    return span_unquote((Span){first.start, word.end - comma});
}

static void read_libraries(Resolver *resolver, Span list, size_t line)
{
    Companion file;
    const Span whole = span_unquote(list);
    if (read_library(resolver, whole, &file)) {
        return;
    }
    list = span_trim(span_before_comment(list));
    while (!span_is_empty(list) && !reader_failed(resolver->reader)) {
        const Span name = take_library_name(&list);
        const bool was_tried = name.start == whole.start && name.end == whole.end;
        if (!span_is_empty(name) && (was_tried || !read_library(resolver, name, &file))) {
            replace_library(resolver, name, line, file.cause);
        }
    }
}

static Material make_material(Resolver *resolver, const MtlMaterial *written)
{
    Material material = {written->color, MESH_NONE};
    if (written->map_line > 0) {
        const char *text = resolver->library.text.bytes;
        material.texture =
            builder_load_texture(resolver->builder, span_of(text + written->map_name),
                                 (Place){text + written->map_named_in, written->map_line});
        /* Maya and others write black where a texture takes the colour's place. */
        if (material.color.r == 0 && material.color.g == 0 && material.color.b == 0) {
            material.color = material.texture != MESH_NONE ? (Rgba){255, 255, 255, 255} : (Rgba){0};
        }
    }
    return material;
}

/* Where a texture coordinate was last moved to, and for which material. */
typedef struct {
    uint32_t material, index;
} Moved;

/* The mesh knows no texture transform, so the corners of a material with -s or -o get coordinates
 * of their own. `maps` has an entry for each material: NULL if it has no transform. */
static bool apply_map_transforms(Builder *builder, const MtlMaterial *const *maps)
{
    const size_t written = builder->texcoords.count;
    Moved *moved = memory_array(written, sizeof *moved);
    if (moved == NULL) {
        return reader_no_memory(builder->reader);
    }
    memset(moved, 0xFF, written * sizeof *moved);
    const uint32_t *materials = builder->triangle_materials.items;
    uint32_t *corners = builder->texcoord_corners.items;
    bool going = true;
    for (size_t i = 0; going && i < 3 * builder->texcoord_corners.count; i++) {
        const uint32_t material =
            i / 3 < builder->triangle_materials.count ? materials[i / 3] : MESH_NONE;
        if (corners[i] >= written) {
            corners[i] = MESH_NONE;
        } else if (material != MESH_NONE && maps[material] != NULL) {
            if (moved[corners[i]].material != material) {
                const MtlMaterial *map = maps[material];
                const TexCoord *old = column_at(&builder->texcoords, corners[i]);
                moved[corners[i]] = (Moved){material, (uint32_t)builder->texcoords.count};
                going = builder_add_texcoord(builder, old->u * map->map_scale.u + map->map_offset.u,
                                             old->v * map->map_scale.v + map->map_offset.v);
            }
            corners[i] = moved[corners[i]].index;
        }
    }
    free(moved);
    return going;
}

static bool has_map_transform(const MtlMaterial *written)
{
    return written->map_line > 0 && (written->map_scale.u != 1 || written->map_scale.v != 1 ||
                                     written->map_offset.u != 0 || written->map_offset.v != 0);
}

/* Names that exporters give to faces without a material, and then do not define. */
static bool is_placeholder(Span name)
{
    return span_is(name, "None") || span_is(name, "default") ||
           span_is(name, "initialShadingGroup");
}

static void add_materials(Resolver *resolver, const Mentions *used)
{
    const MtlMaterial **maps = memory_zeroed(used->mentions.count, sizeof(const MtlMaterial *));
    if (maps == NULL) {
        reader_no_memory(resolver->reader);
        return;
    }
    bool any_transform = false;
    for (size_t i = 0; i < used->mentions.count && !reader_failed(resolver->reader); i++) {
        size_t line = 0;
        const Span name = mentioned_name(used, i, &line);
        const Mention *use = column_at(&used->mentions, i);
        const MtlMaterial *written = mtl_find(&resolver->library, name, use->last_library);
        Material material = {.texture = MESH_NONE};
        if (written != NULL) {
            material = make_material(resolver, written);
            maps[i] = has_map_transform(written) ? written : NULL;
            any_transform |= maps[i] != NULL;
        } else if (!resolver->library_missing && !is_placeholder(name)) {
            reader_warn(resolver->reader, line, "the material \"%.*s\" is in no library",
                        SPAN_SHOWN(name));
        }
        builder_add_material(resolver->builder, material);
    }
    if (any_transform && !reader_failed(resolver->reader)) {
        apply_map_transforms(resolver->builder, maps);
    }
    free(maps);
}

bool obj_materials_resolve(const ObjMaterials *materials)
{
    Resolver resolver = {.builder = materials->builder, .reader = materials->builder->reader};
    mtl_start(&resolver.library);
    for (size_t i = 0; i < materials->libraries.mentions.count; i++) {
        size_t line = 0;
        const Span list = mentioned_name(&materials->libraries, i, &line);
        resolver.group = (uint32_t)i;
        read_libraries(&resolver, list, line);
    }
    if (materials->materials.mentions.count > 0) {
        if (materials->libraries.mentions.count == 0) {
            Companion namesake;
            read_namesake(&resolver, &namesake);
            resolver.library_missing = true;
        }
        add_materials(&resolver, &materials->materials);
    }
    mtl_free(&resolver.library);
    names_free(&resolver.files_read);
    return !reader_failed(resolver.reader);
}
