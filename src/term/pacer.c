#include "term/pacer.h"

#include "base/scalar.h"

#include <math.h>
#include <stdint.h>

#define KILOBITS 125.0 /* in bytes */

/* The rates that are assumed until answers tell better. */
#define REMOTE_RATE (230 * KILOBITS)
#define LOCAL_RATE (128000 * KILOBITS)
/* The cap for a link that answers say nothing of. */
#define BLIND_RATE (1000 * KILOBITS)
/* The share of a stated bandwidth that is ours: SSH wraps our bytes, and tmux rewrites them. */
#define DIRECT_SHARE 0.92
#define MULTIPLEXED_SHARE 0.75

#define LEAST_RATE (2 * KILOBITS)
#define FAST_RATE (2000 * KILOBITS)
#define LONG_ROUND_TRIP 0.04
#define NEGLIGIBLE_ROUND_TRIP 0.01

/* A frame gets a thirtieth of a second, or up to a fifteenth where that buys too poor a picture.
 */
#define SMOOTH_FRAME (1.0 / 30)
#define LONGEST_FRAME (1.0 / 15)
#define DECENT_FRAME_BYTES 16000.0
#define LEAST_BUDGET 256.0

#define LEAD 0.008    /* a piece takes about this long to make, so it is started early */
#define JITTER 0.005  /* the lateness that means nothing */
#define BACK_OFF 0.25 /* the lateness that divides the rate by e */
#define RATE_SPAN 0.5 /* how far back a measurement of the rate reaches */
#define PATIENCE 1.0  /* beyond the time at which an answer is expected */
#define FIRST_PATIENCE 3.0
#define EXPECTING_PATIENCE 30.0

enum { MOST_IN_FLIGHT = PACER_HISTORY / 2, UNMEASURED_IN_FLIGHT = 2, TELLING_BYTES = 200 };

static const Piece *piece_at(const Pacer *pacer, size_t number)
{
    return &pacer->pieces[number % PACER_HISTORY];
}

static double rate_cap(const Pacer *pacer)
{
    const LinkHints *hints = &pacer->hints;
    if (hints->bandwidth > 0) {
        return hints->bandwidth * KILOBITS *
               (hints->multiplexed ? MULTIPLEXED_SHARE : DIRECT_SHARE);
    }
    if (pacer->mute) {
        return hints->remote ? REMOTE_RATE : BLIND_RATE;
    }
    return hints->remote && hints->multiplexed ? BLIND_RATE : INFINITY;
}

static double usable_rate(const Pacer *pacer)
{
    return pacer->mute ? rate_cap(pacer) : fmin(pacer->rate, rate_cap(pacer));
}

void pacer_init(Pacer *pacer, LinkHints hints)
{
    *pacer = (Pacer){.hints = hints, .mute = hints.mute};
    pacer->rate = fmin(rate_cap(pacer), hints.remote ? REMOTE_RATE : LOCAL_RATE);
}

size_t pacer_answers_owed(const Pacer *pacer)
{
    return pacer->asked - pacer->answered;
}

/* A piece waits for the one before it, and then takes its own time. */
static double expected_answer(const Pacer *pacer, const Piece *piece, double previous_answer)
{
    return fmax(piece->sent_at + pacer->round_trip, previous_answer) +
           (double)piece->bytes / pacer->rate;
}

typedef struct {
    double bytes;       /* unanswered */
    double last_answer; /* as expected */
} Flight;

static Flight in_flight(const Pacer *pacer)
{
    Flight flight = {0, pacer->answered_at};
    for (size_t number = pacer->answered; number < pacer->asked; number++) {
        flight.bytes += (double)piece_at(pacer, number)->bytes;
        flight.last_answer = expected_answer(pacer, piece_at(pacer, number), flight.last_answer);
    }
    return flight;
}

size_t pacer_budget(const Pacer *pacer)
{
    const double rate = usable_rate(pacer);
    if (!pacer->hints.remote && pacer->hints.bandwidth <= 0 && rate >= FAST_RATE) {
        return SIZE_MAX;
    }
    const double bytes = clamp(DECENT_FRAME_BYTES, rate * SMOOTH_FRAME, rate * LONGEST_FRAME);
    return (size_t)clamp(bytes, LEAST_BUDGET, INT32_MAX);
}

double pacer_deadline(const Pacer *pacer)
{
    const Flight flight = in_flight(pacer);
    if (pacer->answered == 0 && pacer->asked > 0) {
        /* No answer yet: the link may be far slower than it was taken for. */
        const double patience = pacer->expecting
                                    ? EXPECTING_PATIENCE
                                    : fmin(FIRST_PATIENCE, PATIENCE + flight.bytes / REMOTE_RATE);
        return fmax(piece_at(pacer, 0)->sent_at + patience, flight.last_answer);
    }
    return flight.last_answer + PATIENCE + flight.bytes / pacer->rate;
}

