#include "load/stl.h"

#include "base/scalar.h"
#include "load/bytes.h"

enum { HEAD_SIZE = 4096 };

static bool has_control_codes(Span text)
{
    for (const char *c = text.start; c < text.end; c++) {
        if ((unsigned char)*c < '\t') {
            return true;
        }
    }
    return false;
}

/* The word `solid` says nothing: many binary headers start with it, and some text lacks it. */
static bool is_text(Source *source)
{
    Span head = source_peek(source, HEAD_SIZE);
    head.end = head.start + size_min(span_length(head), HEAD_SIZE);
    if (span_length(head) < STL_HEADER_SIZE) {
        return span_starts_with(span_trim(head), "solid") && !has_control_codes(head);
    }
    const uint64_t count = bytes_uint32(head.start + STL_COUNT_OFFSET, LITTLE_END_FIRST);
    if (source_remaining(source) == STL_HEADER_SIZE + count * STL_RECORD_SIZE) {
        return false;
    }
    /* A name may be padded with NULs, and so may the end of the file. */
    const Span body = {head.start + STL_COUNT_OFFSET, head.end};
    return !has_control_codes(body) ||
           (span_contains(body, "vertex") && span_contains(head, "facet"));
}

void stl_adopt_positions(Builder *builder, Welder *welder)
{
    column_free(&builder->positions);
    builder->positions.items = welder->positions;
    builder->positions.count = welder->count;
    builder->positions.capacity = welder->capacity;
    welder->positions = NULL;
    welder_free(welder);
}

bool stl_read(Reader *reader, Source *source, Builder *builder)
{
    builder->up = (Vec3){0, 0, 1};
    return is_text(source) ? stl_read_text(reader, source, builder)
                           : stl_read_binary(reader, source, builder);
}
