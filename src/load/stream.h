/* What stands behind a source: a file, or a filter that reads another source. */
#ifndef TTYMESH_LOAD_STREAM_H
#define TTYMESH_LOAD_STREAM_H

#include "load/source.h"

/* No read asks for fewer bytes, so a filter can always deliver a whole character. */
enum { STREAM_SMALLEST_READ = 4096 };

/* The first member of each kind's own structure. */
struct Stream {
    /* Waits for at least one byte; 0 at the end, or if the reader has failed. */
    size_t (*read)(Stream *stream, char *bytes, size_t room);
    void (*destroy)(Stream *stream);
    uint64_t remaining; /* or SOURCE_SIZE_UNKNOWN */
    bool ended;
    bool is_plain_file;
};

/* Moves the source into `inner`, and leaves in its place one that reads from the filter. */
static inline void stream_interpose(Source *source, Stream *filter, Source *inner)
{
    *inner = *source;
    source->window = span_of("");
    source->storage = (Buffer){0};
    source->stream = filter;
    filter->remaining = SOURCE_SIZE_UNKNOWN;
}

/* Each looks at the source's first bytes and, if they are its business, puts its filter in front.
 * False if the reader has failed. */
bool gzip_interpose(Source *source);
bool unicode_interpose(Source *source);

#endif
