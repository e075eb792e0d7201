#include "load/ply_header.h"

#include "base/memory.h"
#include "base/text.h"
#include "load/companion.h"
#include "load/number.h"
#include "load/scanner.h"

/* Each entry lists the names of one value of an enum. */
static const char *const TYPE_NAMES[] = {
    [PLY_INT8] = "char int8",
    [PLY_UINT8] = "uchar uint8 byte ubyte bool",
    [PLY_INT16] = "short int16",
    [PLY_UINT16] = "ushort uint16",
    [PLY_INT32] = "int int32 long",
    [PLY_UINT32] = "uint uint32 ulong",
    [PLY_INT64] = "int64",
    [PLY_UINT64] = "uint64",
    [PLY_FLOAT16] = "half float16",
    [PLY_FLOAT32] = "float float32",
    [PLY_FLOAT64] = "double float64",
};

static const char *const ROLE_NAMES[] = {
    [PLY_X] = "x px posx",
    [PLY_Y] = "y py posy",
    [PLY_Z] = "z pz posz",
    [PLY_NORMAL_X] = "nx normal_x normalx",
    [PLY_NORMAL_Y] = "ny normal_y normaly",
    [PLY_NORMAL_Z] = "nz normal_z normalz",
    [PLY_RED] = "red r diffuse_red",
    [PLY_GREEN] = "green g diffuse_green",
    [PLY_BLUE] = "blue b diffuse_blue",
    [PLY_SPLAT_RED] = "f_dc_0",
    [PLY_SPLAT_GREEN] = "f_dc_1",
    [PLY_SPLAT_BLUE] = "f_dc_2",
    [PLY_PACKED_COLOR] = "rgb rgba",
    [PLY_U] = "u s texture_u texture_s tx",
    [PLY_V] = "v t texture_v texture_t ty",
    [PLY_VERTEX_1] = "vertex1 v1",
    [PLY_VERTEX_2] = "vertex2 v2",
    [PLY_VERTEX_3] = "vertex3 v3",
    [PLY_MATERIAL] = "material_index material",
    [PLY_TEXTURE] = "texnumber",
    [PLY_INDEX_LIST] = "vertex_indices vertex_index vertex_indexes vertices indices vertex_ids",
    [PLY_TEXCOORD_LIST] = "texcoord texcoords",
};

static const char *const KIND_NAMES[] = {
    [PLY_VERTICES] = "vertex vertices vertexes point points",
    [PLY_FACES] = "face faces polygon polygons triangle triangles",
    [PLY_STRIPS] = "tristrips tristrip",
    [PLY_EDGES] = "edge edges line lines",
    [PLY_MATERIALS] = "material materials",
};

typedef struct {
    Reader *reader;
    Scanner scanner;
    PlyHeader *header;
    bool has_format;
} HeaderReader;

/* The value whose names include the word, or 0. */
static unsigned look_up(const char *const *names, size_t count, Span word)
{
    char name[PLY_NAME_SIZE];
    text_format(name, sizeof name, "%.*s", SPAN_SHOWN(word));
    for (unsigned value = 1; value < count; value++) {
        for (Span rest = span_of(names[value]); !span_is_empty(rest);) {
            if (span_is(span_take_word(&rest), name)) {
                return value;
            }
        }
    }
    return 0;
}

static bool read_format(HeaderReader *in)
{
    const Span word = scanner_word(&in->scanner);
    in->has_format = true;
    in->header->is_text = span_is(word, "ascii");
    in->header->order = span_is(word, "binary_big_endian") ? BIG_END_FIRST : LITTLE_END_FIRST;
    if (in->header->is_text || in->header->order == BIG_END_FIRST ||
        span_is(word, "binary_little_endian")) {
        return true;
    }
    return reader_fail(in->reader, in->scanner.line, "unknown PLY format '%.*s'", SPAN_SHOWN(word));
}

static bool read_element(HeaderReader *in)
{
    const Span name = scanner_word(&in->scanner);
    int64_t count = 0;
    if (!number_parse_integer(scanner_word(&in->scanner), &count) || count < 0) {
        return reader_fail(in->reader, in->scanner.line, "the element '%.*s' has no valid count",
                           SPAN_SHOWN(name));
    }
    PlyElement *element = column_add(&in->header->elements, 1);
    if (element == NULL) {
        return reader_no_memory(in->reader);
    }
    *element = (PlyElement){
        .kind = (PlyKind)look_up(KIND_NAMES, COUNT_OF(KIND_NAMES), name),
        .count = (uint64_t)count,
        .first_property = in->header->properties.count,
    };
    text_format(element->name, sizeof element->name, "%.*s", SPAN_SHOWN(name));
    return true;
}

static bool read_type(HeaderReader *in, Span word, PlyType *type)
{
    if (span_is(word, "unsigned")) {
        const PlyType plain = look_up(TYPE_NAMES, PLY_INT64, scanner_word(&in->scanner));
        *type = plain % 2 == 1 ? plain + 1 : PLY_NO_TYPE;
    } else {
        *type = look_up(TYPE_NAMES, COUNT_OF(TYPE_NAMES), word);
    }
    if (*type == PLY_NO_TYPE && in->header->is_text && !span_is_empty(word)) {
        *type = PLY_FLOAT64; /* in text its size does not matter */
    }
    return *type != PLY_NO_TYPE ||
           reader_fail(in->reader, in->scanner.line, "unknown type '%.*s'", SPAN_SHOWN(word));
}

