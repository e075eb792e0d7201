/* libFuzzer's target for the parser of keys and replies: whatever the bytes, the events are valid,
 * do not depend on how the bytes are split, and after a pause the next key is read. */
#include "base/text.h"
#include "term/parser.h"
#include "term/probe.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count);

typedef struct {
    uint64_t digest;
    Key last_key;
    Probe probe;
    Capabilities capabilities;
} Tally;

static void require(bool condition)
{
    if (!condition) {
        abort();
    }
}

static void count_event(void *context, Event event)
{
    Tally *tally = context;
    uint64_t value = 0;
    if (event.kind == EVENT_KEY) {
        require(event.key < CODE_POINT_INVALID ||
                (event.key >= PRESS_UP && event.key <= PRESS_SHIFT_LEFT));
        value = tally->last_key = event.key;
    } else if (event.kind == EVENT_MOUSE) {
        require(event.mouse.column >= 0 && event.mouse.row >= 0);
        value = (uint64_t)event.mouse.column << 32 | (uint64_t)event.mouse.row << 8 |
                event.mouse.action;
    } else if (event.kind == EVENT_REPLY) {
        value = probe_learn(&tally->probe, &tally->capabilities, &event.reply);
    } else {
        require(event.kind == EVENT_ANSWER);
    }
    tally->digest = (tally->digest ^ value ^ (uint64_t)event.kind << 60) * 0x100000001B3U + 1;
}

static uint64_t digest_in_pieces(const char *bytes, size_t count, size_t piece)
{
    Tally tally = {0};
    Parser parser = {.sink = count_event, .context = &tally};
    for (size_t at = 0; at < count; at += piece) {
        parser_feed(&parser, bytes + at, piece < count - at ? piece : count - at);
    }
    parser_give_up(&parser);
    parser_feed(&parser, "q", 1);
    require(tally.last_key == 'q');
    return tally.digest;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count)
{
    const char *text = (const char *)bytes;
    require(digest_in_pieces(text, count, count) == digest_in_pieces(text, count, 1));
    return 0;
}
