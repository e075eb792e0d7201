/* The terminal on standard output, as the viewer uses it: events come in and frames go out, and
 * however the program ends, the terminal is left as it was found. Times are clock_now()'s. */
#ifndef TTYMESH_TERM_TERMINAL_H
#define TTYMESH_TERM_TERMINAL_H

#include "base/interrupt.h"
#include "term/display.h"
#include "term/event.h"

typedef struct {
    bool mouse;
    double bandwidth; /* a cap in kbit/s; 0 for none */
} TerminalSettings;

/* One at a time. */
typedef struct Terminal Terminal;

/* Takes the screen and asks the terminal about itself, without waiting for its replies. */
Terminal *terminal_open(const Capabilities *detected, TerminalSettings settings, Error *error);

/* Waits for the answers that are owed, so that none reaches the shell, and gives the screen back.
 * Ctrl-C or a signal cuts the wait short. Returns the signal that has asked the program to end, or
 * 0. */
int terminal_close(Terminal *terminal);

/* As they are after the events taken so far. */
const Capabilities *terminal_capabilities(const Terminal *terminal);
const Display *terminal_display(const Terminal *terminal);

/* Sleeps until an event is waiting, `other` (a descriptor, or -1) can be read, or the deadline has
 * come. In any case it reads what has arrived. */
void terminal_wait(Terminal *terminal, double deadline, int other);

/* Takes the first waiting event that the filter accepts; NULL accepts all. The terminal deals with
 * answers, replies, resizing and suspending itself, and gives EVENT_CHANGE where they call for a
 * new frame; after an EVENT_REPLY only the capabilities need be read again. */
bool terminal_next(Terminal *terminal, EventFilter *filter, Event *event);

/* For one piece of work, during which the terminal is not used otherwise: it keeps reading, and
 * fires once an event that the filter accepts is waiting. */
Interrupt terminal_interrupt(Terminal *terminal, EventFilter *filter);

/* These send what display_show and display_sharpen make. False if out of memory. */
bool terminal_show(Terminal *terminal, const Screenful *frame);
bool terminal_sharpen(Terminal *terminal);

/* The next frame starts from a cleared screen. */
void terminal_forget(Terminal *terminal);

/* What Ctrl-Z does: stops the whole job, and returns when that is in the foreground again. */
void terminal_suspend(Terminal *terminal);

#endif
