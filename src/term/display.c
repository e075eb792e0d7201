#include "term/display.h"

#include "base/memory.h"
#include "term/draft.h"
#include "term/underlay.h"

#include <string.h>

#define QUESTION "\033[5n"
#define BEGIN_UPDATE "\033[?2026h"
#define END_UPDATE "\033[?2026l"

enum { FINER_PIECES = 4, MANY_PIECES = 12 };

/* The way of a screenful that was too dear to send at once. The last two go from the top down. */
typedef enum {
    CELLS_DONE,
    DRAFTED,
    REFINING,  /* towards the finer draft */
    FINISHING, /* towards the cells that are wanted */
} Sharpening;

struct Display {
    const Capabilities *capabilities;
    Pacer pacer;
    Writer writer;
    Underlay underlay;

    Sharpening progress;
    Grid wanted;
    Drafter *drafter;  /* made when first needed */
    const Grid *finer; /* the drafter's */
};

Display *display_create(const Capabilities *capabilities, LinkHints hints)
{
    Display *display = memory_zeroed(1, sizeof *display);
    if (display != NULL) {
        display->capabilities = capabilities;
        display->underlay = (Underlay){.capabilities = capabilities, .writer = &display->writer};
        hints.mute = hints.mute || !capabilities->ansi;
        pacer_init(&display->pacer, hints);
        writer_init(&display->writer, &capabilities->terminfo);
    }
    return display;
}

void display_destroy(Display *display)
{
    if (display != NULL) {
        writer_free(&display->writer);
        underlay_free(&display->underlay);
        grid_free(&display->wanted);
        drafter_destroy(display->drafter);
        free(display);
    }
}

double display_ready_at(const Display *display)
{
    return pacer_ready_at(&display->pacer);
}

/* A piece is what goes out at once: one update of the screen, and the question after it. */
static size_t begin_piece(const Display *display, Buffer *out)
{
    const size_t start = out->length;
    buffer_add_text(out, display->capabilities->synchronized ? BEGIN_UPDATE : "");
    return start;
}

static void ask(Display *display, size_t bytes, double now, Buffer *out)
{
    if (pacer_send(&display->pacer, bytes + strlen(QUESTION), now)) {
        buffer_add_text(out, QUESTION);
    }
}

static void end_piece(Display *display, size_t start, double now, Buffer *out)
{
    buffer_add_text(out, display->capabilities->synchronized ? END_UPDATE : "");
    ask(display, out->length - start, now, out);
}

/* What a piece may spend on the picture. */
static size_t picture_budget(const Display *display)
{
    const size_t budget = pacer_budget(&display->pacer);
    return budget == SIZE_MAX ? budget : budget - strlen(BEGIN_UPDATE END_UPDATE QUESTION);
}

static size_t times(size_t factor, size_t budget)
{
    return budget > SIZE_MAX / factor ? SIZE_MAX : factor * budget;
}

/* Writes as much of a grid as fits into `limit` bytes. Returns whether that was all. */
static bool write_part(Display *display, const Grid *grid, size_t limit, Buffer *out)
{
    const size_t done = writer_encode(&display->writer, grid, limit, out);
    writer_commit(&display->writer, grid, done);
    return done == grid->columns * grid->rows;
}

/* Appends the bytes for all of a grid if they fit, and otherwise nothing. */
static bool encode_whole(Display *display, const Grid *grid, size_t limit, Buffer *out)
{
    const size_t start = out->length;
    const bool fits =
        writer_encode(&display->writer, grid, limit, out) == grid->columns * grid->rows;
    out->length = fits ? out->length : start;
    return fits;
}

static const Grid *draft(Display *display, size_t budget)
{
    display->drafter = display->drafter != NULL ? display->drafter : drafter_create();
    return display->drafter == NULL
               ? NULL
               : drafter_draw(display->drafter, &display->writer, &display->wanted, budget);
}

/* This and the next two return false if out of memory. */
static bool show_draft(Display *display, Buffer *out)
{
    const Grid *grid = draft(display, picture_budget(display));
    if (grid != NULL) {
        writer_write(&display->writer, grid, out);
        display->progress = DRAFTED;
    }
    return grid != NULL;
}

