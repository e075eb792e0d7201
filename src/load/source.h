/* The bytes of a file or pipe, seen through a sliding window. gzip is expanded and UTF-16 becomes
 * UTF-8 on the way. A read that fails ends the bytes and fails the reader. */
#ifndef TTYMESH_LOAD_SOURCE_H
#define TTYMESH_LOAD_SOURCE_H

#include "base/buffer.h"
#include "load/reader.h"
#include "load/span.h"

#define SOURCE_SIZE_UNKNOWN UINT64_MAX

typedef struct Supply Supply;

typedef struct {
    Reader *reader;
    const char *name;
    Span window;    /* read but not yet skipped */
    Supply *supply; /* NULL where the window holds all there is */
    Buffer storage;
} Source;

/* Opens the reader's own file. Close the source whether or not this succeeds. */
bool source_open(Source *source, Reader *reader);

/* The same for a file that the model names. The source takes over the descriptor, borrows the name
 * for messages, and leaves the progress alone. */
bool source_open_companion(Source *source, Reader *reader, int descriptor, const char *name);

/* Borrows the bytes and takes them as they are; needs no closing. */
Source source_from_memory(Reader *reader, Span bytes);

void source_close(Source *source);

/* Returns the whole window: at least `wanted` bytes, unless the source ends first. They stay valid
 * until the next peek or read. Memory follows what arrives, so SIZE_MAX asks for all the rest. */
Span source_peek(Source *source, size_t wanted);

/* Steps past bytes that are in the window. */
static inline void source_skip(Source *source, size_t count)
{
    source->window.start += count;
}

/* Copies out the next `count` bytes, or fewer at the end; large reads bypass the window. */
size_t source_read(Source *source, void *bytes, size_t count);

/* How many bytes are not yet skipped. Unknown for a pipe, gzip or UTF-16 until its end is seen. */
uint64_t source_remaining(const Source *source);

#endif