/* The window is what the link holds in a round trip, and one piece more. */
static bool window_is_shut(const Pacer *pacer, Flight flight)
{
    const size_t owed = pacer_answers_owed(pacer);
    if (owed == 0) {
        return false;
    }
    if (pacer->probe_due || pacer->timeouts > 0 || owed >= MOST_IN_FLIGHT) {
        return true;
    }
    if (pacer->round_trip == 0) {
        return owed >= UNMEASURED_IN_FLIGHT;
    }
    const double newest = (double)piece_at(pacer, pacer->asked - 1)->bytes;
    return flight.bytes - newest > pacer->rate * (pacer->round_trip + JITTER);
}

double pacer_ready_at(const Pacer *pacer)
{
    if (pacer->mute) {
        return pacer->capped_until - LEAD;
    }
    const Flight flight = in_flight(pacer);
    const double idle_at = flight.last_answer - pacer->round_trip - LEAD;
    return fmax(pacer->capped_until - LEAD,
                window_is_shut(pacer, flight) ? pacer_deadline(pacer) : idle_at);
}

bool pacer_wants_probe(const Pacer *pacer)
{
    return pacer->probe_due && pacer_answers_owed(pacer) == 0;
}

/* Silence is a terminal that never answers, a stalled link or a lost answer. A stalled link gets
 * one piece for each timeout; if it has answered since the last, what is still owed was lost. */
static void time_out(Pacer *pacer)
{
    if (pacer->answered == 0) {
        pacer->mute = true;
    } else if (pacer->timeouts > 0 && pacer->answered > pacer->answered_at_timeout) {
        pacer->answered = pacer->asked;
        pacer->timeouts = 0;
    } else {
        pacer->timeouts++;
        pacer->answered_at_timeout = pacer->answered;
    }
}

bool pacer_send(Pacer *pacer, size_t bytes, double now)
{
    if (!pacer->mute && pacer_answers_owed(pacer) > 0 && now >= pacer_deadline(pacer)) {
        time_out(pacer);
    }
    pacer->capped_until = fmax(pacer->capped_until, now) + (double)bytes / rate_cap(pacer);
    if (pacer->mute || pacer_answers_owed(pacer) == PACER_HISTORY) {
        return false;
    }
    pacer->pieces[pacer->asked++ % PACER_HISTORY] = (Piece){now, bytes};
    return true;
}

/* All that was sent from some piece on has crossed the link since, so the link is at least that
 * fast. Unlike the spacing of answers, this is not fooled when answers arrive in a bunch. */
static double proven_rate(const Pacer *pacer, double now)
{
    const double latest = piece_at(pacer, pacer->answered)->sent_at;
    const size_t oldest = pacer->asked > PACER_HISTORY ? pacer->asked - PACER_HISTORY : 0;
    double bytes = 0;
    double best = 0;
    for (size_t number = pacer->answered + 1; number > oldest; number--) {
        const Piece *piece = piece_at(pacer, number - 1);
        if (piece->sent_at < latest - RATE_SPAN) {
            break;
        }
        bytes += (double)piece->bytes;
        best = fmax(best, bytes / fmax(JITTER, now - pacer->round_trip - piece->sent_at));
    }
    return best;
}

static void measure_round_trip(Pacer *pacer, const Piece *piece, double now)
{
    const double elapsed = now - piece->sent_at;
    if (pacer->probe_due && piece->bytes <= PACER_PROBE_BYTES && pacer_answers_owed(pacer) == 1) {
        pacer->round_trip = elapsed;
        pacer->peak_rate = pacer->rate;
        pacer->probe_due = false;
    } else if (pacer->answered == 0) {
        pacer->probe_due = elapsed > NEGLIGIBLE_ROUND_TRIP;
    }
    pacer->round_trip = fmin(pacer->round_trip, elapsed);
}

/* The rate rises to what is proven at once, and falls towards it as far as answers are late. */
static void measure_rate(Pacer *pacer, const Piece *piece, double now)
{
    const double lateness = now - expected_answer(pacer, piece, pacer->answered_at) - JITTER;
    if (lateness > 0 && piece->bytes >= TELLING_BYTES) {
        pacer->rate *= exp(-lateness / BACK_OFF);
    }
    pacer->rate = fmax(fmax(pacer->rate, LEAST_RATE), proven_rate(pacer, now));
    pacer->peak_rate = fmax(pacer->peak_rate, pacer->rate);
    /* A longer route looks like a narrower one, until it is probed. */
    if (pacer->rate < pacer->peak_rate / 2 && pacer->rate < FAST_RATE) {
        pacer->probe_due = true;
    }
}

void pacer_expect_answer(Pacer *pacer, bool expecting)
{
    pacer->expecting = expecting;
}

void pacer_answer(Pacer *pacer, double now)
{
    if (pacer_answers_owed(pacer) == 0) {
        return;
    }
    const Piece *piece = piece_at(pacer, pacer->answered);
    /* After a timeout it may belong to another piece. */
    if (pacer->timeouts == 0) {
        measure_round_trip(pacer, piece, now);
        measure_rate(pacer, piece, now);
    }
    pacer->answered++;
    pacer->answered_at = now;
    pacer->mute = false;
    if (pacer_answers_owed(pacer) == 0) {
        pacer->timeouts = 0;
    }
}

bool pacer_is_slow(const Pacer *pacer)
{
    return usable_rate(pacer) < FAST_RATE || pacer->round_trip > LONG_ROUND_TRIP;
}
