/* The questions that are safe to put to a terminal, and what its replies tell. It does no I/O.
 * Each round of questions ends with DA1, which nearly every terminal answers, and in order: once
 * that reply is in, no other is on its way. */
#ifndef TTYMESH_TERM_PROBE_H
#define TTYMESH_TERM_PROBE_H

#include "term/capabilities.h"
#include "term/event.h"

enum {
    PROBE_BACKGROUND = 1,
    PROBE_CELL_SIZE = 2,
    /* Some terminals print parts of the rest, so the screen should be cleared after them. */
    PROBE_TRUE_COLOR = 4,
    PROBE_NAME = 8,
    PROBE_GRAPHICS = 16,
    PROBE_ALL = 31,
};

/* Zero-initialise to start. */
typedef struct {
    size_t rounds_owed;
    bool background_owed; /* GNU screen passes this one on, so that its reply comes after DA1's */
} Probe;

/* Appends a round with those of the `topics` that are safe here. With none, it only marks a place
 * in the stream. */
void probe_ask(Probe *probe, const Capabilities *capabilities, unsigned topics, Buffer *out);

/* Returns whether the reply has changed something that the present picture depends on. */
bool probe_learn(Probe *probe, Capabilities *capabilities, const Reply *reply);

bool probe_is_owed(const Probe *probe);

#endif
