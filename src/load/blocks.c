/* Blocks pass through a ring of slots: read, parsed, committed. Reading and committing are each
 * done by one thread at a time, and every worker takes whichever job is waiting. So a pipe or gzip
 * is served as a file is, the disk sees one sequential read, and memory stays at a few blocks. */
#include "load/blocks.h"

#include "base/scalar.h"
#include "load/scanner.h"

#include <time.h>

enum {
    BLOCK_SIZE = 256 << 10, /* a block and what is parsed from it stay in one core's cache */
    /* A small file costs more in fresh pages than in parsing: it passes through one small slot. */
    SMALL_FILE = 1 << 20,
    SMALL_BLOCK_SIZE = 16 << 10,
};

typedef struct {
    Buffer storage; /* a margin, the text, a margin */
    Span text;
    bool parsed;
    bool ends_inside_line;
} Slot;

typedef struct {
    Source *source;
    const BlockParser *parser;
    Slot slots[BLOCKS_MOST_SLOTS];
    size_t slot_count;
    size_t block_size;
    Buffer carried; /* read, but left for the next block */

    pthread_mutex_t lock;
    pthread_cond_t changed;
    size_t blocks_read, blocks_committed;
    bool reading, committing, read_all;
} Conveyor;

/* Where the last whole line of `text` ends, or its start if there is none. */
static const char *find_cut(Span text)
{
    for (const char *at = text.end; at != text.start; at--) {
        const bool lone_cr = at[-1] == '\r' && at != text.end && *at != '\n' && *at != '\r';
        if (at[-1] == '\n' || lone_cr) {
            const Span before = span_trim((Span){text.start, at});
            if (span_is_empty(before) || before.end[-1] != '\\') {
                return at;
            }
            at = before.end;
        }
    }
    return text.start;
}

/* Reads until the storage holds a whole line, and returns whether more of the source is left. */
static bool read_block(Conveyor *conveyor, Slot *slot)
{
    static const char margin[BLOCK_MARGIN] = {0};
    Buffer *storage = &slot->storage;
    buffer_clear(storage);
    buffer_add(storage, margin, sizeof margin);
    buffer_add(storage, conveyor->carried.bytes, conveyor->carried.length);
    buffer_clear(&conveyor->carried);

    char *room = NULL;
    for (size_t step = conveyor->block_size;
         (room = buffer_room(storage, step + BLOCK_MARGIN)) != NULL; step = storage->length) {
        const size_t count = source_read(conveyor->source, room, step);
        storage->length += count;
        const Span text = {storage->bytes + BLOCK_MARGIN, room + count};
        const char *cut = count < step ? text.end : find_cut(text);
        slot->ends_inside_line = cut == text.start && span_length(text) > SCANNER_LONGEST_LINE;
        if (count < step || cut != text.start || slot->ends_inside_line) {
            slot->text = (Span){text.start, slot->ends_inside_line ? text.end : cut};
            buffer_add(&conveyor->carried, slot->text.end, (size_t)(text.end - slot->text.end));
            memset(storage->bytes + BLOCK_MARGIN + span_length(slot->text), 0, BLOCK_MARGIN);
            if (conveyor->carried.failed) {
                break;
            }
            return count == step && !slot->ends_inside_line;
        }
    }
    return reader_no_memory(conveyor->source->reader);
}

/* The jobs below are entered and left with the lock held, and release it while they work. */

static void read_and_parse(Conveyor *conveyor)
{
    Reader *reader = conveyor->source->reader;
    const size_t index = conveyor->blocks_read++ % conveyor->slot_count;
    Slot *slot = &conveyor->slots[index];
    conveyor->reading = true;
    pthread_mutex_unlock(&conveyor->lock);
    const bool more = read_block(conveyor, slot);

    pthread_mutex_lock(&conveyor->lock);
    conveyor->reading = false;
    conveyor->read_all = !more;
    pthread_cond_signal(&conveyor->changed);
    pthread_mutex_unlock(&conveyor->lock);

    const BlockParser *parser = conveyor->parser;
    if (!reader_failed(reader) && !parser->parse(parser->context, index, slot->text)) {
        reader_no_memory(reader);
    }
    pthread_mutex_lock(&conveyor->lock);
    slot->parsed = !reader_failed(reader);
}

static void commit(Conveyor *conveyor)
{
    const size_t index = conveyor->blocks_committed % conveyor->slot_count;
    Slot *slot = &conveyor->slots[index];
    conveyor->committing = true;
    pthread_mutex_unlock(&conveyor->lock);

    const BlockParser *parser = conveyor->parser;
    if (parser->commit(parser->context, index) && slot->ends_inside_line) {
        reader_fail(conveyor->source->reader, 0, "a line is longer than the limit of %d MB",
                    SCANNER_LONGEST_LINE >> 20);
    }
    pthread_mutex_lock(&conveyor->lock);
    slot->parsed = false;
    conveyor->committing = false;
    conveyor->blocks_committed++;
    pthread_cond_signal(&conveyor->changed);
}

/* Not for long: this may be the loading thread, while another waits on a silent pipe. */
static void wait_for_change(Conveyor *conveyor)
{
    const long second = 1000000000;
    struct timespec until;
    clock_gettime(CLOCK_REALTIME, &until);
    until.tv_nsec += READER_PATIENCE_MS * (second / 1000);
    until.tv_sec += until.tv_nsec / second;
    until.tv_nsec %= second;
    pthread_cond_timedwait(&conveyor->changed, &conveyor->lock, &until);
}

/* False when no job will ever be left. */
static bool do_one_job(Conveyor *conveyor)
{
    pthread_mutex_lock(&conveyor->lock);
    const size_t under_way = conveyor->blocks_read - conveyor->blocks_committed;
    const Slot *oldest = &conveyor->slots[conveyor->blocks_committed % conveyor->slot_count];
    const bool finished = conveyor->read_all && under_way == 0;
    if (oldest->parsed && !conveyor->committing) {
        commit(conveyor);
    } else if (!conveyor->read_all && !conveyor->reading && under_way < conveyor->slot_count) {
        read_and_parse(conveyor);
    } else if (!finished) {
        wait_for_change(conveyor);
    } else {
        pthread_cond_broadcast(&conveyor->changed);
    }
    pthread_mutex_unlock(&conveyor->lock);
    return !finished;
}

static void work(void *context, size_t task, size_t worker)
{
    (void)task, (void)worker;
    Conveyor *conveyor = context;
    while (reader_continue(conveyor->source->reader) && do_one_job(conveyor)) {
    }
}

bool blocks_read(Source *source, const BlockParser *parser)
{
    const bool small = source_remaining(source) < SMALL_FILE;
    Pool *pool = small ? NULL : source->reader->pool;
    Conveyor conveyor = {.source = source,
                         .parser = parser,
                         .slot_count =
                             pool != NULL ? size_min(2 * pool_size(pool), BLOCKS_MOST_SLOTS) : 1,
                         .block_size = small ? SMALL_BLOCK_SIZE : BLOCK_SIZE,
                         .lock = PTHREAD_MUTEX_INITIALIZER,
                         .changed = PTHREAD_COND_INITIALIZER};
    /* A task for every thread, so that the loading thread is sure to get one. */
    pool_run(pool, pool_size(pool), work, &conveyor);
    for (size_t i = 0; i < conveyor.slot_count; i++) {
        buffer_free(&conveyor.slots[i].storage);
    }
    buffer_free(&conveyor.carried);
    pthread_cond_destroy(&conveyor.changed);
    pthread_mutex_destroy(&conveyor.lock);
    return !reader_failed(source->reader);
}
