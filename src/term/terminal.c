#include "term/terminal.h"

#include "base/clock.h"
#include "base/file.h"
#include "base/memory.h"
#include "term/input.h"
#include "term/modes.h"
#include "term/probe.h"
#include "term/tty.h"

#include <errno.h>
#include <math.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <string.h>
#include <unistd.h>

/* How long a reply is waited for, in seconds. The short one is for a terminal on this machine that
 * has never answered. */
static const double LONG_PATIENCE = 3;
static const double SHORT_PATIENCE = 0.5;
/* On leaving, for a terminal that is known to answer, since it last did; in all if a signal is the
 * cause, which must be heeded before its alarm; and once the user insists. */
static const double PARTING_PATIENCE = 5;
static const double SIGNALLED_PATIENCE = 5;
static const double HURRIED_PATIENCE = 1;
/* Nothing tells us when the shell takes the terminal back. */
static const double FOREGROUND_INTERVAL = 0.05;

struct Terminal {
    Capabilities capabilities;
    TerminalSettings settings;
    FILE *keyboard;
    Screen *screen; /* NULL while the screen is not ours */
    int ending;     /* the signal that has asked us to end, or 0 */

    Input input;
    Probe probe;
    double asked;   /* when the last round of questions went out */
    double heard;   /* when the last answer or reply came */
    bool has_shown; /* a frame */
    Display *display;
    Buffer out;

    pthread_mutex_t listening; /* held by the thread that reads input during other work */
    EventFilter *interrupts;
    atomic_bool interrupted;
};

static bool expects_reply(const Terminal *terminal)
{
    return terminal->capabilities.answers && terminal->probe.rounds_owed > 0;
}

static double probe_deadline(const Terminal *terminal)
{
    if (!probe_is_owed(&terminal->probe)) {
        return 0;
    }
    const bool patient = expects_reply(terminal) || terminal->capabilities.remote;
    return terminal->asked + (patient ? LONG_PATIENCE : SHORT_PATIENCE);
}

/* Until when an answer of any kind may still come; in the past if none is owed. */
static double answer_deadline(const Terminal *terminal)
{
    const Display *display = terminal->display;
    return fmax(probe_deadline(terminal),
                display_answers_owed(display) > 0 ? display_answer_deadline(display) : 0);
}

static bool send_out(Terminal *terminal)
{
    Buffer *out = &terminal->out;
    const bool complete = !out->failed;
    if (complete && !file_write_all(STDOUT_FILENO, out->bytes, out->length)) {
        input_hang_up(&terminal->input);
    }
    buffer_clear(out);
    return complete;
}

static void ask(Terminal *terminal, unsigned topics)
{
    probe_ask(&terminal->probe, &terminal->capabilities, topics, &terminal->out);
    send_out(terminal);
    terminal->asked = clock_now(); /* only now, since the write may have blocked */
    display_expect_answer(terminal->display, expects_reply(terminal));
}

/* The first frame clears whatever the questions have left on the screen. */
static void begin_drawing(Terminal *terminal)
{
    capabilities_measure(&terminal->capabilities, STDOUT_FILENO);
    modes_start_reports(&terminal->capabilities, terminal->settings.mouse, &terminal->out);
    ask(terminal, PROBE_ALL);
    display_forget(terminal->display);
}

static bool refuse(Error *error)
{
    return error_set(error, "cannot use the terminal: %s", strerror(errno));
}

static bool enter(Terminal *terminal, Error *error)
{
    if (!tty_await_foreground(terminal->input.tty)) {
        return error_set(error, "cannot use the terminal: another job has it");
    }
    Rescue rescue;
    if (!modes_prepare_rescue(&terminal->capabilities, terminal->input.tty, &rescue)) {
        return refuse(error);
    }
    /* Before curses starts, which then installs no handlers of its own. */
    terminal->input.signals = signals_catch(&rescue);
    if (terminal->input.signals < 0) {
        return refuse(error);
    }
    terminal->screen = modes_enter(&terminal->capabilities, terminal->keyboard);
    if (terminal->screen == NULL) {
        terminal->input.signals = -1;
        terminal->ending = signals_release();
        return error_set(error, "cannot use the terminal: curses does not start on %s at %zux%zu",
                         terminal->capabilities.terminfo.name, terminal->capabilities.columns,
                         terminal->capabilities.rows);
    }
    begin_drawing(terminal);
    return true;
}

