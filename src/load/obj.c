#include "load/obj.h"

#include "base/memory.h"
#include "load/number.h"
#include "load/obj_from_zero.h"

void obj_start(Obj *obj, Reader *reader, Builder *builder)
{
    *obj = (Obj){.reader = reader, .builder = builder, .corners = COLUMN_OF(Corner)};
    obj_materials_start(&obj->materials, builder);
}

void obj_free(Obj *obj)
{
    obj_materials_free(&obj->materials);
    column_free(&obj->corners);
}

/* Only # and what follows it is left. */
static bool at_end(const Scanner *scanner)
{
    Span rest = scanner->rest;
    const Span word = span_take_word(&rest);
    return span_is_empty(word) || *word.start == '#';
}

/* Where only numbers can stand, a # starts a comment even in the middle of a word; but not in
 * Microsoft's 1.#INF. */
static void cut_comment(Scanner *scanner)
{
    const char *hash = span_find(scanner->rest, '#');
    const Span after = {hash, scanner->rest.end};
    if (!span_starts_with(after, "#IN") && !span_starts_with(after, "#QNAN")) {
        scanner->rest.end = hash;
    }
}

/* The colours so far turn out to be on the next scale, where their white is about 1. */
static void rescale_colors(Rgba *colors, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const Rgba old = colors[i];
        colors[i] = (Rgba){old.r / 128, old.g / 128, old.b / 128, old.a};
    }
}

static bool reaches(Vec3 color, double level)
{
    return color.x >= level || color.y >= level || color.z >= level;
}

bool obj_color_vertices(Obj *obj, size_t first, const Vec3 *colors, size_t count)
{
    /* Processing leaves colours slightly outside their range. */
    const double lowest = -0.25;
    const double highest = 2;
    static const double whites[] = {
        [OBJ_COLORS_TO_ONE] = 1, [OBJ_COLORS_TO_255] = 255, [OBJ_COLORS_TO_65535] = 65535};
    if (obj->color_scale == OBJ_COLORS_ARE_NORMALS) {
        return true;
    }
    Column *column = &obj->builder->vertex_colors;
    Rgba *room = builder_put(obj->builder, column, first, count);
    for (size_t i = 0; room != NULL && i < count; i++) {
        Vec3 color = colors[i];
        if (color.x < lowest || color.y < lowest || color.z < lowest) {
            obj->color_scale = OBJ_COLORS_ARE_NORMALS;
            column_free(column);
            return true;
        }
        while (obj->color_scale != OBJ_COLORS_TO_65535 &&
               reaches(color, highest * whites[obj->color_scale]) &&
               !reaches(color, highest * whites[OBJ_COLORS_TO_65535])) {
            obj->color_scale =
                obj->color_scale == OBJ_COLORS_TO_ONE ? OBJ_COLORS_TO_255 : OBJ_COLORS_TO_65535;
            rescale_colors(column->items, first + i);
        }
        color = vec3_scale(color, 1 / whites[obj->color_scale]);
        room[i] = (Rgba){color_byte(color.x), color_byte(color.y), color_byte(color.z), 255};
    }
    return room != NULL;
}

/* v x y z, and then a weight, which only splines use, or r g b. */
static bool read_vertex(Obj *obj, Scanner *scanner)
{
    Builder *builder = obj->builder;
    const size_t index = builder->positions.count;
    double v[6] = {0};
    cut_comment(scanner);
    const size_t count = scanner_numbers(scanner, v, COUNT_OF(v));
    if (count == 2 && obj->flat_vertices == index && at_end(scanner)) {
        obj->flat_vertices++;
        reader_warn(obj->reader, scanner->line, "a vertex has only two coordinates: took z as 0");
    } else if (count < 3) {
        v[0] = NAN;
    }
    return builder_add_vertex(builder, (Vec3){v[0], v[1], v[2]}, scanner->line) &&
           (count < 6 || obj_color_vertices(obj, index, &(Vec3){v[3], v[4], v[5]}, 1));
}

