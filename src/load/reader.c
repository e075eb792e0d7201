#include "load/reader.h"

#include "base/clock.h"

#define PROGRESS_INTERVAL 0.01

void reader_start(Reader *reader, const LoadRequest *request, LoadReport *report)
{
    const bool piped = request->path[0] == '-' && request->path[1] == '\0';
    *report = (LoadReport){0};
    *reader = (Reader){.name = piped ? "standard input" : request->path,
                       .path = piped ? NULL : request->path,
                       .pool = request->pool,
                       .request = request,
                       .report = report,
                       .kinds_lock = PTHREAD_MUTEX_INITIALIZER,
                       .thread = pthread_self()};
}

void reader_finish(Reader *reader)
{
    for (size_t i = 0; i < reader->report->warning_count; i++) {
        if (reader->kinds[i].count > 1) {
            const Error first = reader->report->warnings[i];
            error_set(&reader->report->warnings[i], "%s (%zu in all)", first.text,
                      reader->kinds[i].count);
        }
    }
    pthread_mutex_destroy(&reader->kinds_lock);
}

bool reader_fail(Reader *reader, size_t line, const char *format, ...)
{
    if (!atomic_exchange(&reader->failed, true)) {
        va_list arguments;
        va_start(arguments, format);
        error_at_v(&reader->report->error, (Place){reader->name, line}, format, arguments);
        va_end(arguments);
    }
    return false;
}

bool reader_no_memory(Reader *reader)
{
    return reader_fail(reader, 0, "out of memory");
}

PRINTF_LIKE(4, 0)
static void warn(Reader *reader, Place place, size_t count, const char *format, va_list arguments)
{
    LoadReport *report = reader->report;
    pthread_mutex_lock(&reader->kinds_lock);
    size_t kind = 0;
    while (kind < report->warning_count && reader->kinds[kind].format != format) {
        kind++;
    }
    if (kind < report->warning_count) {
        reader->kinds[kind].count += count;
    } else if (kind < LOAD_MOST_WARNINGS) {
        reader->kinds[kind] = (WarningKind){format, count};
        error_at_v(&report->warnings[report->warning_count++], place, format, arguments);
    }
    pthread_mutex_unlock(&reader->kinds_lock);
}

void reader_warn(Reader *reader, size_t line, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    warn(reader, (Place){reader->name, line}, 1, format, arguments);
    va_end(arguments);
}

void reader_warn_at(Reader *reader, Place place, size_t count, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    warn(reader, place, count, format, arguments);
    va_end(arguments);
}

bool reader_continue(Reader *reader)
{
    const LoadRequest *request = reader->request;
    if (request->progress != NULL && !reader->failed &&
        pthread_equal(pthread_self(), reader->thread) && clock_now() >= reader->next_progress) {
        reader->next_progress = clock_now() + PROGRESS_INTERVAL;
        if (!request->progress(request->context, reader->bytes_done, reader->bytes_total)) {
            reader_fail(reader, 0, "loading was abandoned");
        }
    }
    return !reader->failed;
}
