/* Puts frames on the screen without ever falling behind the link. It does no I/O: it appends to a
 * buffer, which the caller sends at once and whole, and is told the time and the answers. A lack of
 * memory shows in the buffer's `failed`. Times are in seconds. The loop is
 *
 *     read all input, calling display_answer for each CSI 0n
 *     if (now >= display_ready_at(display)) {
 *         if (display_must_measure(display))  display_sharpen
 *         else if (the picture changed)  draw it and display_show
 *         else if (!display_is_sharp(display))  display_sharpen
 *     }
 *     sleep until there is input or, if something is left to send, until display_ready_at
 */
#ifndef TTYMESH_TERM_DISPLAY_H
#define TTYMESH_TERM_DISPLAY_H

#include "base/buffer.h"
#include "cells/grid.h"
#include "term/capabilities.h"
#include "term/pacer.h"
#include "term/pixels.h"

typedef struct {
    const Grid *grid; /* the whole screen */
    Pixels pixels;    /* lies under the grid and shows through its blanks of default colour */
} Screenful;

typedef struct Display Display;

/* Borrows the capabilities, and reads them anew for each frame. NULL if out of memory. */
Display *display_create(const Capabilities *capabilities, LinkHints hints);
void display_destroy(Display *display);

/* When the link has room for more. Always finite; an answer can bring it forward. */
double display_ready_at(const Display *display);

/* Sends as much of the frame as the link can take, and copies what it needs for the rest. It may be
 * called before the link is ready, at the price of lag. */
void display_show(Display *display, const Screenful *screenful, double now, Buffer *out);

/* Whether all of the last frame has been sent, exactly. */
bool display_is_sharp(const Display *display);

/* Whether the round trip needs timing on an empty link, before any further frame. */
bool display_must_measure(const Display *display);

/* Sends one more piece of the last frame, or the question that times the round trip. */
void display_sharpen(Display *display, double now, Buffer *out);

/* The terminal said CSI 0n. Only the display may ask CSI 5n. */
void display_answer(Display *display, double now);

/* As pacer_expect_answer. */
void display_expect_answer(Display *display, bool expecting);

/* Before the terminal is handed back, read answers until none is owed or the deadline passes. */
size_t display_answers_owed(const Display *display);
double display_answer_deadline(const Display *display);

/* Whether frames are so dear that animation for its own sake should be skipped. */
bool display_is_slow(const Display *display);

/* What is on the screen is unknown: the next frame clears it. Needless for a change of size. */
void display_forget(Display *display);

/* Takes images down, resets the colours, and forgets the screen. */
void display_leave(Display *display, Buffer *out);

#endif
