#include "load/mtl.h"

#include "base/memory.h"
#include "load/companion.h"
#include "load/number.h"
#include "load/scanner.h"

void mtl_start(MtlLibrary *library)
{
    *library =
        (MtlLibrary){.materials = COLUMN_OF(MtlMaterial), .loose_names = {.ignores_case = true}};
}

void mtl_free(MtlLibrary *library)
{
    column_free(&library->materials);
    names_free(&library->exact_names);
    names_free(&library->loose_names);
    names_free(&library->redefinitions);
    buffer_free(&library->text);
}

/* A # may be part of a name, as in 3ds Max's "Material #25"; a comment has a blank after it. */
static Span without_comment(Span name)
{
    const Span before = span_before_comment(name);
    const Span after = {before.end, name.end};
    const bool numbered = span_length(after) > 1 && after.start[1] >= '0' && after.start[1] <= '9';
    return span_unquote(numbered || span_is_empty(span_trim(before)) ? name : before);
}

/* The key of a redefinition. */
typedef struct {
    uint32_t first_definition, group;
} Redefinition;

static Span bytes_of(const Redefinition *key)
{
    return (Span){(const char *)key, (const char *)key + sizeof *key};
}

const MtlMaterial *mtl_find(const MtlLibrary *library, Span name, uint32_t group)
{
    uint32_t index = 0;
    if (!names_find(&library->exact_names, name, &index) &&
        !names_find(&library->loose_names, without_comment(name), &index)) {
        return NULL;
    }
    names_find(&library->redefinitions, bytes_of(&(Redefinition){index, group}), &index);
    return column_at(&library->materials, index);
}

static bool name_once(Names *names, Span name, uint32_t index)
{
    uint32_t earlier = 0;
    return names_find(names, name, &earlier) || names_set(names, name, index);
}

static bool name_exactly(MtlLibrary *library, Span name, uint32_t group, uint32_t index)
{
    uint32_t first = 0;
    if (!names_find(&library->exact_names, name, &first)) {
        return names_set(&library->exact_names, name, index);
    }
    const MtlMaterial *earlier = column_at(&library->materials, first);
    return earlier->group == group ||
           name_once(&library->redefinitions, bytes_of(&(Redefinition){first, group}), index);
}

/* NULL if out of memory. */
static MtlMaterial *add_material(MtlLibrary *library, Span name, uint32_t group)
{
    const uint32_t index = (uint32_t)library->materials.count;
    MtlMaterial *material = index < MESH_MOST_ITEMS ? column_add(&library->materials, 1) : NULL;
    if (material == NULL || !name_exactly(library, name, group, index) ||
        !name_once(&library->loose_names, without_comment(name), index)) {
        return NULL;
    }
    *material = (MtlMaterial){.group = group};
    return material;
}

/* A small number above 1 is a colour brighter than white, unless all three could be bytes. */
static bool is_out_of_255(const double rgb[3])
{
    const double greatest = fmax(rgb[0], fmax(rgb[1], rgb[2]));
    const bool whole =
        rgb[0] == floor(rgb[0]) && rgb[1] == floor(rgb[1]) && rgb[2] == floor(rgb[2]);
    return greatest > (whole ? 2 : 16);
}

/* Kd r g b, or one number for a grey. The forms `Kd spectral` and `Kd xyz` give no colour. */
static void read_color(MtlMaterial *material, Scanner *scanner)
{
    double rgb[3] = {0};
    scanner->rest.end = span_find(scanner->rest, '#');
    const size_t count = scanner_numbers(scanner, rgb, COUNT_OF(rgb));
    if (count == 1) {
        rgb[1] = rgb[2] = rgb[0];
    } else if (count < 3) {
        return;
    }
    const double scale = is_out_of_255(rgb) ? 1.0 / 255 : 1;
    material->color = (Rgba){color_byte(rgb[0] * scale), color_byte(rgb[1] * scale),
                             color_byte(rgb[2] * scale), 255};
}

