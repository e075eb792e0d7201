/* The files of the command line: which one is shown, reading it again, and what went wrong. */
#ifndef TTYMESH_APP_PLAYLIST_H
#define TTYMESH_APP_PLAYLIST_H

#include "app/session.h"

/* Loads the first file that can be shown, and starts the viewer on it. False if there is none, or
 * the session is over. */
bool playlist_start(Session *session);

/* Goes on to the next file that can be shown, or back, and round at the ends. */
void playlist_step(Session *session, bool forwards);

/* Keeps the camera. A file that is broken or looks unfinished leaves the last good model. */
void playlist_reload(Session *session, bool by_key);

/* Prints the files' errors and warnings, and frees all. False if a file could not be shown. */
bool playlist_finish(Session *session);

#endif
