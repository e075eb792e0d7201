/* What the parts of one load share, on any thread: the name, the verdict, warnings and progress. */
#ifndef TTYMESH_LOAD_READER_H
#define TTYMESH_LOAD_READER_H

#include "load/load.h"

#include <pthread.h>
#include <stdatomic.h>

/* The longest that the loading thread may wait before it calls reader_continue. */
enum { READER_PATIENCE_MS = 20 };

typedef struct {
    const char *format; /* its address tells one kind from another */
    size_t count;
} WarningKind;

typedef struct {
    const char *name; /* for messages */
    const char *path; /* NULL for standard input */
    Pool *pool;
    const LoadRequest *request;
    LoadReport *report;
    WarningKind kinds[LOAD_MOST_WARNINGS];
    pthread_mutex_t kinds_lock;
    pthread_t thread;     /* the loading thread */
    double next_progress; /* by clock_now */
    atomic_bool failed;
    _Atomic uint64_t bytes_done; /* kept by the model's source */
    uint64_t bytes_total;
} Reader;

/* Clears the report. */
void reader_start(Reader *reader, const LoadRequest *request, LoadReport *report);

/* Adds its count to each warning that came more than once. */
void reader_finish(Reader *reader);

/* Fails the load with "FILE:LINE: cause"; line 0 is left out. The first cause stands, so a caller
 * need not ask whether its callee has given one. Both return false. */
bool reader_fail(Reader *reader, size_t line, const char *format, ...) PRINTF_LIKE(3, 4);
bool reader_no_memory(Reader *reader);

static inline bool reader_failed(const Reader *reader)
{
    return reader->failed;
}

/* Each format string is one kind of warning: its first text is kept, and the rest are counted.
 * reader_warn_at serves other files, and damage that is counted in bulk. */
void reader_warn(Reader *reader, size_t line, const char *format, ...) PRINTF_LIKE(3, 4);
void reader_warn_at(Reader *reader, Place place, size_t count, const char *format, ...)
    PRINTF_LIKE(4, 5);

/* Reports progress, if this is the loading thread; false once the load has failed or has been
 * abandoned. Reading a source calls it; other long work should, every few milliseconds. */
bool reader_continue(Reader *reader);

#endif