static bool read_property(HeaderReader *in)
{
    PlyHeader *header = in->header;
    if (header->elements.count == 0) {
        return reader_fail(in->reader, in->scanner.line, "a property comes before any element");
    }
    if (header->properties.count == PLY_MOST_PROPERTIES) {
        return reader_fail(in->reader, in->scanner.line, "more than the limit of %d properties",
                           PLY_MOST_PROPERTIES);
    }
    PlyProperty property = {0};
    Span word = scanner_word(&in->scanner);
    const bool is_list = span_is(word, "list");
    if (is_list) {
        if (!read_type(in, scanner_word(&in->scanner), &property.length_type)) {
            return false;
        }
        word = scanner_word(&in->scanner);
    }
    if (!read_type(in, word, &property.type)) {
        return false;
    }
    PlyElement *element = (PlyElement *)header->elements.items + header->elements.count - 1;
    const PlyRole role = look_up(ROLE_NAMES, COUNT_OF(ROLE_NAMES), scanner_word(&in->scanner));
    if (role != PLY_UNUSED && !ply_has(element, role) && is_list == (role >= PLY_INDEX_LIST)) {
        property.role = role;
        element->types[role] = (uint8_t)property.type;
    }
    PlyProperty *room = column_add(&header->properties, 1);
    if (room == NULL) {
        return reader_no_memory(in->reader);
    }
    *room = property;
    element->property_count++;
    return true;
}

/* MeshLab's convention, which photogrammetry programs follow. */
static bool read_comment(HeaderReader *in)
{
    if (!span_starts_with(scanner_word(&in->scanner), "TextureFile")) {
        return true;
    }
    const Span name = span_unquote(in->scanner.rest);
    companion_note(in->reader, name, in->reader->name);
    char *copy = memory_string(name.start, span_length(name));
    PlyTextureFile *file = copy != NULL ? column_add(&in->header->texture_files, 1) : NULL;
    if (file == NULL) {
        free(copy);
        return reader_no_memory(in->reader);
    }
    *file = (PlyTextureFile){copy, in->scanner.line};
    return true;
}

/* Lines with other first words are remarks, as exporters write them without `comment`. */
static bool read_lines(HeaderReader *in)
{
    while (scanner_next_line(&in->scanner)) {
        const Span word = scanner_word(&in->scanner);
        double number = 0;
        if (span_is(word, "end_header")) {
            return in->has_format ||
                   reader_fail(in->reader, in->scanner.line, "the PLY header names no format");
        }
        if (in->scanner.unterminated) {
            break;
        }
        if (in->header->properties.count > 0 && number_parse(word, &number)) {
            return reader_fail(in->reader, in->scanner.line, "data comes before end_header");
        }
        const bool done = span_is(word, "format")     ? read_format(in)
                          : span_is(word, "element")  ? read_element(in)
                          : span_is(word, "property") ? read_property(in)
                          : span_is(word, "comment") || span_is(word, "obj_info") ? read_comment(in)
                                                                                  : true;
        if (!done) {
            return false;
        }
    }
    if (!in->has_format && in->header->elements.count == 0 && in->scanner.line > 2) {
        return reader_fail(in->reader, 0, "not a PLY file: it has no header");
    }
    return reader_fail(in->reader, in->scanner.line, "the file is truncated: it has no end_header");
}

/* A face's first list of whole numbers holds its vertices, whatever it is called. */
static void guess_index_list(PlyHeader *header, PlyElement *element)
{
    for (size_t i = 0; i < element->property_count && !ply_has(element, PLY_INDEX_LIST); i++) {
        PlyProperty *property =
            (PlyProperty *)header->properties.items + element->first_property + i;
        if (property->length_type != PLY_NO_TYPE && property->type < PLY_FLOAT16 &&
            property->role == PLY_UNUSED) {
            property->role = PLY_INDEX_LIST;
            element->types[PLY_INDEX_LIST] = (uint8_t)property->type;
        }
    }
}

/* Only the first element with positions counts as the vertices. */
static void settle_elements(PlyHeader *header)
{
    PlyElement *elements = header->elements.items;
    bool has_vertices = false;
    for (size_t i = 0; i < header->elements.count; i++) {
        PlyElement *element = &elements[i];
        if (element->kind == PLY_VERTICES) {
            const bool usable = !has_vertices && ply_has(element, PLY_X) && ply_has(element, PLY_Y);
            element->kind = usable ? PLY_VERTICES : PLY_OTHERS;
            has_vertices |= usable;
        } else if (element->kind == PLY_FACES || element->kind == PLY_STRIPS) {
            guess_index_list(header, element);
        }
    }
}

bool ply_header_read(Reader *reader, Source *source, PlyHeader *header)
{
    *header = (PlyHeader){
        .elements = COLUMN_OF(PlyElement),
        .properties = COLUMN_OF(PlyProperty),
        .texture_files = COLUMN_OF(PlyTextureFile),
    };
    HeaderReader in = {.reader = reader, .scanner = {.source = source}, .header = header};
    const bool done = read_lines(&in);
    header->line_count = in.scanner.lines_read;
    scanner_finish(&in.scanner);
    settle_elements(header);
    return done;
}

void ply_header_free(PlyHeader *header)
{
    const PlyTextureFile *files = header->texture_files.items;
    for (size_t i = 0; i < header->texture_files.count; i++) {
        free(files[i].name);
    }
    column_free(&header->elements);
    column_free(&header->properties);
    column_free(&header->texture_files);
}
