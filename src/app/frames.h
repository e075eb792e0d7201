/* Which frame to draw, and when: a quick one for each change that the link and --fps leave room
 * for, then a still one once the changes have stopped. */
#ifndef TTYMESH_APP_FRAMES_H
#define TTYMESH_APP_FRAMES_H

#include "app/session.h"

Schedule frames_first_schedule(void);

/* The viewer's state has changed. */
void frames_invalidate(Session *session);

/* The terminal's size or capabilities may have changed. */
void frames_follow_screen(Session *session);

/* When frames_draw has something to do; INFINITY while the screen is as it should be. */
double frames_due(const Session *session);

/* Draws, sends or prepares one thing, if one is due. */
void frames_draw(Session *session);

/* Makes the painter hold the viewer's present state, without showing it. False if it could not. */
bool frames_catch_up(Session *session);

#endif
