/* What keys, the mouse and news of the terminal do to the viewer. */
#ifndef TTYMESH_APP_EVENTS_H
#define TTYMESH_APP_EVENTS_H

#include "app/session.h"

/* Call once the viewer has started. */
void events_start(Session *session);

/* When events_handle has something to do although no event has come; else INFINITY. */
double events_due(const Session *session);

/* Acts on every event that is waiting. */
void events_handle(Session *session);

#endif
