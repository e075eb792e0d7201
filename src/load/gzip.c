/* The filter that expands gzip (RFC 1952). */
#include "base/memory.h"
#include "base/scalar.h"
#include "load/supply.h"

static bool starts_member(Source *source)
{
    static const char magic[] = {0x1F, (char)0x8B, 0x08};
    const Span head = source_peek(source, sizeof magic);
    return span_length(head) >= sizeof magic && memcmp(head.start, magic, sizeof magic) == 0;
}

#ifdef HAVE_ZLIB

#define ZLIB_CONST
#include <zlib.h>

enum {
    /* Models shrink by 3 to 20 times; only a file made to fill memory shrinks by far more. */
    MOST_EXPANSION = 200,
    FREE_EXPANSION = 16 << 20,
    LARGEST_STEP = 1 << 20,
    GZIP_WRAPPER = 16,
};

typedef struct {
    Supply supply;
    Source packed;
    z_stream inflater;
    uint64_t bytes_in, bytes_out;
    bool finished;
} GzipSupply;

/* What came before the damage is still shown. */
static void give_up(GzipSupply *gzip, const char *state)
{
    Reader *reader = gzip->packed.reader;
    gzip->finished = true;
    if (gzip->bytes_out == 0 && gzip->packed.name == reader->name) {
        reader_fail(reader, 0, "the gzip data is %s", state);
    } else if (!reader_failed(reader)) {
        reader_warn_at(reader, (Place){gzip->packed.name, 0}, 1,
                       "the gzip data is %s: read as far as it goes", state);
    }
}

static size_t inflate_step(GzipSupply *gzip, char *bytes, size_t room)
{
    const Span input = source_peek(&gzip->packed, 1);
    const size_t offered = size_min(span_length(input), LARGEST_STEP);
    z_stream *inflater = &gzip->inflater;
    inflater->next_in = (const Bytef *)input.start;
    inflater->avail_in = (uInt)offered;
    inflater->next_out = (Bytef *)bytes;
    inflater->avail_out = (uInt)room;
    const int status = inflate(inflater, Z_NO_FLUSH);
    const size_t count = room - inflater->avail_out;
    source_skip(&gzip->packed, offered - inflater->avail_in);
    gzip->bytes_in += offered - inflater->avail_in;
    gzip->bytes_out += count;

    if (status == Z_STREAM_END) {
        /* Another member may follow; anything else is padding. */
        gzip->finished = !starts_member(&gzip->packed) || inflateReset(inflater) != Z_OK;
    } else if (status == Z_MEM_ERROR) {
        reader_no_memory(gzip->packed.reader);
    } else if (status != Z_OK) {
        give_up(gzip, status == Z_BUF_ERROR ? "truncated" : "damaged");
    }
    return count;
}

static size_t read_gzip(Supply *supply, char *bytes, size_t room)
{
    GzipSupply *gzip = (GzipSupply *)supply;
    Reader *reader = gzip->packed.reader;
    size_t count = 0;
    while (count == 0 && !gzip->finished && reader_continue(reader)) {
        count = inflate_step(gzip, bytes, size_min(room, LARGEST_STEP));
    }
    if (gzip->bytes_out > FREE_EXPANSION && gzip->bytes_out > MOST_EXPANSION * gzip->bytes_in) {
        reader_fail(reader, 0, "the gzip data expands over %d times, which is the limit",
                    MOST_EXPANSION);
        return 0;
    }
    return count;
}

static void destroy_gzip(Supply *supply)
{
    GzipSupply *gzip = (GzipSupply *)supply;
    inflateEnd(&gzip->inflater);
    source_close(&gzip->packed);
    free(gzip);
}

static bool expand(Source *source)
{
    GzipSupply *gzip = memory_zeroed(1, sizeof *gzip);
    if (gzip == NULL || inflateInit2(&gzip->inflater, MAX_WBITS + GZIP_WRAPPER) != Z_OK) {
        free(gzip);
        return reader_no_memory(source->reader);
    }
    gzip->supply = (Supply){.read = read_gzip, .destroy = destroy_gzip};
    supply_interpose(source, &gzip->supply, &gzip->packed);
    return true;
}

#else

static bool expand(Source *source)
{
    return reader_fail(source->reader, 0,
                       "this build cannot read gzip, since it has no zlib: use gunzip first");
}

#endif

bool gzip_interpose(Source *source)
{
    return starts_member(source) ? expand(source) : !reader_failed(source->reader);
}