/* A damaged normal or texture coordinate keeps its place, or all the later ones would shift. */
static bool read_normal(Obj *obj, Scanner *scanner)
{
    double n[3] = {0};
    cut_comment(scanner);
    const bool whole = scanner_numbers(scanner, n, COUNT_OF(n)) == COUNT_OF(n);
    return builder_add_normal(obj->builder, whole ? (Vec3){n[0], n[1], n[2]} : (Vec3){0});
}

static bool read_texcoord(Obj *obj, Scanner *scanner)
{
    double uv[2] = {0};
    cut_comment(scanner);
    scanner_numbers(scanner, uv, COUNT_OF(uv));
    return builder_add_texcoord(obj->builder, uv[0], uv[1]);
}

/* Takes the index before the next slash. False if there is none. */
static bool take_index(Span *word, int64_t *index)
{
    const Span field = {word->start, span_find(*word, '/')};
    word->start = field.end + (field.end != word->end);
    return !span_is_empty(field) && number_parse_integer(span_trim(field), index);
}

/* v, v/t, v//n or v/t/n. */
static bool parse_corner(Obj *obj, Span word, size_t line, Corner *corner)
{
    const Builder *builder = obj->builder;
    int64_t index = 0;
    if (!take_index(&word, &index)) {
        return false;
    }
    obj->counts_backwards |= index < 0;
    if (index == 0 && obj->first_zero_line == 0) {
        obj->first_zero_line = line;
    }
    corner->vertex = obj_index(index, builder->positions.count);
    corner->texcoord =
        take_index(&word, &index) ? obj_index(index, builder->texcoords.count) : MESH_NONE;
    corner->normal =
        take_index(&word, &index) ? obj_index(index, builder->normals.count) : MESH_NONE;
    return true;
}

/* Corners stand between blanks, commas or semicolons. */
static Span take_corner(Span *rest)
{
    Span word = span_take_word(rest);
    for (const char *at = word.start; at != word.end; at++) {
        if (*at != ',' && *at != ';') {
            continue;
        }
        if (at != word.start) {
            rest->start = at;
            return (Span){word.start, at};
        }
        word.start++;
    }
    return word;
}

/* The same where there may be blanks around the slashes. */
static Span take_padded_corner(Span *rest)
{
    Span corner = take_corner(rest);
    while (!span_is_empty(corner)) {
        Span after = *rest;
        const Span next = take_corner(&after);
        if (span_is_empty(next) || (corner.end[-1] != '/' && *next.start != '/')) {
            break;
        }
        corner.end = next.end;
        *rest = after;
    }
    return corner;
}

static size_t count_slashes(Span corner)
{
    size_t count = 0;
    for (const char *at = corner.start; at != corner.end; at++) {
        count += *at == '/';
    }
    return count;
}

/* A blank after a slash may pad an index (1/ 1 2/ 1 3/ 1) or follow an empty field (1/ 2/ 3/). It
 * is padding if that makes several corners, all of one form and whole unless the file ends. */
static bool is_padded(const Scanner *scanner)
{
    Span rest = span_trim(scanner->rest);
    const size_t slashes = count_slashes(take_padded_corner(&rest));
    bool alike = (slashes == 1 || slashes == 2) && !span_is_empty(rest);
    while (alike && !span_is_empty(rest)) {
        const Span corner = take_padded_corner(&rest);
        const bool may_be_cut = scanner->unterminated && span_is_empty(rest);
        alike = span_is_empty(corner) ||
                (may_be_cut ? count_slashes(corner) <= slashes
                            : count_slashes(corner) == slashes && corner.end[-1] != '/');
    }
    return alike;
}

static void note_damage(Obj *obj, size_t line, const char *noun)
{
    if (obj->first_damaged_line == 0) {
        obj->first_damaged_line = line;
        obj->first_damaged_noun = noun;
    }
}

