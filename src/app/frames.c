#include "app/frames.h"

#include "base/clock.h"

#include <math.h>

/* In seconds. A still frame should be done this long after the last change: late enough for a key
 * that repeats to come first, and soon enough to seem immediate. */
static const double SETTLING_TIME = 0.06;
/* After a motion it is not even begun before a repeating key is overdue: giving it up takes time
 * from the next moving frame. */
static const double REPEAT_TIME = 0.04;
/* Changes closer together than this are one motion. */
static const double MOTION_GAP = 0.2;
/* A lone change goes straight to a still frame that costs no more than this. */
static const double CHEAP_STILL = 0.03;

Schedule frames_first_schedule(void)
{
    return (Schedule){.stale = true, .still_seconds = INFINITY};
}

void frames_invalidate(Session *session)
{
    Schedule *schedule = &session->schedule;
    const double now = clock_now();
    schedule->stale = true;
    schedule->hurried = now - schedule->changed_at < MOTION_GAP;
    schedule->changed_at = now;
}

void frames_follow_screen(Session *session)
{
    viewer_set_screen(&session->viewer, terminal_capabilities(session->terminal));
    frames_invalidate(session);
}

/* In order of urgency. */
typedef enum {
    CHORE_MEASURE,
    CHORE_CHANGE,
    CHORE_STILL,
    CHORE_SHARPEN,
    CHORE_PREPARE,
    CHORE_NONE
} Chore;

static Chore next_chore(const Session *session)
{
    const Schedule *schedule = &session->schedule;
    const Display *display = terminal_display(session->terminal);
    if (display_must_measure(display)) {
        return CHORE_MEASURE;
    }
    if (schedule->stale || schedule->rough) {
        return schedule->stale ? CHORE_CHANGE : CHORE_STILL;
    }
    if (!display_is_sharp(display)) {
        return CHORE_SHARPEN;
    }
    return schedule->prepared ? CHORE_NONE : CHORE_PREPARE;
}

static double still_due(const Schedule *schedule)
{
    return schedule->changed_at +
           fmax(schedule->hurried ? REPEAT_TIME : 0, SETTLING_TIME - schedule->still_seconds);
}

double frames_due(const Session *session)
{
    const double link_ready = display_ready_at(terminal_display(session->terminal));
    switch (next_chore(session)) {
    case CHORE_MEASURE:
    case CHORE_SHARPEN:
        return link_ready;
    case CHORE_CHANGE:
        return fmax(link_ready, session->schedule.next_slot);
    case CHORE_STILL:
        return fmax(link_ready, still_due(&session->schedule));
    case CHORE_PREPARE:
        return 0;
    case CHORE_NONE:
        break;
    }
    return INFINITY;
}

static bool may_change_picture(const Event *event)
{
    return !event_is_answer(event);
}

static bool paint(Session *session, bool moving, Interrupt interrupt)
{
    const double start = clock_now();
    viewer_set_time(&session->viewer, start);
    const RenderResult result =
        painter_paint(&session->painter, &session->viewer, moving, interrupt);
    session->schedule.painted = result == RENDER_DONE;
    if (result == RENDER_NO_MEMORY) {
        session_out_of_memory(session);
    } else if (result == RENDER_DONE && !moving) {
        session->schedule.still_seconds = clock_now() - start;
    }
    return session->schedule.painted;
}

static void paint_and_show(Session *session, bool moving, EventFilter *interrupts)
{
    if (!paint(session, moving, terminal_interrupt(session->terminal, interrupts))) {
        return;
    }
    session->schedule.stale = viewer_is_animated(&session->viewer);
    session->schedule.rough = moving;
    session->schedule.prepared = false;
    const Screenful frame = {.grid = &session->painter.grid, .pixels = session->painter.pixels};
    if (!terminal_show(session->terminal, &frame)) {
        session_out_of_memory(session);
    }
}

/* No key but an ending interrupts this, or a held key could keep every frame from the screen. */
static void draw_change(Session *session, double now)
{
    Schedule *schedule = &session->schedule;
    const double period = 1 / session->options->fps;
    /* Slots follow each other exactly, unless drawing has fallen behind or paused. */
    schedule->next_slot = (now - schedule->next_slot < period ? schedule->next_slot : now) + period;
    const bool moving = schedule->hurried || schedule->still_seconds > CHEAP_STILL ||
                        viewer_is_animated(&session->viewer) ||
                        display_is_slow(terminal_display(session->terminal));
    paint_and_show(session, moving, session_is_ending);
}

void frames_draw(Session *session)
{
    const double now = clock_now();
    if (now < frames_due(session)) {
        return;
    }
    switch (next_chore(session)) {
    case CHORE_MEASURE:
    case CHORE_SHARPEN:
        if (!terminal_sharpen(session->terminal)) {
            session_out_of_memory(session);
        }
        break;
    case CHORE_CHANGE:
        draw_change(session, now);
        break;
    case CHORE_STILL:
        paint_and_show(session, false, may_change_picture);
        break;
    case CHORE_PREPARE:
        renderer_prepare(session->playlist.entries[session->playlist.current].model->renderer,
                         terminal_interrupt(session->terminal, may_change_picture));
        session->schedule.prepared = true;
        break;
    case CHORE_NONE:
        break;
    }
}

bool frames_catch_up(Session *session)
{
    const Schedule *schedule = &session->schedule;
    return (schedule->painted && !schedule->stale) || paint(session, true, (Interrupt){0});
}
