#include "load/stl.h"

#include "base/scalar.h"
#include "load/stl_weld.h"

#include <inttypes.h>

enum { COLOR_FLAG = 0x8000, RECORDS_TO_JUDGE = 16 };

typedef struct {
    Reader *reader;
    Source *source;
    Builder *builder;
    StlWelder welder;
    ByteOrder order;
    uint32_t declared; /* the header's count */
    bool is_magics;    /* the header has COLOR= */
    Rgba object_color; /* what follows that */
    bool any_attribute;
} BinaryStl;

static bool is_padding(const char *bytes, size_t count)
{
    return count == 0 || memcmp(bytes, bytes + 1, count - 1) == 0;
}

static bool is_words(const char *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if ((unsigned char)bytes[i] < '\t' || (unsigned char)bytes[i] > '~') {
            return false;
        }
    }
    return true;
}

/* Random bytes, read as floats, nearly always hold one of absurd size. */
static bool looks_like_facet(const char *record, ByteOrder order)
{
    for (size_t i = 0; i < 9; i++) {
        const float size = fabsf(bytes_float(record + STL_CORNERS_OFFSET + 4 * i, order));
        if (!(size < 1e12F && (size > 1e-30F || size == 0))) {
            return false;
        }
    }
    return !is_padding(record, STL_RECORD_SIZE) && !is_words(record, STL_RECORD_SIZE);
}

/* Whether at least half of the next few records do. */
static bool facets_follow(const BinaryStl *stl)
{
    const Span next = source_peek(stl->source, (size_t)RECORDS_TO_JUDGE * STL_RECORD_SIZE);
    size_t judged = 0;
    size_t sound = 0;
    for (size_t i = 0; i < size_min(span_length(next) / STL_RECORD_SIZE, RECORDS_TO_JUDGE); i++) {
        const char *record = next.start + i * STL_RECORD_SIZE;
        judged += !is_padding(record, STL_RECORD_SIZE);
        sound += looks_like_facet(record, stl->order);
    }
    return sound > 0 && 2 * sound >= judged;
}

static uint8_t five_bits(unsigned attribute, unsigned shift)
{
    const unsigned value = attribute >> shift & 31U;
    return (uint8_t)(value << 3 | value >> 2);
}

/* Materialise Magics puts red in the low bits, and sets the flag for the object's own colour.
 * VisCAM and SolidView put blue there, and set the flag where there is a colour. */
static Rgba facet_color(const BinaryStl *stl, unsigned attribute)
{
    const uint8_t low = five_bits(attribute, 0);
    const uint8_t middle = five_bits(attribute, 5);
    const uint8_t high = five_bits(attribute, 10);
    if (stl->is_magics) {
        return (attribute & COLOR_FLAG) ? stl->object_color : (Rgba){low, middle, high, 255};
    }
    return (attribute & COLOR_FLAG) ? (Rgba){high, middle, low, 255} : (Rgba){0};
}

static unsigned attribute_of(const BinaryStl *stl, const char *records, size_t index)
{
    return bytes_uint16(records + index * STL_RECORD_SIZE + STL_ATTRIBUTE_OFFSET, stl->order);
}

/* Of the triangles that are to be added next. */
static bool color_facets(BinaryStl *stl, const char *records, size_t count)
{
    unsigned any = 0;
    for (size_t i = 0; i < count; i++) {
        any |= attribute_of(stl, records, i);
    }
    stl->any_attribute |= any != 0;
    if (!stl->is_magics && !(any & COLOR_FLAG)) {
        return true;
    }
    Builder *builder = stl->builder;
    Rgba *colors = builder_put(builder, &builder->triangle_colors, builder->triangles.count, count);
    for (size_t i = 0; colors != NULL && i < count; i++) {
        colors[i] = facet_color(stl, attribute_of(stl, records, i));
    }
    return colors != NULL;
}

/* Reads up to `most` whole records; beyond the header's count, padding ends them. */
static bool read_facets(BinaryStl *stl, size_t most, bool stops_at_padding)
{
    while (most > 0) {
        const Span records = source_peek(stl->source, (size_t)STL_ROUND * STL_RECORD_SIZE);
        size_t count = size_min(size_min(span_length(records) / STL_RECORD_SIZE, STL_ROUND), most);
        for (size_t i = 0; stops_at_padding && i < count; i++) {
            count = is_padding(records.start + i * STL_RECORD_SIZE, STL_RECORD_SIZE) ? i : count;
        }
        if (count == 0) {
            break;
        }
        if (!color_facets(stl, records.start, count) ||
            !stl_welder_add(&stl->welder, records.start, count)) {
            return false;
        }
        source_skip(stl->source, count * STL_RECORD_SIZE);
        most -= count;
    }
    return !reader_failed(stl->reader);
}

