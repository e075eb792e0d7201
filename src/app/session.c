#include "app/session.h"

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
           (event->kind == EVENT_KEY && (event->key == 'q' || event->key == PRESS_CTRL_C));
}

void session_end(Session *session, const Event *event)
{
    session->over = true;
    session->signal = event->kind == EVENT_END ? event->signal : 0;
    session->interrupted = event->kind == EVENT_KEY && event->key == PRESS_CTRL_C;
}

void session_out_of_memory(Session *session)
{
    session->over = true;
    error_no_memory(&session->failure);
}
