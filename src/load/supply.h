/* What stands behind a source: a file, or a filter that reads another source. */
#ifndef TTYMESH_LOAD_SUPPLY_H
#define TTYMESH_LOAD_SUPPLY_H

#include "load/source.h"

/* No read asks for fewer bytes, so a filter can always deliver a whole character. */
enum { SUPPLY_SMALLEST_READ = 4096 };

/* The first member of each kind's own structure. */
struct Supply {
    /* Waits for at least one byte; 0 at the end, or if the reader has failed. */
    size_t (*read)(Supply *supply, char *bytes, size_t room);
    void (*destroy)(Supply *supply);
    uint64_t remaining; /* or SOURCE_SIZE_UNKNOWN */
    bool ended;
};

/* Moves the source into `inner`, and leaves in its place one that reads from the filter. */
static inline void supply_interpose(Source *source, Supply *filter, Source *inner)
{
    *inner = *source;
    source->window = span_of("");
    source->storage = (Buffer){0};
    source->supply = filter;
    filter->remaining = SOURCE_SIZE_UNKNOWN;
}

/* Each looks at the source's first bytes and, if they are its business, puts its filter in front.
 * False if the reader has failed. */
bool gzip_interpose(Source *source);
bool unicode_interpose(Source *source);

#endif
