/* Decides when to send and how much, from the times at which the terminal answers.
 *
 * A write to a pty says nothing of the link: a megabyte queues behind it. So each piece of output
 * ends in a question, and the link is taken for a queue that drains at some rate, followed by a
 * fixed delay. Times are in seconds, rates in bytes a second. Nothing here reads a clock. */
#ifndef TTYMESH_TERM_PACER_H
#define TTYMESH_TERM_PACER_H

#include <stdbool.h>
#include <stddef.h>

/* What is known of the link before any answer. */
typedef struct {
    double bandwidth; /* a cap in kbit/s; 0 for none */
    bool remote;      /* SSH is in between, so the link may be slow */
    bool multiplexed; /* tmux or screen answers in the terminal's place */
    bool mute;        /* the terminal would not understand the question */
} LinkHints;

enum { PACER_HISTORY = 128, PACER_PROBE_BYTES = 64 /* a piece this small times the round trip */ };

typedef struct {
    double sent_at;
    size_t bytes;
} Piece;

typedef struct {
    LinkHints hints;

    Piece pieces[PACER_HISTORY]; /* a ring, indexed by the counts below */
    size_t asked, answered;
    double answered_at;
    double capped_until; /* when the cap will have let everything through */

    double rate;
    double round_trip; /* of an empty link; 0 until it has been probed */
    double peak_rate;  /* since then */
    bool probe_due;

    unsigned timeouts;          /* since everything was last answered */
    size_t answered_at_timeout; /* `answered` at the latest of them */
    bool expecting;             /* see pacer_expect_answer */
    bool mute;                  /* the terminal has never answered, and is no longer asked */
} Pacer;

void pacer_init(Pacer *pacer, LinkHints hints);

/* When the next piece may go: just as the link falls idle, unless too much is unanswered. */
double pacer_ready_at(const Pacer *pacer);

/* The bytes that the next piece should keep to; SIZE_MAX on a local terminal. */
size_t pacer_budget(const Pacer *pacer);

/* Whether the next piece should be a question alone. */
bool pacer_wants_probe(const Pacer *pacer);

/* Records a piece. Returns whether it must end in a question. */
bool pacer_send(Pacer *pacer, size_t bytes, double now);

/* Says whether the terminal has replied to something else, and owes a further reply that comes
 * after its first answer. While that is so, silence means a slow link and not a mute terminal. */
void pacer_expect_answer(Pacer *pacer, bool expecting);

void pacer_answer(Pacer *pacer, double now);
size_t pacer_answers_owed(const Pacer *pacer);

/* When to stop waiting for the answers that are owed. */
double pacer_deadline(const Pacer *pacer);

/* Too narrow or too long for animation to feel like a response. */
bool pacer_is_slow(const Pacer *pacer);

#endif