static bool show_cells(Display *display, const Grid *grid, Buffer *out)
{
    if (encode_whole(display, grid, picture_budget(display), out)) {
        writer_commit(&display->writer, grid, grid->columns * grid->rows);
        return true;
    }
    return grid_copy(&display->wanted, grid) && show_draft(display, out);
}

static bool show_pixels(Display *display, const Screenful *screenful, Buffer *out)
{
    Underlay *underlay = &display->underlay;
    const size_t limit = times(DRAFT_STRETCH, picture_budget(display));
    if (underlay_show(underlay, &screenful->pixels, screenful->grid, limit, out)) {
        return true;
    }
    underlay_remove(underlay, out);
    return underlay_as_cells(underlay, &screenful->pixels, &display->wanted) &&
           show_draft(display, out);
}

void display_show(Display *display, const Screenful *screenful, double now, Buffer *out)
{
    const bool has_pixels = screenful->pixels.protocol != PIXELS_NONE;
    const size_t start = begin_piece(display, out);
    if (!has_pixels || !writer_is_prepared(&display->writer, screenful->grid)) {
        underlay_remove(&display->underlay, out);
        underlay_forget(&display->underlay);
    }
    display->progress = CELLS_DONE;
    if (!writer_prepare(&display->writer, screenful->grid, out) ||
        !(has_pixels ? show_pixels(display, screenful, out)
                     : show_cells(display, screenful->grid, out))) {
        out->failed = true;
    }
    end_piece(display, start, now, out);
}

bool display_must_measure(const Display *display)
{
    return pacer_wants_probe(&display->pacer);
}

bool display_is_sharp(const Display *display)
{
    return display->progress == CELLS_DONE && underlay_is_complete(&display->underlay) &&
           !display_must_measure(display);
}

/* Where the exact picture is far off, a finer draft comes first. */
static void plan_sharpening(Display *display, size_t budget, Buffer *out)
{
    const size_t start = out->length;
    const bool near = encode_whole(display, &display->wanted, times(MANY_PIECES, budget), out);
    out->length = start;
    display->finer = near ? NULL : draft(display, times(FINER_PIECES, budget));
    display->progress = display->finer != NULL ? REFINING : FINISHING;
}

static void sharpen(Display *display, size_t budget, Buffer *out)
{
    if (display->progress == DRAFTED) {
        plan_sharpening(display, budget, out);
    }
    if (display->progress == REFINING) {
        display->progress = write_part(display, display->finer, budget, out) ? FINISHING : REFINING;
    } else if (!underlay_is_complete(&display->underlay)) {
        display->progress = CELLS_DONE; /* they only stood in */
        underlay_show_strip(&display->underlay, budget, out);
    } else if (display->progress == FINISHING &&
               write_part(display, &display->wanted, budget, out)) {
        display->progress = CELLS_DONE;
    }
}

void display_sharpen(Display *display, double now, Buffer *out)
{
    if (display_must_measure(display)) {
        ask(display, 0, now, out);
        return;
    }
    const size_t start = begin_piece(display, out);
    sharpen(display, picture_budget(display), out);
    end_piece(display, start, now, out);
}

void display_answer(Display *display, double now)
{
    pacer_answer(&display->pacer, now);
}

void display_expect_answer(Display *display, bool expecting)
{
    pacer_expect_answer(&display->pacer, expecting);
}

size_t display_answers_owed(const Display *display)
{
    return pacer_answers_owed(&display->pacer);
}

double display_answer_deadline(const Display *display)
{
    return pacer_deadline(&display->pacer);
}

bool display_is_slow(const Display *display)
{
    return pacer_is_slow(&display->pacer);
}

void display_forget(Display *display)
{
    writer_forget(&display->writer);
    display->progress = CELLS_DONE;
    underlay_forget(&display->underlay);
}

void display_leave(Display *display, Buffer *out)
{
    underlay_remove(&display->underlay, out);
    buffer_add_text(out, display->capabilities->terminfo.plain);
    display_forget(display);
}
