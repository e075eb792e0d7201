/* The queue of events, filled from the tty and from the pipe of signals. */
#ifndef TTYMESH_TERM_INPUT_H
#define TTYMESH_TERM_INPUT_H

#include "term/parser.h"

/* Must stay where input_open has put it. */
typedef struct {
    int tty;
    int signals; /* from signals_catch */
    bool gone;   /* the terminal has hung up, which an EVENT_END has said */

    Parser parser;
    double last_read;
    double replies_until; /* till then a lone ESC is more likely half a reply than a key */

    Event *events; /* those from `first` to `count` are waiting */
    size_t first, count, capacity;
} Input;

void input_open(Input *input, int tty);
void input_close(Input *input);

/* Queues what has arrived. If nothing has, it first sleeps until something does, until `other`
 * (a descriptor, or -1) can be read, or until the deadline, a time of clock_now or INFINITY. */
void input_wait(Input *input, double deadline, int other);

/* Queues the end of the terminal, once. */
void input_hang_up(Input *input);

bool input_next(Input *input, Event *event);

/* Whether an event that `matches` is waiting. */
bool input_holds(const Input *input, bool (*matches)(const Event *event));

#endif
