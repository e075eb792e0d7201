#include "app/loop.h"

#include "app/batch.h"
#include "app/events.h"
#include "app/frames.h"
#include "app/playlist.h"
#include "app/report.h"
#include "base/clock.h"
#include "term/tty.h"

#include <math.h>
#include <signal.h>
#include <stdio.h>
#include <unistd.h>

/* Sleeps until something happens or is due, acts on all that has come, and draws once. With nothing
 * due the sleep has no limit, so an idle viewer never wakes. */
static void run(Session *session)
{
    Watch *watch = &session->playlist.watch;
    events_start(session);
    for (double due = 0; !session->over;) {
        terminal_wait(session->terminal, due, watch_descriptor(watch));
        events_handle(session);
        if (!session->over && watch_has_news(watch, clock_now())) {
            playlist_reload(session, false);
        }
        if (!session->over) {
            frames_draw(session);
        }
        due = fmin(frames_due(session), fmin(events_due(session), watch_deadline(watch)));
    }
}

/* This tells the shell what happened, so that a script stops too. It returns if the signal is
 * ignored. */
static Status die_by(int number, pid_t whom)
{
    kill(whom, number);
    return STATUS_FAILED;
}

static Status finish(Session *session)
{
    const int caught = session->terminal != NULL ? terminal_close(session->terminal) : 0;
    const int ending = caught != 0 ? caught : session->signal;
    painter_free(&session->painter);
    bool done = playlist_finish(session);
    if (session->failure.text[0] != '\0') {
        report_error(&session->failure);
        done = false;
    }
    if (session->viewer.flags[0] != '\0' &&
        (puts(session->viewer.flags) < 0 || fflush(stdout) != 0)) {
        done = false;
    }
    if (ending != 0) {
        return die_by(ending, getpid());
    }
    if (session->job_signal != 0) {
        return die_by(session->job_signal, tty_job(STDOUT_FILENO));
    }
    return done ? STATUS_DONE : STATUS_FAILED;
}

Status loop_run(const Options *options, Pool *pool)
{
    Session session = {.options = options, .pool = pool};
    capabilities_detect(&session.detected, STDOUT_FILENO);
    if (session.detected.terminfo.move[0] == '\0') {
        return batch_run(options, pool);
    }
    if (playlist_start(&session)) {
        run(&session);
    }
    return finish(&session);
}