typedef struct {
    const char *noun;
    size_t fewest_corners;
    size_t usual_corners; /* with fewer at the very end of the file, it was cut short */
} ElementKind;

static const ElementKind FACE = {"face", 1, 3};
static const ElementKind POLYLINE = {"line", 2, 2};
static const ElementKind POINTS = {"point", 1, 1};

static void drop_if_short(Obj *obj, const Scanner *scanner, const ElementKind *kind)
{
    if (scanner->unterminated && obj->corners.count < kind->usual_corners) {
        note_damage(obj, scanner->line, kind->noun);
        reader_warn(obj->reader, scanner->line, "the file is truncated: dropped its last %s",
                    kind->noun);
        obj->corners.count = 0;
    } else if (obj->corners.count < kind->fewest_corners) {
        reader_warn(obj->reader, scanner->line, "dropped a %s with too few vertices", kind->noun);
        obj->corners.count = 0;
    }
}

/* Fills obj->corners; it is left empty if the statement is damaged. */
static bool read_corners(Obj *obj, Scanner *scanner, const ElementKind *kind)
{
    obj->corners.count = 0;
    cut_comment(scanner);
    const bool padded = is_padded(scanner);
    while (!span_is_empty(scanner->rest)) {
        const Span word = padded ? take_padded_corner(&scanner->rest) : take_corner(&scanner->rest);
        if (span_is_empty(word)) {
            continue;
        }
        Corner *corner = builder_put(obj->builder, &obj->corners, obj->corners.count, 1);
        if (corner == NULL) {
            return false;
        }
        if (!parse_corner(obj, word, scanner->line, corner)) {
            note_damage(obj, scanner->line, kind->noun);
            reader_warn(obj->reader, scanner->line, "dropped a %s with \"%.*s\" for an index",
                        kind->noun, SPAN_SHOWN(word));
            obj->corners.count = 0;
            return true;
        }
    }
    drop_if_short(obj, scanner, kind);
    return true;
}

static bool read_face(Obj *obj, Scanner *scanner)
{
    return read_corners(obj, scanner, &FACE) &&
           (obj->corners.count == 0 ||
            builder_add_face(obj->builder, obj->corners.items, obj->corners.count, scanner->line));
}

/* Each run of corners in turn: the segments of a polyline, or single points. */
static bool read_runs(Obj *obj, Scanner *scanner, const ElementKind *kind)
{
    bool going = read_corners(obj, scanner, kind);
    const Corner *corners = obj->corners.items;
    const size_t width = kind->fewest_corners;
    for (size_t i = 0; going && i + width <= obj->corners.count; i++) {
        going = builder_add_face(obj->builder, corners + i, width, scanner->line);
    }
    return going;
}

static bool read_polyline(Obj *obj, Scanner *scanner)
{
    return read_runs(obj, scanner, &POLYLINE);
}

static bool read_points(Obj *obj, Scanner *scanner)
{
    return read_runs(obj, scanner, &POINTS);
}

static bool read_smoothing_group(Obj *obj, Scanner *scanner)
{
    const Span word = scanner_word(scanner);
    int64_t group = span_is(word, "on");
    number_parse_integer(word, &group);
    obj->builder->brush.has_smoothing_group = true;
    obj->builder->brush.smoothing_group = (uint32_t)group;
    return true;
}

static bool read_usemtl(Obj *obj, Scanner *scanner)
{
    return obj_materials_use(&obj->materials, scanner->rest, scanner->line);
}

static bool read_mtllib(Obj *obj, Scanner *scanner)
{
    return obj_materials_add_library(&obj->materials, scanner->rest, scanner->line);
}

