#include "term/display.h"

#include "base/memory.h"
#include "term/sketch.h"
#include "term/underlay.h"

#include <string.h>

#define QUESTION "\033[5n"
#define BEGIN_UPDATE "\033[?2026h"
#define END_UPDATE "\033[?2026l"

enum { MOST_SKETCHES = 5 /* of one screenful */, FEW_PIECES = 6 };

struct Display {
    const Capabilities *capabilities;
    Pacer pacer;
    Writer writer;
    Underlay underlay;

    bool rough; /* the screen's cells are not yet those of `wanted` */
    Grid wanted;
    Sketcher *sketcher;
    unsigned sketches;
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
        sketcher_destroy(display->sketcher);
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

/* Writes all of the grid if that takes no more than `limit` bytes, and otherwise nothing. */
static bool write_whole(Display *display, const Grid *grid, size_t limit, Buffer *out)
{
    const size_t start = out->length;
    const size_t count = grid->columns * grid->rows;
    if (writer_encode(&display->writer, grid, limit, out) < count) {
        out->length = start;
        return false;
    }
    writer_commit(&display->writer, grid, count);
    return true;
}

static void write_sketch(Display *display, Buffer *out)
{
    display->sketcher = display->sketcher != NULL ? display->sketcher : sketcher_create();
    if (display->sketcher == NULL) {
        out->failed = true;
        return;
    }
    sketcher_write(display->sketcher, &display->writer, &display->wanted, picture_budget(display),
                   out);
    display->sketches++;
}

static void show_cells(Display *display, const Grid *grid, Buffer *out)
{
    display->rough = !write_whole(display, grid, picture_budget(display), out);
    if (display->rough && grid_copy(&display->wanted, grid)) {
        write_sketch(display, out);
    } else if (display->rough) {
        display->rough = false;
        out->failed = true;
    }
}

static void show_pixels(Display *display, const Screenful *screenful, Buffer *out)
{
    Underlay *underlay = &display->underlay;
    const size_t limit = times(SKETCH_STRETCH, picture_budget(display));
    display->rough = false;
    if (underlay_show(underlay, &screenful->pixels, screenful->grid, limit, out)) {
        return;
    }
    underlay_remove(underlay, out);
    if (underlay_as_cells(underlay, &screenful->pixels, &display->wanted)) {
        display->rough = true;
        write_sketch(display, out);
    } else {
        out->failed = true;
    }
}

void display_show(Display *display, const Screenful *screenful, double now, Buffer *out)
{
    const bool has_pixels = screenful->pixels.protocol != PIXELS_NONE;
    const size_t start = begin_piece(display, out);
    if (!has_pixels || !writer_is_prepared(&display->writer, screenful->grid)) {
        underlay_remove(&display->underlay, out);
        underlay_forget(&display->underlay);
    }
    display->sketches = 0;
    if (!writer_prepare(&display->writer, screenful->grid, out)) {
        display->rough = false;
    } else if (has_pixels) {
        show_pixels(display, screenful, out);
    } else {
        show_cells(display, screenful->grid, out);
    }
    end_piece(display, start, now, out);
}

bool display_must_measure(const Display *display)
{
    return pacer_wants_probe(&display->pacer);
}

bool display_is_sharp(const Display *display)
{
    return !display->rough && underlay_is_complete(&display->underlay) &&
           !display_must_measure(display);
}

/* While much is left to do, a few more sketches improve the whole picture at once. Then it is made
 * exact from the top down. */
static void sharpen_cells(Display *display, Buffer *out)
{
    const Grid *wanted = &display->wanted;
    const size_t budget = picture_budget(display);
    const size_t count = wanted->columns * wanted->rows;
    const size_t start = out->length;
    if (display->sketches < MOST_SKETCHES) {
        const size_t done = writer_encode(&display->writer, wanted, times(FEW_PIECES, budget), out);
        out->length = start;
        if (done < count) {
            write_sketch(display, out);
            return;
        }
    }
    if (!underlay_is_complete(&display->underlay)) {
        display->rough = false; /* these cells only stood in */
        underlay_show_strip(&display->underlay, budget, out);
        return;
    }
    const size_t done = writer_encode(&display->writer, wanted, budget, out);
    writer_commit(&display->writer, wanted, done);
    display->rough = done < count;
}

void display_sharpen(Display *display, double now, Buffer *out)
{
    if (display_must_measure(display)) {
        ask(display, 0, now, out);
        return;
    }
    const size_t start = begin_piece(display, out);
    if (display->rough) {
        sharpen_cells(display, out);
    } else if (!underlay_is_complete(&display->underlay)) {
        underlay_show_strip(&display->underlay, picture_budget(display), out);
    }
    end_piece(display, start, now, out);
}

void display_answer(Display *display, double now)
{
    pacer_answer(&display->pacer, now);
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
    display->rough = false;
    underlay_forget(&display->underlay);
}

void display_leave(Display *display, Buffer *out)
{
    underlay_remove(&display->underlay, out);
    buffer_add_text(out, display->capabilities->terminfo.plain);
    display_forget(display);
}
