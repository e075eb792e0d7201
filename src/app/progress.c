#include "app/progress.h"

#include "app/actions.h"
#include "app/medium.h"
#include "base/clock.h"
#include "base/scalar.h"
#include "base/text.h"
#include "term/tty.h"

#include <math.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

/* In seconds. */
static const double QUIET_TIME = 0.2;
static const double REDRAW_INTERVAL = 0.04;

enum { LONGEST_BAR = 40 };

typedef struct {
    Session *session;
    const char *path;
    double start, next_draw;
    Grid grid;
} ProgressBar;

static bool concerns_load(const Event *event)
{
    return session_is_ending(event) ||
           (event->kind == EVENT_KEY ? action_effect(event->key) == EFFECT_SUSPEND
                                     : event->kind != EVENT_MOUSE);
}

static void handle_events(Session *session)
{
    terminal_wait(session->terminal, 0, -1);
    for (Event event; !session->over && terminal_next(session->terminal, concerns_load, &event);) {
        if (session_is_ending(&event)) {
            session_end(session, &event);
        } else if (event.kind == EVENT_KEY) {
            terminal_suspend(session->terminal);
        }
    }
}

/* Where the total is unknown, a short stretch runs to and fro. */
static void draw_bar(ProgressBar *progress, Region region, uint64_t done, uint64_t total)
{
    const Session *session = progress->session;
    const Medium medium =
        medium_choose(&session->options->appearance, terminal_capabilities(session->terminal));
    const bool plain = medium.glyphs == USE_ASCII;
    grid_fill(&progress->grid, region,
              (Cell){.glyph = plain ? '-' : 0x2591, .attributes = CELL_TEXT});
    const double length = (double)region.columns;
    if (total > 0) {
        region.columns = (size_t)(length * clamp((double)done / (double)total, 0, 1));
    } else {
        region.columns /= 5;
        region.column += (size_t)(0.4 * length * (1 - cos(2 * (clock_now() - progress->start))));
    }
    grid_fill(&progress->grid, region,
              (Cell){.glyph = plain ? '#' : 0x2588, .attributes = CELL_TEXT});
}

/* The name comes last, since it is what a narrow window can best do without. */
static void draw_line(ProgressBar *progress, uint64_t done, uint64_t total)
{
    Grid *grid = &progress->grid;
    const Cell style = {.glyph = ' ', .attributes = CELL_TEXT};
    const size_t bar = size_min(LONGEST_BAR, grid->columns / 3);
    grid_fill(grid, (Region){0, grid->rows - 1, grid->columns, 1}, style);
    draw_bar(progress, (Region){1, grid->rows - 1, bar, 1}, done, total);

    char text[ERROR_TEXT_SIZE];
    if (total > 0) {
        text_format(text, sizeof text, "%3d%%",
                    (int)clamp(100.0 * (double)done / (double)total, 0, 100));
    } else {
        text_format(text, sizeof text, "%.1f MB", (double)done / 1e6);
    }
    const bool piped = strcmp(progress->path, "-") == 0;
    text_append(text, sizeof text, "  q quits  loading %s",
                piped ? "standard input" : text_base_name(progress->path));
    grid_write(grid, (Region){bar + 2, grid->rows - 1, grid->columns, 1}, style, text);
}

/* The last picture stays above the bar, for as long as it fits the window. */
static bool show(ProgressBar *progress, uint64_t done, uint64_t total)
{
    const Session *session = progress->session;
    const Capabilities *screen = terminal_capabilities(session->terminal);
    const Grid *picture = &session->painter.grid;
    Screenful frame = {.grid = &progress->grid};
    if (!grid_resize(&progress->grid, screen->columns, screen->rows)) {
        return false;
    }
    if (session->schedule.painted && picture->columns == screen->columns &&
        picture->rows == screen->rows) {
        memcpy(progress->grid.cells, picture->cells,
               picture->columns * picture->rows * sizeof(Cell));
        frame.pixels = session->painter.pixels;
    }
    draw_line(progress, done, total);
    return terminal_show(session->terminal, &frame);
}

static bool on_progress(void *context, uint64_t done, uint64_t total)
{
    ProgressBar *progress = context;
    Session *session = progress->session;
    const double now = clock_now();
    /* Until a pipe speaks, what feeds it may need the terminal: ssh asks for a password there. */
    const bool pipe_is_silent =
        session->terminal == NULL && done == 0 && total == 0 && strcmp(progress->path, "-") == 0;
    if (now < progress->start + QUIET_TIME || pipe_is_silent) {
        if (tty_is_gone(STDOUT_FILENO)) {
            session_end(session, &(Event){.kind = EVENT_END, .signal = SIGHUP});
        }
        return !session->over;
    }
    if (!session_take_screen(session)) {
        return false;
    }
    handle_events(session);
    if (!session->over && now >= progress->next_draw &&
        now >= display_ready_at(terminal_display(session->terminal))) {
        progress->next_draw = now + REDRAW_INTERVAL;
        if (!show(progress, done, total)) {
            session_out_of_memory(session);
        }
    }
    return !session->over;
}

Model *progress_load(Session *session, const char *path, LoadReport *report)
{
    ProgressBar progress = {.session = session, .path = path, .start = clock_now()};
    const LoadRequest request = {
        .path = path, .pool = session->pool, .progress = on_progress, .context = &progress};
    Model *model = model_open(&request, report);
    grid_free(&progress.grid);
    return model;
}
