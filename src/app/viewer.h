/* All that the user can change, and how time changes it. No input or output happens here: keys
 * come in through actions.h and the mouse through navigate.h, and painter.h makes the picture.
 * Times are clock_now()'s. */
#ifndef TTYMESH_APP_VIEWER_H
#define TTYMESH_APP_VIEWER_H

#include "app/subject.h"
#include "term/capabilities.h"

typedef enum { OBSERVE_NOT, OBSERVE_WORLD, OBSERVE_CUBE } Observing;

typedef struct {
    View from;
    double warp_from;
    double start; /* NAN at rest */
} Glide;

/* The viewer's fields of the same names, put aside. */
typedef struct {
    View view;
    Viewpoint viewpoint;
    bool framed;
} Stance;

typedef struct {
    const Options *options;
    Capabilities screen; /* where the picture goes */
    Subject subject;
    size_t file_index; /* set by the caller, for the status line */
    Appearance appearance;

    Compass compass;
    View view;           /* where the camera is, or is gliding to */
    Viewpoint viewpoint; /* what the view was made from, for as long as it is `framed` */
    bool framed;         /* the camera has not been moved, so a resize frames the model anew */
    Stance before_sheet;
    Glide glide;
    bool glides; /* set by the caller: false on a slow link */
    double now;

    bool cutting;
    Vec4 cut;
    bool flying;
    bool spinning;
    Observing observing;
    Bearing observer_bearing;

    bool status, inspecting;
    size_t help_page;            /* from 1; 0 when closed */
    bool showing_flags;          /* the panel that `y` opens */
    Error notice;                /* stands in the status line until the next key */
    char flags[ERROR_TEXT_SIZE]; /* from the last `y`, to print on leaving; else empty */
} Viewer;

/* Borrows the options and the model. */
void viewer_start(Viewer *viewer, const Options *options, const Capabilities *screen,
                  const Model *model);

/* The same for a single frame, which has no status line. */
void viewer_start_still(Viewer *viewer, const Options *options, const Capabilities *screen,
                        const Model *model);

/* Another file gets the first view; the same file, reloaded, keeps the camera. The old model may be
 * closed afterwards. */
void viewer_set_model(Viewer *viewer, const Model *model, bool keep_camera);

/* After a resize, or when more is known of the terminal. */
void viewer_set_screen(Viewer *viewer, const Capabilities *screen);

/* Call before giving it keys and before painting it. */
void viewer_set_time(Viewer *viewer, double now);

/* The sheet holds still; spinning goes on once it is left. */
bool viewer_spins(const Viewer *viewer);

/* Whether time alone changes the picture: while spinning or gliding. */
bool viewer_is_animated(const Viewer *viewer);

void viewer_notify(Viewer *viewer, const char *format, ...) PRINTF_LIKE(2, 3);

/* Starts a glide from the present picture to whatever the view becomes next. */
void viewer_begin_glide(Viewer *viewer);

/* Back to the view that the options describe. */
void viewer_reset(Viewer *viewer);

/* Takes the view from a viewpoint, framed to fit. */
void viewer_go_to(Viewer *viewer, const Viewpoint *viewpoint);

/* Back to where the camera was before the sheet. */
void viewer_leave_sheet(Viewer *viewer);

/* Holds for the viewpoints that are gone to from now on. */
void viewer_set_up(Viewer *viewer, Vec3 up);

/* After the picture's share of the screen has changed. */
void viewer_reframe(Viewer *viewer);

/* The view, and the observer's warp from 0 to 1, as they are at this moment of a glide. */
View viewer_view(const Viewer *viewer);
double viewer_warp(const Viewer *viewer);

bool viewer_shows_sheet(const Viewer *viewer);

/* The picture's width over its height. */
double viewer_aspect(const Viewer *viewer);

/* The model as a view shows it. `canvas` is the part of a scene that belongs to the output: from
 * its width to its interrupt. */
Scene viewer_scene(const Viewer *viewer, const View *view, const Scene *canvas);

/* The present scene with one sample to a cell: for asking where things are, not for drawing. */
Scene viewer_cell_scene(const Viewer *viewer);

#endif