/* Returns whether the picture depends on what was learnt. */
static bool take_answer(Terminal *terminal, const Event *event)
{
    if (event->kind == EVENT_ANSWER || event->kind == EVENT_REPLY) {
        terminal->heard = event->time;
    }
    if (event->kind == EVENT_ANSWER) {
        display_answer(terminal->display, event->time);
    }
    const bool changed = event->kind == EVENT_REPLY &&
                         probe_learn(&terminal->probe, &terminal->capabilities, &event->reply);
    display_expect_answer(terminal->display, expects_reply(terminal));
    return changed;
}

static void take_answers(Terminal *terminal)
{
    for (Event event; input_take(&terminal->input, event_is_answer, &event);) {
        take_answer(terminal, &event);
    }
}

static bool insists_on_leaving(const Event *event)
{
    return event->kind == EVENT_END ||
           (event->kind == EVENT_KEY &&
            (event->key == PRESS_CTRL_C || event->key == PRESS_CTRL_BACKSLASH));
}

/* Replies come in order: once that to a last question is in, no answer is left to wait for. */
static double parting_deadline(const Terminal *terminal, bool asked_last)
{
    if (expects_reply(terminal)) {
        return fmax(terminal->asked, terminal->heard) + PARTING_PATIENCE;
    }
    return asked_last ? probe_deadline(terminal) : answer_deadline(terminal);
}

/* Mouse reports may be on their way too, and only a reply shows that the last one is in. But a
 * signal may also have hit a script around us, and then the shell would get that reply: so after
 * one, we ask only if answers are owed anyway. Keys that come meanwhile are dropped. */
static void await_answers(Terminal *terminal, bool signalled)
{
    Input *input = &terminal->input;
    take_answers(terminal);
    const size_t earlier = input->count;
    const double start = clock_now();
    double limit = signalled ? start + SIGNALLED_PATIENCE : INFINITY;
    bool asked_last = false;
    while (!input->gone && !tty_is_background(input->tty)) {
        if (!asked_last && terminal->capabilities.answers &&
            (!signalled || display_answers_owed(terminal->display) > 0)) {
            ask(terminal, 0);
            asked_last = true;
        }
        const double deadline = fmin(limit, parting_deadline(terminal, asked_last));
        if (clock_now() >= deadline) {
            break;
        }
        input_wait(input, fmin(deadline, clock_now() + FOREGROUND_INTERVAL), -1);
        take_answers(terminal);
        for (; input->count > earlier; input->count--) {
            if (insists_on_leaving(&input->events[input->count - 1])) {
                limit = start + HURRIED_PATIENCE;
            }
        }
    }
}

static void leave(Terminal *terminal, bool signalled)
{
    display_leave(terminal->display, &terminal->out);
    modes_stop_reports(&terminal->capabilities, &terminal->out);
    send_out(terminal);
    await_answers(terminal, signalled);
    terminal->probe = (Probe){0};

    capabilities_measure(&terminal->capabilities, STDOUT_FILENO);
    if (!tty_is_background(terminal->input.tty)) {
        modes_clear_last_row(&terminal->capabilities, &terminal->out);
        send_out(terminal);
    }
    modes_leave(terminal->screen, &terminal->capabilities);
    terminal->screen = NULL;
    terminal->input.signals = -1;
    terminal->ending = signals_release();
}

Terminal *terminal_open(const Capabilities *detected, TerminalSettings settings, Error *error)
{
    Terminal *terminal = memory_array(1, sizeof *terminal);
    if (terminal == NULL) {
        error_no_memory(error);
        return NULL;
    }
    *terminal = (Terminal){
        .capabilities = *detected, .settings = settings, .listening = PTHREAD_MUTEX_INITIALIZER};
    const LinkHints hints = {.bandwidth = settings.bandwidth,
                             .remote = detected->remote,
                             .multiplexed = detected->tmux || detected->screen};
    terminal->display = display_create(&terminal->capabilities, hints);
    terminal->keyboard = terminal->display != NULL ? tty_open_keyboard(STDOUT_FILENO) : NULL;
    if (terminal->keyboard != NULL) {
        input_open(&terminal->input, fileno(terminal->keyboard));
        if (enter(terminal, error)) {
            return terminal;
        }
    } else {
        refuse(error);
    }
    terminal_close(terminal);
    return NULL;
}

