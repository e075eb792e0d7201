#include "load/off.h"

#include "load/formats.h"
#include "load/scanner.h"

#include <inttypes.h>

typedef struct {
    Reader *reader;
    Builder *builder;
    Scanner scanner;
    OffKind kind;
    int64_t dimension, vertex_count, face_count;
    bool counts_to_255; /* some colour has shown that whole numbers do */
    Column corners;
} Off;

static bool take_letters(Span *text, const char *letters)
{
    const size_t length = strlen(letters);
    const bool found = span_length(*text) >= length && memcmp(text->start, letters, length) == 0;
    text->start += found ? length : 0;
    return found;
}

bool off_take_keyword(Span *line, OffKind *kind)
{
    Span rest = span_trim(*line);
    OffKind found;
    found.has_texcoords = take_letters(&rest, "ST");
    found.has_colors = take_letters(&rest, "C");
    found.has_normals = take_letters(&rest, "N");
    found.has_weights = take_letters(&rest, "4");
    found.has_dimension = take_letters(&rest, "n");
    /* In the ModelNet collection the counts follow without a space. */
    if (!(take_letters(&rest, "OFF") || take_letters(&rest, "off")) ||
        (!span_is_empty(rest) && *rest.start > '9')) {
        return false;
    }
    *line = rest;
    *kind = found;
    return true;
}

/* Skips comments and empty lines. */
static bool next_line(Scanner *scanner)
{
    while (scanner_next_line(scanner)) {
        scanner->rest.end = span_find(scanner->rest, '#');
        if (!span_is_empty(span_trim(scanner->rest))) {
            return true;
        }
    }
    return false;
}

static bool read_count(Off *off, int64_t *count)
{
    Scanner *scanner = &off->scanner;
    if (span_is_empty(span_trim(scanner->rest)) && !next_line(scanner)) {
        return reader_fail(off->reader, 0, "the file is truncated: it ends inside the OFF header");
    }
    return (scanner_integer(scanner, count) && *count >= 0) ||
           reader_fail(off->reader, scanner->line, "not an OFF header: a count is missing");
}

/* The keyword is optional, and the count of edges means nothing. */
static bool read_header(Off *off)
{
    Scanner *scanner = &off->scanner;
    if (next_line(scanner) && off_take_keyword(&scanner->rest, &off->kind) &&
        span_contains(scanner->rest, "BINARY")) {
        return reader_fail(off->reader, 0, "cannot read binary OFF: save it as text");
    }
    if (off->kind.has_dimension && read_count(off, &off->dimension) &&
        (off->dimension < 2 || off->dimension > 3)) {
        return reader_fail(off->reader, scanner->line, "cannot show %" PRId64 " dimensions",
                           off->dimension);
    }
    return !reader_failed(off->reader) && read_count(off, &off->vertex_count) &&
           read_count(off, &off->face_count);
}

/* Whole numbers should count to 255, but "1 0 0" is often written for red. Alpha is left out. */
static Rgba read_color(Off *off, size_t most_numbers)
{
    Scanner *scanner = &off->scanner;
    const char *start = scanner->rest.start;
    double values[4] = {0};
    const size_t count = scanner_numbers(scanner, values, most_numbers);
    if (count < 3) {
        if (count > 0) {
            reader_warn(off->reader, scanner->line,
                        "ignored a colour that is not red, green and blue");
        }
        return (Rgba){0};
    }
    const bool is_large = fmax(fmax(values[0], values[1]), fmax(values[2], values[3])) >= 2;
    const bool is_whole = !span_contains((Span){start, scanner->rest.start}, ".");
    off->counts_to_255 |= is_large;
    const double white = is_large || (is_whole && off->counts_to_255) ? 255 : 1;
    return (Rgba){color_byte(values[0] / white), color_byte(values[1] / white),
                  color_byte(values[2] / white), 255};
}

/* What is missing is not a number, for the builder to find. */
static Vec3 read_vector(Scanner *scanner, size_t dimension)
{
    double values[3] = {0};
    return scanner_numbers(scanner, values, dimension) == dimension
               ? (Vec3){values[0], values[1], values[2]}
               : (Vec3){NAN, NAN, NAN};
}

/* Texture coordinates come last, and are of no use: the file names no image. */
static bool read_vertex(Off *off)
{
    Scanner *scanner = &off->scanner;
    Builder *builder = off->builder;
    const Vec3 position = read_vector(scanner, (size_t)off->dimension);
    const double weight = off->kind.has_weights ? read_vector(scanner, 1).x : 1;
    if (!builder_add_vertex(builder, vec3_scale(position, 1 / weight), scanner->line) ||
        (off->kind.has_normals && !builder_add_normal(builder, read_vector(scanner, 3)))) {
        return false;
    }
    const Rgba color =
        off->kind.has_colors ? read_color(off, off->kind.has_texcoords ? 3 : 4) : (Rgba){0};
    return color.a == 0 || builder_color_vertex(builder, builder->positions.count - 1, color);
}

static bool read_face(Off *off)
{
    Scanner *scanner = &off->scanner;
    int64_t declared = 0;
    int64_t index = 0;
    size_t count = 0;
    const bool has_count = scanner_integer(scanner, &declared) && declared > 0;
    for (; has_count && (int64_t)count < declared && scanner_integer(scanner, &index); count++) {
        Corner *corner = builder_put(off->builder, &off->corners, count, 1);
        if (corner == NULL) {
            return false;
        }
        const uint32_t vertex = index >= 0 && index < MESH_NONE ? (uint32_t)index : MESH_NONE;
        *corner = (Corner){vertex, MESH_NONE, MESH_NONE};
    }
    if (!has_count || (int64_t)count < declared) {
        reader_warn(off->reader, scanner->line, "dropped a face that lacks corners");
        return true;
    }
    off->builder->brush.color = read_color(off, 4);
    return builder_add_face(off->builder, off->corners.items, count, scanner->line);
}

static bool read_body(Off *off)
{
    Scanner *scanner = &off->scanner;
    const int64_t declared = off->vertex_count + off->face_count;
    int64_t found = 0;
    for (; found < declared && next_line(scanner); found++) {
        if (!(found < off->vertex_count ? read_vertex(off) : read_face(off))) {
            return false;
        }
    }
    if (found == 0 && declared > 0) {
        return reader_fail(off->reader, 0, "the file is truncated: it holds no vertex");
    }
    if (found < declared) {
        reader_warn(off->reader, 0,
                    "truncated: it holds %" PRId64 " of the %" PRId64
                    " vertices and faces declared",
                    found, declared);
    } else if (next_line(scanner)) {
        reader_warn(off->reader, scanner->line,
                    "ignored what follows the %" PRId64 " faces declared", off->face_count);
    }
    return !reader_failed(off->reader);
}

bool off_read(Reader *reader, Source *source, Builder *builder)
{
    Off off = {.reader = reader,
               .builder = builder,
               .scanner = {.source = source},
               .dimension = 3,
               .corners = COLUMN_OF(Corner)};
    const bool done = read_header(&off) && read_body(&off);
    scanner_finish(&off.scanner);
    column_free(&off.corners);
    return done;
}
