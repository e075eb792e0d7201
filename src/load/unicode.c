/* The filter that turns UTF-16 and UTF-32, in either byte order, into UTF-8. */
#include "base/memory.h"
#include "base/scalar.h"
#include "base/text.h"
#include "load/supply.h"

enum { SAMPLE_SIZE = 512, BYTE_ORDER_MARK = 0xFEFF, REPLACEMENT = 0xFFFD };

typedef struct {
    size_t width; /* bytes in a code unit */
    bool big_endian;
} Encoding;

typedef struct {
    Supply supply;
    Source wide;
    Encoding encoding;
} UnicodeSupply;

static uint32_t unit_at(const char *bytes, Encoding encoding)
{
    uint32_t unit = 0;
    for (size_t i = 0; i < encoding.width; i++) {
        unit = unit << 8 | (uint8_t)bytes[encoding.big_endian ? i : encoding.width - 1 - i];
    }
    return unit;
}

/* A mark alone proves nothing, since the header of a binary STL may hold any bytes. So the sample
 * must be free of control codes too; and without a mark, it must be nearly all ASCII. */
static bool is_text_in(Span sample, Encoding encoding)
{
    const size_t count = size_min(span_length(sample), SAMPLE_SIZE) / encoding.width;
    size_t ascii = 0;
    for (size_t i = 0; i < count; i++) {
        const uint32_t unit = unit_at(sample.start + i * encoding.width, encoding);
        if (unit < '\t' || unit >= CODE_POINT_INVALID) {
            return false;
        }
        ascii += unit < 0x80;
    }
    return count > 0 &&
           (unit_at(sample.start, encoding) == BYTE_ORDER_MARK || ascii > count - count / 4);
}

/* Steps past the character at the start of `wide`, which holds a unit at least. */
static uint32_t take_character(Span *wide, Encoding encoding)
{
    const uint32_t unit = unit_at(wide->start, encoding);
    wide->start += encoding.width;
    if (unit < 0xD800 || unit > 0xDFFF) {
        return unit < CODE_POINT_INVALID ? unit : REPLACEMENT;
    }
    const uint32_t low = span_length(*wide) >= encoding.width ? unit_at(wide->start, encoding) : 0;
    if (unit > 0xDBFF || low < 0xDC00 || low > 0xDFFF) {
        return REPLACEMENT;
    }
    wide->start += encoding.width;
    return 0x10000 + ((unit - 0xD800) << 10) + (low - 0xDC00);
}

static size_t read_unicode(Supply *supply, char *bytes, size_t room)
{
    UnicodeSupply *unicode = (UnicodeSupply *)supply;
    const Encoding encoding = unicode->encoding;
    const size_t pair = 2 * encoding.width;
    Span wide = source_peek(&unicode->wide, pair);
    /* A last unit waits for its partner, unless the file ends there. */
    const size_t needed = span_length(wide) >= pair ? pair : encoding.width;
    size_t count = 0;
    while (span_length(wide) >= needed && count + UTF8_LONGEST <= room) {
        count += text_encode(take_character(&wide, encoding), bytes + count);
    }
    unicode->wide.window = wide;
    return count;
}

static void destroy_unicode(Supply *supply)
{
    source_close(&((UnicodeSupply *)supply)->wide);
    free(supply);
}

bool unicode_interpose(Source *source)
{
    static const Encoding encodings[] = {{4, false}, {4, true}, {2, false}, {2, true}};
    const Span sample = source_peek(source, SAMPLE_SIZE);
    for (size_t i = 0; i < COUNT_OF(encodings); i++) {
        if (is_text_in(sample, encodings[i])) {
            UnicodeSupply *unicode = memory_array(1, sizeof *unicode);
            if (unicode == NULL) {
                return reader_no_memory(source->reader);
            }
            unicode->supply = (Supply){.read = read_unicode, .destroy = destroy_unicode};
            unicode->encoding = encodings[i];
            supply_interpose(source, &unicode->supply, &unicode->wide);
            break;
        }
    }
    return !reader_failed(source->reader);
}
