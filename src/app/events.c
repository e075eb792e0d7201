#include "app/events.h"

#include "app/actions.h"
#include "app/export.h"
#include "app/frames.h"
#include "app/navigate.h"
#include "app/playlist.h"
#include "base/clock.h"

#include <math.h>

/* How long a terminal has to say that it draws pixels, in seconds. */
static const double PIXEL_PATIENCE = 3;

/* A terminal may print a protocol that it does not know, so cells stand in until it has answered.
 */
void events_start(Session *session)
{
    GlyphChoice *glyphs = &session->viewer.appearance.glyphs;
    if (*glyphs == USE_SIXEL || *glyphs == USE_KITTY) {
        session->awaited_glyphs = *glyphs;
        session->awaited_until = clock_now() + PIXEL_PATIENCE;
        *glyphs = USE_AUTO_GLYPHS;
    }
}

double events_due(const Session *session)
{
    return session->awaited_glyphs != USE_AUTO_GLYPHS ? session->awaited_until : INFINITY;
}

static void settle_glyphs(Session *session)
{
    Viewer *viewer = &session->viewer;
    const GlyphChoice awaited = session->awaited_glyphs;
    const Support support = awaited == USE_SIXEL ? viewer->screen.sixel : viewer->screen.kitty;
    if (awaited == USE_AUTO_GLYPHS ||
        (support == SUPPORT_UNKNOWN && clock_now() < session->awaited_until)) {
        return;
    }
    if (support == SUPPORT_YES) {
        viewer->appearance.glyphs = awaited;
        viewer_reframe(viewer);
    } else {
        viewer_notify(viewer, "this terminal does not offer %s graphics; using characters",
                      GLYPH_NAMES[awaited]);
    }
    session->awaited_glyphs = USE_AUTO_GLYPHS;
    frames_invalidate(session);
}

static void press_key(Session *session, const Event *event)
{
    switch (action_press(&session->viewer, event->key)) {
    case EFFECT_NONE:
        return;
    case EFFECT_DRAW:
        break;
    case EFFECT_REPAINT:
        terminal_forget(session->terminal);
        break;
    case EFFECT_NEXT_FILE:
        playlist_step(session, true);
        break;
    case EFFECT_PREVIOUS_FILE:
        playlist_step(session, false);
        break;
    case EFFECT_RELOAD:
        playlist_reload(session, true);
        break;
    case EFFECT_SAVE:
        export_snapshot(&session->viewer);
        break;
    case EFFECT_SUSPEND:
        terminal_suspend(session->terminal);
        frames_follow_screen(session);
        break;
    case EFFECT_QUIT:
        session_end(session, event);
        break;
    }
    frames_invalidate(session);
}

static void use_mouse(Session *session, const Event *event)
{
    Viewer *viewer = &session->viewer;
    const size_t column = (size_t)event->mouse.column;
    const size_t row = (size_t)event->mouse.row;
    const Gesture gesture = gestures_follow(&session->gestures, &event->mouse, event->time);
    Vec3 point;
    switch (gesture.kind) {
    case GESTURE_NONE:
        return;
    case GESTURE_ORBIT:
    case GESTURE_PAN:
        navigate_drag(viewer, gesture.kind == GESTURE_PAN, gesture.right, gesture.down);
        break;
    case GESTURE_ZOOM:
        navigate_wheel(viewer, column, row, gesture.notches);
        break;
    case GESTURE_PICK:
        if (!frames_catch_up(session) || !painter_pick(&session->painter, column, row, &point)) {
            return;
        }
        navigate_look_at(viewer, point);
        break;
    }
    frames_invalidate(session);
}

void events_handle(Session *session)
{
    for (Event event; !session->over && terminal_next(session->terminal, NULL, &event);) {
        session->viewer.glides = !display_is_slow(terminal_display(session->terminal));
        viewer_set_time(&session->viewer, clock_now());
        if (event.kind == EVENT_END) {
            session_end(session, &event);
        } else if (event.kind == EVENT_KEY) {
            press_key(session, &event);
        } else if (event.kind == EVENT_MOUSE) {
            use_mouse(session, &event);
        } else if (event.kind == EVENT_REPLY) {
            session->viewer.screen = *terminal_capabilities(session->terminal);
        } else {
            frames_follow_screen(session);
        }
    }
    settle_glyphs(session);
}
