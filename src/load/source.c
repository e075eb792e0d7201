#include "load/source.h"

#include "base/memory.h"
#include "base/scalar.h"
#include "load/supply.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

enum { FIRST_WINDOW = 16 << 10, WINDOW_STEP = 64 << 10, LARGEST_READ = 4 << 20 };

typedef struct {
    Supply supply;
    Reader *reader;
    const char *name;
    int descriptor;
    bool is_model;
    bool may_stall; /* a pipe, socket or terminal */
} FileSupply;

static bool fail_with_errno(Reader *reader, const char *name, int code)
{
    return name == reader->name ? reader_fail(reader, 0, "%s", strerror(code))
                                : reader_fail(reader, 0, "%s: %s", name, strerror(code));
}

static size_t read_file(Supply *supply, char *bytes, size_t room)
{
    FileSupply *file = (FileSupply *)supply;
    while (reader_continue(file->reader)) {
        struct pollfd watched = {.fd = file->descriptor, .events = POLLIN};
        if (file->may_stall && poll(&watched, 1, READER_PATIENCE_MS) <= 0) {
            continue;
        }
        const ssize_t result = read(file->descriptor, bytes, size_min(room, LARGEST_READ));
        if (result >= 0) {
            const size_t count = (size_t)result;
            if (supply->remaining != SOURCE_SIZE_UNKNOWN) {
                /* A file that has outgrown its size is still being written. */
                supply->remaining =
                    count <= supply->remaining ? supply->remaining - count : SOURCE_SIZE_UNKNOWN;
            }
            file->reader->bytes_done += file->is_model ? count : 0;
            return count;
        }
        if (errno != EINTR && errno != EAGAIN) {
            fail_with_errno(file->reader, file->name, errno);
        }
    }
    return 0;
}

static void destroy_file(Supply *supply)
{
    close(((FileSupply *)supply)->descriptor);
    free(supply);
}

static bool open_descriptor(Source *source, int descriptor, bool is_model)
{
    Reader *reader = source->reader;
    FileSupply *file = memory_array(1, sizeof *file);
    if (file == NULL) {
        close(descriptor);
        return reader_no_memory(reader);
    }
    *file = (FileSupply){.supply = {read_file, destroy_file, .remaining = SOURCE_SIZE_UNKNOWN},
                         .reader = reader,
                         .name = source->name,
                         .descriptor = descriptor,
                         .is_model = is_model};
    source->supply = &file->supply;

    struct stat status;
    if (fstat(descriptor, &status) != 0) {
        return fail_with_errno(reader, source->name, errno);
    }
    if (S_ISDIR(status.st_mode)) {
        return reader_fail(reader, 0, "this is a directory, not a model");
    }
    file->may_stall = !S_ISREG(status.st_mode);
    const off_t position = file->may_stall ? -1 : lseek(descriptor, 0, SEEK_CUR);
    if (position >= 0 && position <= status.st_size) {
        file->supply.remaining = (uint64_t)(status.st_size - position);
        if (is_model) {
            reader->bytes_total = file->supply.remaining;
        }
    }
    return gzip_interpose(source) && unicode_interpose(source);
}

bool source_open(Source *source, Reader *reader)
{
    *source = (Source){.reader = reader, .name = reader->name, .window = span_of("")};
    /* Without O_NONBLOCK, opening a FIFO would wait for its writer beyond any interruption. */
    const int descriptor = reader->path != NULL
                               ? open(reader->path, O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC)
                               : fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0);
    if (descriptor < 0) {
        return fail_with_errno(reader, reader->name, errno);
    }
    return open_descriptor(source, descriptor, true);
}

bool source_open_companion(Source *source, Reader *reader, int descriptor, const char *name)
{
    *source = (Source){.reader = reader, .name = name, .window = span_of("")};
    return open_descriptor(source, descriptor, false);
}

Source source_from_memory(Reader *reader, Span bytes)
{
    return (Source){.reader = reader, .name = reader->name, .window = bytes};
}

void source_close(Source *source)
{
    if (source->supply != NULL) {
        source->supply->destroy(source->supply);
    }
    buffer_free(&source->storage);
    *source = (Source){0};
}

static bool has_more(const Source *source)
{
    return source->supply != NULL && !source->supply->ended;
}

static size_t pull(Source *source, char *bytes, size_t room)
{
    const size_t count = source->supply->read(source->supply, bytes, room);
    source->supply->ended = count == 0;
    return count;
}

/* Slides the window to the front of the storage, and reads once into the room behind it. */
static void widen_window(Source *source)
{
    Buffer *storage = &source->storage;
    storage->length = span_length(source->window);
    if (storage->length > 0 && source->window.start != storage->bytes) {
        memmove(storage->bytes, source->window.start, storage->length);
    }
    /* Small at first, since many a file is only looked at through the window. */
    const size_t step = storage->capacity < FIRST_WINDOW ? FIRST_WINDOW : WINDOW_STEP;
    char *room = buffer_room(storage, step);
    if (room != NULL) {
        storage->length += pull(source, room, storage->capacity - storage->length);
    } else {
        reader_no_memory(source->reader);
        source->supply->ended = true;
    }
    if (storage->bytes != NULL) {
        source->window = (Span){storage->bytes, storage->bytes + storage->length};
    }
}

Span source_peek(Source *source, size_t wanted)
{
    while (span_length(source->window) < wanted && has_more(source)) {
        widen_window(source);
    }
    return source->window;
}

size_t source_read(Source *source, void *bytes, size_t count)
{
    size_t done = 0;
    while (done < count) {
        char *to = (char *)bytes + done;
        if (span_is_empty(source->window) && count - done >= SUPPLY_SMALLEST_READ &&
            has_more(source)) {
            done += pull(source, to, count - done);
            continue;
        }
        const Span window = source_peek(source, 1);
        const size_t part = size_min(span_length(window), count - done);
        if (part == 0) {
            break;
        }
        memcpy(to, window.start, part);
        source_skip(source, part);
        done += part;
    }
    return done;
}

uint64_t source_remaining(const Source *source)
{
    const uint64_t unread = has_more(source) ? source->supply->remaining : 0;
    return unread == SOURCE_SIZE_UNKNOWN ? unread : unread + span_length(source->window);
}
