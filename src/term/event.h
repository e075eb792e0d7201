/* All that can reach the program from its terminal. */
#ifndef TTYMESH_TERM_EVENT_H
#define TTYMESH_TERM_EVENT_H

#include "base/color.h"
#include "term/keys.h"

#include <stdbool.h>
#include <stddef.h>

typedef enum {
    MOUSE_PRESS,
    MOUSE_DRAG,
    MOUSE_RELEASE,
    MOUSE_WHEEL_UP,
    MOUSE_WHEEL_DOWN
} MouseAction;
typedef enum { MOUSE_LEFT, MOUSE_MIDDLE, MOUSE_RIGHT, MOUSE_NO_BUTTON } MouseButton;

typedef struct {
    MouseAction action;
    MouseButton button;
    bool modified;   /* Shift, Alt or Ctrl is held */
    int column, row; /* from 0 */
} Mouse;

typedef enum {
    REPLY_ATTRIBUTES,   /* DA1; `yes` if it lists sixel */
    REPLY_BACKGROUND,   /* OSC 11: `color` */
    REPLY_CELL_SIZE,    /* CSI 16 t: `width` and `height`, in pixels */
    REPLY_SIXEL_COLORS, /* XTSMGRAPHICS: `count` */
    REPLY_TRUE_COLOR,   /* DECRQSS for SGR; `yes` if it has kept the colour 1, 2, 3 */
    REPLY_NAME,         /* XTVERSION; `yes` if it is xterm itself */
    REPLY_KITTY,        /* a query in kitty's graphics protocol; `yes` if it is OK */
} ReplyKind;

typedef struct {
    ReplyKind kind;
    bool yes;
    Rgba color;
    int width, height, count;
} Reply;

typedef enum {
    EVENT_KEY,
    EVENT_MOUSE,
    EVENT_ANSWER, /* CSI 0 n: the terminal has shown all that came before CSI 5 n */
    EVENT_REPLY,  /* to any other query */
    /* The rest do not come from bytes. */
    EVENT_RESIZE,
    EVENT_SUSPEND,
    EVENT_CONTINUE, /* others may have used the screen, as during a stop, or may have it now */
    EVENT_END,      /* SIGHUP also stands for a terminal that is gone */
    EVENT_CHANGE,   /* terminal.h's summary: the size, the capabilities or the screen has changed */
} EventKind;

typedef struct {
    EventKind kind;
    double time; /* when it was read, by clock_now */
    union {
        Key key;
        Mouse mouse;
        Reply reply;
        int signal;
    };
} Event;

typedef bool EventFilter(const Event *event);

static inline bool event_is_answer(const Event *event)
{
    return event->kind == EVENT_ANSWER || event->kind == EVENT_REPLY;
}

#endif
