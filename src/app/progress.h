/* Loading while the user waits: after a moment a bar appears, and `q` or Ctrl-C ends the session.
 * Other keys wait their turn. */
#ifndef TTYMESH_APP_PROGRESS_H
#define TTYMESH_APP_PROGRESS_H

#include "app/session.h"

/* As model_open; but if the session is over afterwards, the report means nothing. */
Model *progress_load(Session *session, const char *path, LoadReport *report);

#endif
