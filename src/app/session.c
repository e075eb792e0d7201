#include "app/session.h"

#include "app/actions.h"

#include <signal.h>

bool session_take_screen(Session *session)
{
    if (session->terminal == NULL && !session->over) {
        const TerminalSettings settings = {.mouse = !session->options->no_mouse,
                                           .bandwidth = session->options->bandwidth};
        session->terminal = terminal_open(&session->detected, settings, &session->failure);
        session->over = session->terminal == NULL;
    }
    return !session->over;
}

bool session_is_ending(const Event *event)
{
    return event->kind == EVENT_END ||
           (event->kind == EVENT_KEY && action_effect(event->key) == EFFECT_QUIT);
}

static int signal_of_key(Key key)
{
    return key == PRESS_CTRL_C ? SIGINT : key == PRESS_CTRL_BACKSLASH ? SIGQUIT : 0;
}

void session_end(Session *session, const Event *event)
{
    session->over = true;
    session->signal = event->kind == EVENT_END ? event->signal : 0;
    session->job_signal = event->kind == EVENT_KEY ? signal_of_key(event->key) : 0;
}

void session_out_of_memory(Session *session)
{
    session->over = true;
    error_no_memory(&session->failure);
}
