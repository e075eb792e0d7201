/* What is known of the terminal: first from terminfo and the environment, then from its answers. */
#ifndef TTYMESH_TERM_CAPABILITIES_H
#define TTYMESH_TERM_CAPABILITIES_H

#include "base/color.h"
#include "cells/fit.h"
#include "term/terminfo.h"

/* SUPPORT_UNKNOWN lasts until the terminal has answered, which some never do. */
typedef enum { SUPPORT_UNKNOWN, SUPPORT_NO, SUPPORT_YES } Support;

/* A plain value: it may be copied. */
typedef struct {
    Terminfo terminfo;

    size_t columns, rows;           /* of the window; 80x24 if there is none */
    double cell_width, cell_height; /* in pixels; 0 if unknown */

    ColorDepth colors; /* the best that works; COLORS_NONE under NO_COLOR */
    bool utf8;         /* the locale, which the caller has set, says so, and it is no VT100 */
    bool blocks;       /* UTF-8, and a font that can be expected to have U+2580-259F */
    bool short_blocks; /* it is xterm, which draws those a pixel short of the cell */

    Rgba background; /* black if unknown */

    Support sixel, kitty;
    size_t sixel_colors; /* its colour registers; 0 if unknown */
    bool synchronized;   /* mode 2026 may be sent: the terminal honours it or ignores it */
    bool answers;        /* it has answered a query */

    bool ansi;    /* it speaks ECMA-48, so it may be sent CSI sequences that terminfo lacks */
    bool console; /* a hardware terminal or a kernel's console, with none of xterm's extensions */
    bool tmux, screen; /* what we draw on is that multiplexer, which answers for itself */
    bool remote;       /* in an SSH session; with `tmux` or `screen`, answers miss the link */
} Capabilities;

/* From terminfo, the environment and the window of `descriptor`, which need not be a terminal.
 * It sends nothing and cannot fail, whatever TERM is. */
void capabilities_detect(Capabilities *capabilities, int descriptor);

/* Reads the window's size again, and the cell's if the tty has it. */
void capabilities_measure(Capabilities *capabilities, int descriptor);

#endif