/* ZBrush's vertex colours: eight hex digits each, for a mask, red, green and blue. */
static bool read_painted_colors(Obj *obj, Scanner *scanner)
{
    enum { DIGITS = 8 };
    for (Span word = scanner_word(scanner); span_length(word) >= DIGITS; word.start += DIGITS) {
        uint32_t bits = 0;
        if (!number_parse_hex((Span){word.start, word.start + DIGITS}, &bits)) {
            break;
        }
        const Rgba color = {(uint8_t)(bits >> 16), (uint8_t)(bits >> 8), (uint8_t)bits, 255};
        if (!builder_color_vertex(obj->builder, obj->painted_vertices++, color)) {
            return false;
        }
    }
    return true;
}

static bool read_free_form(Obj *obj, Scanner *scanner)
{
    if (obj->first_free_form_line == 0) {
        obj->first_free_form_line = scanner->line;
    }
    reader_warn(obj->reader, scanner->line, "dropped a free-form curve or surface");
    return true;
}

static const struct {
    const char *keyword;
    bool (*read)(Obj *obj, Scanner *scanner);
} STATEMENTS[] = {
    {"v", read_vertex},       {"f", read_face},        {"vt", read_texcoord},
    {"vn", read_normal},      {"usemtl", read_usemtl}, {"s", read_smoothing_group},
    {"l", read_polyline},     {"p", read_points},      {"#MRGB", read_painted_colors},
    {"mtllib", read_mtllib},  {"fo", read_face},       {"curv", read_free_form},
    {"surf", read_free_form},
};

/* The rest of the specification, and common extensions: nothing that changes our picture. */
static bool is_ignored(Span keyword)
{
    static const char *const ignored[] = {
        "g",     "o",     "mg",    "vp",       "vc",       "vw",        "cstype",    "deg",
        "bmat",  "step",  "curv2", "parm",     "trim",     "hole",      "scrv",      "sp",
        "end",   "con",   "bevel", "c_interp", "d_interp", "lod",       "usemap",    "maplib",
        "ctech", "stech", "call",  "csh",      "group",    "trace_obj", "shadow_obj"};
    for (size_t i = 0; i < COUNT_OF(ignored); i++) {
        if (span_is(keyword, ignored[i])) {
            return true;
        }
    }
    return span_is_empty(keyword) || *keyword.start == '#';
}

static bool read_statement(Obj *obj, Scanner *scanner)
{
    const Span keyword = scanner_word(scanner);
    for (size_t i = 0; i < COUNT_OF(STATEMENTS); i++) {
        if (span_is(keyword, STATEMENTS[i].keyword)) {
            return STATEMENTS[i].read(obj, scanner);
        }
    }
    if (!is_ignored(keyword)) {
        reader_warn(obj->reader, scanner->line, "skipped an unknown statement, \"%.*s\"",
                    SPAN_SHOWN(keyword));
    }
    return true;
}

bool obj_read_lines(Obj *obj, Span text)
{
    Source source = source_from_memory(obj->reader, text);
    Scanner scanner = {.source = &source, .joins_lines = true, .lines_read = obj->lines_read};
    while (scanner_next_line(&scanner) && read_statement(obj, &scanner)) {
    }
    obj->lines_read = scanner.lines_read;
    scanner_finish(&scanner);
    return !reader_failed(obj->reader);
}

bool obj_finish(Obj *obj)
{
    /* Vertices alone are a point cloud, unless they were meant for something else. */
    if (builder_element_count(obj->builder) == 0) {
        if (obj->first_free_form_line > 0) {
            return reader_fail(obj->reader, obj->first_free_form_line,
                               "there are only free-form curves and surfaces, which cannot be "
                               "shown: export them as polygons");
        }
        if (obj->first_damaged_line > 0) {
            return reader_fail(obj->reader, obj->first_damaged_line,
                               "a %s is damaged or truncated, and nothing is left to draw",
                               obj->first_damaged_noun);
        }
    }
    if (obj->first_zero_line > 0 && !obj->counts_backwards && obj_counts_from_zero(obj->builder)) {
        obj_shift_indices(obj->builder);
        reader_warn(obj->reader, obj->first_zero_line,
                    "the indices count from zero, not from one: shifted them all");
    }
    return obj_materials_resolve(&obj->materials);
}
