/* Taking the screen and giving it back: curses for the tty's modes, the alternate screen and the
 * cursor, and by hand what terminfo does not describe. curses' own windows stay unused. */
#ifndef TTYMESH_TERM_MODES_H
#define TTYMESH_TERM_MODES_H

#include "term/capabilities.h"
#include "term/signals.h"

#include <stdio.h>

/* curses' SCREEN. */
typedef struct screen Screen;

/* Call it first: it notes the modes as they are. False if the terminal is gone. */
bool modes_prepare_rescue(const Capabilities *capabilities, int keyboard, Rescue *rescue);

/* On standard output; NULL on failure. Ctrl-C, Ctrl-\ and Ctrl-Z then come as keys, so that the
 * terminal is in order before a shell can take it. */
Screen *modes_enter(const Capabilities *capabilities, FILE *keyboard);

/* Sets the tty's modes again, after a stop that gave no warning. */
void modes_renew(void);

/* Appends what makes room for the prompt. GNU screen claims an alternate screen and by default has
 * none, so every terminal gets it. */
void modes_clear_last_row(const Capabilities *capabilities, Buffer *out);

/* Call it before signals_release: in the background, SIGTTOU must still be ignored. */
void modes_leave(Screen *screen, const Capabilities *capabilities);

/* Append what switches reports of pasting and of the mouse. */
void modes_start_reports(const Capabilities *capabilities, bool mouse, Buffer *out);
void modes_stop_reports(const Capabilities *capabilities, Buffer *out);

#endif
