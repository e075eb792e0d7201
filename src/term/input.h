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
    bool distant;         /* the link may split a sequence by a pause */
    double replies_until; /* till then a lone ESC is more likely half a reply than a key */

    Event *events; /* oldest first */
    size_t count, capacity;
} Input;

void input_open(Input *input, int tty);
void input_close(Input *input);

/* Sleeps until something new arrives, `other` (a descriptor, or -1) can be read, or the deadline
 * has come, and queues what is there. The deadline is a time of clock_now, or INFINITY. */
void input_wait(Input *input, double deadline, int other);

/* Stops reading, and queues an EVENT_END. */
void input_hang_up(Input *input);

/* Takes the first event that the filter accepts; the others stay. NULL accepts all. */
bool input_take(Input *input, EventFilter *filter, Event *event);
bool input_holds(const Input *input, EventFilter *filter);

#endif
