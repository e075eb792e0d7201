#include "term/input.h"

#include "base/clock.h"
#include "base/memory.h"
#include "base/scalar.h"
#include "term/signals.h"
#include "term/tty.h"

#include <errno.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

/* How long the rest of a sequence is waited for, in seconds. */
static const double ESCAPE_PATIENCE = 0.05;
static const double DISTANT_ESCAPE_PATIENCE = 0.5; /* enough for TCP to send a packet again */
static const double REPLY_PATIENCE = 1;            /* for a lone ESC while a reply is owed */
static const double SEQUENCE_PATIENCE = 3;
static const double PASTE_PATIENCE = 60;

/* Without memory the event is lost, as it would be in a full tty. */
static void enqueue(void *context, Event event)
{
    Input *input = context;
    Event *events = memory_reserve(input->events, &input->capacity, input->count + 1, sizeof event);
    if (events != NULL) {
        event.time = clock_now();
        input->events = events;
        events[input->count++] = event;
    }
}

void input_open(Input *input, int tty)
{
    *input = (Input){.tty = tty, .signals = -1, .parser = {.sink = enqueue, .context = input}};
}

void input_close(Input *input)
{
    free(input->events);
}

void input_hang_up(Input *input)
{
    input->gone = true;
    enqueue(input, (Event){.kind = EVENT_END, .signal = SIGHUP});
}

static double parser_deadline(const Input *input)
{
    const double least = input->distant ? DISTANT_ESCAPE_PATIENCE : ESCAPE_PATIENCE;
    switch (input->parser.state) {
    case PARSER_GROUND:
        return INFINITY;
    case PARSER_ESCAPE:
        return input->last_read +
               clamp(input->replies_until - input->last_read, least, REPLY_PATIENCE);
    case PARSER_PASTE:
        return input->last_read + PASTE_PATIENCE;
    default:
        return input->last_read + SEQUENCE_PATIENCE;
    }
}

static void read_tty(Input *input)
{
    char bytes[4096];
    const ssize_t count = read(input->tty, bytes, sizeof bytes);
    if (count > 0) {
        input->last_read = clock_now();
        /* The way out of a paste whose end was lost. */
        if (input->parser.state == PARSER_PASTE && count == 1 && bytes[0] == PRESS_CTRL_C) {
            parser_give_up(&input->parser);
        }
        parser_feed(&input->parser, bytes, (size_t)count);
    } else if (count < 0 && errno == EIO && tty_is_background(input->tty)) {
        /* The bytes are the shell's. Queued events go first, as one may be `kill %1`. */
        if (input->count == 0) {
            enqueue(input, (Event){.kind = EVENT_CONTINUE});
        }
    } else if (count == 0 || (errno != EINTR && errno != EAGAIN)) {
        input_hang_up(input);
    }
}

void input_wait(Input *input, double deadline, int other)
{
    enum { TTY, SIGNALS };
    struct pollfd sources[] = {[TTY] = {.fd = input->gone ? -1 : input->tty, .events = POLLIN},
                               [SIGNALS] = {.fd = input->signals, .events = POLLIN},
                               {.fd = other, .events = POLLIN}};
    const double give_up = parser_deadline(input);
    const int timeout = tty_timeout(fmin(deadline, give_up));
    if (poll(sources, COUNT_OF(sources), timeout) < 0) {
        return;
    }
    for (Event event; sources[SIGNALS].revents != 0 && signals_next(&event);) {
        enqueue(input, event);
    }
    if (sources[TTY].revents != 0) {
        read_tty(input);
    } else if (clock_now() >= give_up) {
        parser_give_up(&input->parser);
    }
}

static size_t find(const Input *input, EventFilter *filter)
{
    size_t i = 0;
    while (i < input->count && filter != NULL && !filter(&input->events[i])) {
        i++;
    }
    return i;
}

bool input_take(Input *input, EventFilter *filter, Event *event)
{
    const size_t i = find(input, filter);
    if (i == input->count) {
        return false;
    }
    *event = input->events[i];
    input->count--;
    memmove(&input->events[i], &input->events[i + 1], (input->count - i) * sizeof *event);
    return true;
}

bool input_holds(const Input *input, EventFilter *filter)
{
    return find(input, filter) < input->count;
}
