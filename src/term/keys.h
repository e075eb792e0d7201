/* A key is its Unicode code point, a control code for Ctrl with a letter, or one of these. */
#ifndef TTYMESH_TERM_KEYS_H
#define TTYMESH_TERM_KEYS_H

#include <stdint.h>

typedef uint32_t Key;

/* PRESS_, because curses has taken KEY_. */
enum {
    PRESS_CTRL_C = 0x03,
    PRESS_TAB = 0x09,
    PRESS_CTRL_L = 0x0C,
    PRESS_CTRL_Z = 0x1A,
    PRESS_ESCAPE = 0x1B,
    PRESS_CTRL_BACKSLASH = 0x1C,
    PRESS_UP = 0x200000,
    PRESS_DOWN,
    PRESS_RIGHT,
    PRESS_LEFT,
    PRESS_SHIFT_UP,
    PRESS_SHIFT_DOWN,
    PRESS_SHIFT_RIGHT,
    PRESS_SHIFT_LEFT,
};

#endif
