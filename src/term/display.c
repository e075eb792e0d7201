#include "term/display.h"

#include "base/memory.h"
#include "term/writer.h"

#include <string.h>

#define QUESTION "\033[5n"
#define BEGIN_UPDATE "\033[?2026h"
#define END_UPDATE "\033[?2026l"

struct Display {
    const Capabilities *capabilities;
    Pacer pacer;
    Writer writer;
};

Display *display_create(const Capabilities *capabilities, LinkHints hints)
{
    Display *display = memory_zeroed(1, sizeof *display);
    if (display != NULL) {
        display->capabilities = capabilities;
        pacer_init(&display->pacer, hints);
        writer_init(&display->writer, &capabilities->terminfo);
    }
    return display;
}

void display_destroy(Display *display)
{
    if (display != NULL) {
        writer_free(&display->writer);
        free(display);
    }
}

double display_ready_at(const Display *display)
{
    return pacer_ready_at(&display->pacer);
}

void display_show(Display *display, const Screenful *frame, double now, Buffer *out)
{
    const size_t start = out->length;
    buffer_add_text(out, display->capabilities->synchronized ? BEGIN_UPDATE : "");
    writer_write(&display->writer, frame->grid, out);
    buffer_add_text(out, display->capabilities->synchronized ? END_UPDATE : "");
    if (pacer_send(&display->pacer, out->length - start, now)) {
        buffer_add_text(out, QUESTION);
    }
}

bool display_is_sharp(const Display *display)
{
    return !pacer_wants_probe(&display->pacer);
}

void display_sharpen(Display *display, double now, Buffer *out)
{
    if (pacer_send(&display->pacer, strlen(QUESTION), now)) {
        buffer_add_text(out, QUESTION);
    }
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
}

void display_leave(Display *display, Buffer *out)
{
    buffer_add_text(out, display->capabilities->terminfo.plain);
    display_forget(display);
}
