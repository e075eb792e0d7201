/* The state of the interactive viewer, which loop.c, events.c, frames.c, playlist.c and progress.c
 * share. Times are clock_now()'s. */
#ifndef TTYMESH_APP_SESSION_H
#define TTYMESH_APP_SESSION_H

#include "app/gestures.h"
#include "app/painter.h"
#include "app/watch.h"
#include "term/terminal.h"

/* One file of the command line. */
typedef struct {
    Model *model;       /* while it is shown, and for good if it came through a pipe */
    bool rereadable;    /* it is a regular file */
    bool ends_line;     /* its last byte was a newline when the model was read */
    bool failed;        /* at the last attempt to show it */
    LoadReport *report; /* what is to be said of it on leaving; NULL if nothing */
} Entry;

typedef struct {
    Entry *entries; /* one for each file */
    size_t current;
    Watch watch;
    bool held_back; /* the last reload found damage, and the older model is still shown */
} Playlist;

typedef struct {
    bool stale;           /* the screen does not show the viewer's state */
    bool rough;           /* it does, but as a moving frame */
    bool hurried;         /* the last change came close after another */
    bool painted;         /* the painter holds a whole frame */
    bool prepared;        /* the renderer has had an idle moment since that frame */
    double changed_at;    /* the last change */
    double next_slot;     /* when --fps allows another frame */
    double still_seconds; /* what the last still frame cost */
} Schedule;

typedef struct {
    const Options *options;
    Pool *pool;
    Capabilities detected;
    Terminal *terminal; /* NULL until there is something to show */

    Playlist playlist;
    Viewer viewer;
    Gestures gestures;
    Painter painter;
    Schedule schedule;

    /* Sixel or kitty, asked for but not yet confirmed by the terminal; else USE_AUTO_GLYPHS. */
    GlyphChoice awaited_glyphs;
    double awaited_until;

    bool over;
    int signal;     /* that has ended it, or 0 */
    int job_signal; /* of the key that has ended it, which is meant for the whole job; or 0 */
    Error failure;  /* empty unless that has ended it */
} Session;

/* Opens the terminal, unless that is done. If it fails, the session is over. */
bool session_take_screen(Session *session);

/* Whether the event is a key that quits or a signal to end. */
bool session_is_ending(const Event *event);

/* Ends the session as such an event asks. */
void session_end(Session *session, const Event *event);

void session_out_of_memory(Session *session);

#endif