int terminal_close(Terminal *terminal)
{
    if (terminal->screen != NULL) {
        leave(terminal, signals_ending() != 0);
    }
    const int ending = terminal->ending;
    if (terminal->keyboard != NULL) {
        (void)fclose(terminal->keyboard);
    }
    input_close(&terminal->input);
    display_destroy(terminal->display);
    buffer_free(&terminal->out);
    pthread_mutex_destroy(&terminal->listening);
    free(terminal);
    return ending;
}

const Capabilities *terminal_capabilities(const Terminal *terminal)
{
    return &terminal->capabilities;
}

const Display *terminal_display(const Terminal *terminal)
{
    return terminal->display;
}

/* While stopped no signal is caught, so that `kill %1` ends the program without waking it. */
static void stop(Terminal *terminal, bool signalled)
{
    leave(terminal, signalled);
    if (terminal->ending == 0 && !terminal->input.gone) {
        kill(signalled ? getpid() : tty_job(STDOUT_FILENO), SIGTSTP);
        if (enter(terminal, &(Error){0})) {
            return;
        }
    }
    input_hang_up(&terminal->input);
}

void terminal_suspend(Terminal *terminal)
{
    stop(terminal, false);
}

static void follow_resize(Terminal *terminal)
{
    capabilities_measure(&terminal->capabilities, STDOUT_FILENO);
    /* A window that has shrunk and grown again has lost cells, though its size is the same. */
    display_forget(terminal->display);
    /* It may be the font that has changed. */
    if (terminal->capabilities.answers && terminal->capabilities.cell_width > 0) {
        ask(terminal, PROBE_CELL_SIZE);
    }
}

/* After a stop that gave no warning. `bg` and `kill %1` also wake us, but keep the terminal. */
static void follow_continue(Terminal *terminal)
{
    if (tty_is_background(terminal->input.tty)) {
        stop(terminal, true);
        return;
    }
    terminal->probe = (Probe){0}; /* the shell has read what was owed */
    modes_renew();
    begin_drawing(terminal);
}

/* Returns whether a new frame is needed. */
static bool take_news(Terminal *terminal, const Event *event)
{
    switch (event->kind) {
    case EVENT_RESIZE:
        follow_resize(terminal);
        return true;
    case EVENT_SUSPEND:
        stop(terminal, true);
        return true;
    case EVENT_CONTINUE:
        follow_continue(terminal);
        return true;
    default:
        return take_answer(terminal, event);
    }
}

void terminal_wait(Terminal *terminal, double deadline, int other)
{
    terminal->input.distant = terminal->capabilities.remote || display_is_slow(terminal->display);
    terminal->input.replies_until =
        terminal->capabilities.answers ? answer_deadline(terminal) : probe_deadline(terminal);
    input_wait(&terminal->input, input_holds(&terminal->input, NULL) ? 0 : deadline, other);
}

bool terminal_next(Terminal *terminal, EventFilter *filter, Event *event)
{
    while (input_take(&terminal->input, filter, event)) {
        if (event->kind == EVENT_KEY || event->kind == EVENT_MOUSE || event->kind == EVENT_END) {
            return true;
        }
        if (take_news(terminal, event)) {
            event->kind = EVENT_CHANGE;
        }
        if (event->kind != EVENT_ANSWER) {
            return true;
        }
    }
    return false;
}

static bool listen_for_interrupt(void *context)
{
    Terminal *terminal = context;
    if (!terminal->interrupted && pthread_mutex_trylock(&terminal->listening) == 0) {
        input_wait(&terminal->input, 0, -1);
        terminal->interrupted = input_holds(&terminal->input, terminal->interrupts);
        pthread_mutex_unlock(&terminal->listening);
    }
    return terminal->interrupted;
}

Interrupt terminal_interrupt(Terminal *terminal, EventFilter *filter)
{
    terminal->interrupts = filter;
    terminal->interrupted = false;
    return (Interrupt){listen_for_interrupt, terminal};
}

bool terminal_show(Terminal *terminal, const Screenful *frame)
{
    display_show(terminal->display, frame, clock_now(), &terminal->out);
    const bool sent = send_out(terminal);
    /* Until this reply comes, the first frame is still on its way, however slow the link. */
    if (!terminal->has_shown) {
        terminal->has_shown = true;
        ask(terminal, 0);
    }
    return sent;
}

bool terminal_sharpen(Terminal *terminal)
{
    display_sharpen(terminal->display, clock_now(), &terminal->out);
    return send_out(terminal);
}

void terminal_forget(Terminal *terminal)
{
    display_forget(terminal->display);
}
