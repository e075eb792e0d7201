/* Signals, while the screen is ours. Those that can wait become bytes in a pipe, so that poll sees
 * them and none is lost between a test and the sleep. For a crash, and for a program that does not
 * heed a request to end, the handler itself restores the terminal. */
#ifndef TTYMESH_TERM_SIGNALS_H
#define TTYMESH_TERM_SIGNALS_H

#include "term/event.h"

#include <termios.h>

enum { RESCUE_TEXT_SIZE = 768 };

/* How to restore the terminal without curses. */
typedef struct {
    int input, output;
    struct termios modes;
    char text[RESCUE_TEXT_SIZE];
    bool may_ask; /* the terminal understands CSI 6 n, whose reply is like no other */
} Rescue;

/* Returns the descriptor to poll, or -1. A signal that is ignored stays so. */
int signals_catch(const Rescue *rescue);

/* Takes a signal from the pipe; false if there is none. */
bool signals_next(Event *event);

/* The signal that has asked us to end, or 0. */
int signals_ending(void);

/* Gives each signal its former action, and returns signals_ending. */
int signals_release(void);

#endif