typedef struct {
    const char *name;
    size_t most_numbers; /* 0 where the argument is one word */
} MapOption;

static const MapOption *find_option(Span word)
{
    static const MapOption options[] = {
        {"-o", 3},     {"-s", 3},      {"-t", 3},       {"-mm", 2},        {"-bm", 1},
        {"-boost", 1}, {"-texres", 1}, {"-blendu", 0},  {"-blendv", 0},    {"-cc", 0},
        {"-clamp", 0}, {"-type", 0},   {"-imfchan", 0}, {"-colorspace", 0}};
    for (size_t i = 0; i < COUNT_OF(options); i++) {
        if (span_is(word, options[i].name)) {
            return &options[i];
        }
    }
    return NULL;
}

/* Takes an option and its arguments off `rest`, if it begins with one. */
static bool take_option(MtlMaterial *material, Span *rest)
{
    Span after = *rest;
    const Span word = span_take_word(&after);
    const MapOption *option = find_option(word);
    if (option == NULL) {
        return false;
    }
    if (option->most_numbers == 0) {
        span_take_word(&after);
    }
    *rest = after;
    const bool scales = span_is(word, "-s");
    double uvw[3] = {scales, scales, scales};
    for (size_t i = 0; i < option->most_numbers && number_parse(span_take_word(&after), &uvw[i]);
         i++) {
        *rest = after;
    }
    if (scales) {
        material->map_scale = (TexCoord){(float)uvw[0], (float)uvw[1]};
    } else if (span_is(word, "-o")) {
        material->map_offset = (TexCoord){(float)uvw[0], (float)uvw[1]};
    }
    return true;
}

static size_t add_string(Buffer *text, Span string)
{
    const size_t offset = text->length;
    buffer_add(text, string.start, span_length(string));
    buffer_add(text, "", 1);
    return offset;
}

/* The name may hold blanks. Options precede it, though some writers put them after it. */
static Span read_map(MtlMaterial *material, Span rest)
{
    material->map_scale = (TexCoord){1, 1};
    material->map_offset = (TexCoord){0, 0};
    while (take_option(material, &rest)) {
    }
    Span name = {rest.start, rest.start};
    while (!span_is_empty(rest) && !take_option(material, &rest)) {
        name.end = span_take_word(&rest).end;
    }
    while (take_option(material, &rest)) {
    }
    return without_comment(name);
}

static bool names_image(Span keyword)
{
    return span_starts_with(keyword, "map_") || span_is(keyword, "bump") ||
           span_is(keyword, "norm") || span_is(keyword, "disp") || span_is(keyword, "decal") ||
           span_is(keyword, "refl");
}

bool mtl_read(MtlLibrary *library, Source *source, uint32_t group)
{
    const size_t file_name = add_string(&library->text, span_of(source->name));
    Scanner scanner = {.source = source, .joins_lines = true};
    MtlMaterial nameless = {0}; /* takes what stands before the first newmtl */
    MtlMaterial *material = &nameless;
    while (material != NULL && scanner_next_line(&scanner)) {
        const Span keyword = scanner_word(&scanner);
        if (names_image(keyword)) {
            companion_note(source->reader, read_map(&(MtlMaterial){0}, scanner.rest), source->name);
        }
        if (span_is(keyword, "newmtl")) {
            material = add_material(library, span_unquote(scanner.rest), group);
        } else if (span_is(keyword, "Kd")) {
            read_color(material, &scanner);
        } else if (span_is(keyword, "map_Kd")) {
            const Span name = read_map(material, scanner.rest);
            /* Blender writes a dot for an image that was never saved. */
            material->map_line = span_is_empty(name) || span_is(name, ".") ? 0 : scanner.line;
            material->map_name = add_string(&library->text, name);
            material->map_named_in = file_name;
        }
    }
    scanner_finish(&scanner);
    if (material == NULL || library->text.failed) {
        return reader_no_memory(source->reader);
    }
    return !reader_failed(source->reader);
}