static void read_header(BinaryStl *stl, const char *header)
{
    const uint64_t size = source_remaining(stl->source);
    const uint64_t if_big = bytes_uint32(header + STL_COUNT_OFFSET, BIG_END_FIRST);
    stl->declared = bytes_uint32(header + STL_COUNT_OFFSET, LITTLE_END_FIRST);
    if (if_big != stl->declared && size == STL_HEADER_SIZE + if_big * STL_RECORD_SIZE) {
        stl->order = BIG_END_FIRST; /* from old workstations */
        stl->declared = (uint32_t)if_big;
    }
    static const char KEY[] = "COLOR=";
    const size_t length = sizeof KEY - 1;
    for (size_t i = 0; i + length + sizeof(Rgba) <= STL_COUNT_OFFSET && !stl->is_magics; i++) {
        stl->is_magics = memcmp(header + i, KEY, length) == 0;
        memcpy(&stl->object_color, header + i + length, sizeof(Rgba));
    }
    stl->object_color.a = 255;
    source_skip(stl->source, STL_HEADER_SIZE);
}

/* A closed surface has half as many vertices as triangles. */
static void expect_facets(BinaryStl *stl)
{
    const uint64_t size = source_remaining(stl->source);
    if (size == (uint64_t)stl->declared * STL_RECORD_SIZE && stl->declared <= MESH_MOST_ITEMS) {
        column_expect(&stl->builder->triangles, stl->declared);
        if (!welder_reserve(&stl->welder.whole, stl->declared / 2 + stl->declared / 32)) {
            reader_no_memory(stl->reader);
        }
    }
}

static bool check_count(BinaryStl *stl)
{
    const size_t found = stl->builder->triangles.count;
    const Span rest = source_peek(stl->source, (size_t)2 * STL_RECORD_SIZE);
    const size_t judged = size_min(span_length(rest), (size_t)2 * STL_RECORD_SIZE);
    if (found == 0 && stl->declared > 0) {
        return reader_fail(stl->reader, 0, "the file is truncated: it holds no whole triangle");
    }
    if (found < stl->declared) {
        reader_warn(stl->reader, 0, "truncated: it holds %zu of the %" PRIu32 " triangles declared",
                    found, stl->declared);
    } else if (found > stl->declared) {
        reader_warn(stl->reader, 0, "the header declares %" PRIu32 " triangles, but %zu follow",
                    stl->declared, found);
    } else if (judged >= STL_RECORD_SIZE && !is_padding(rest.start, judged) &&
               !is_words(rest.start, judged)) {
        reader_warn(stl->reader, 0, "ignored what follows the last of the %zu triangles", found);
    }
    return true;
}

static bool read_body(BinaryStl *stl)
{
    const Span start = source_peek(stl->source, STL_RECORD_SIZE);
    const bool size_agrees =
        source_remaining(stl->source) == (uint64_t)stl->declared * STL_RECORD_SIZE;
    const bool could_be_streamed = stl->declared > 0 && stl->declared <= MESH_MOST_ITEMS / 16;
    if (span_length(start) >= STL_RECORD_SIZE && !size_agrees && !could_be_streamed &&
        !facets_follow(stl)) {
        return reader_fail(stl->reader, 0, "not an STL file: it holds neither text nor triangles");
    }
    expect_facets(stl);
    return read_facets(stl, stl->declared, stl->declared == UINT32_MAX) &&
           (!facets_follow(stl) || read_facets(stl, SIZE_MAX, true)) && check_count(stl);
}

bool stl_read_binary(Reader *reader, Source *source, Builder *builder)
{
    const Span header = source_peek(source, STL_HEADER_SIZE);
    if (span_length(header) < STL_HEADER_SIZE) {
        return reader_fail(reader, 0, "the file is truncated: it ends inside the STL header");
    }
    BinaryStl stl = {.reader = reader, .source = source, .builder = builder};
    read_header(&stl, header.start);
    stl.welder = (StlWelder){.builder = builder, .order = stl.order};
    const bool done = read_body(&stl);

    /* Where no facet has an attribute, zero does not mean black. */
    Rgba *colors = builder->triangle_colors.items;
    for (size_t i = 0; !stl.any_attribute && i < builder->triangle_colors.count; i++) {
        colors[i] = stl.object_color;
    }
    return stl_welder_finish(&stl.welder) && done;
}
