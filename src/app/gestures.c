#include "app/gestures.h"

#include <stdlib.h>

static const double DOUBLE_CLICK_TIME = 0.4;

static Gesture press(Gestures *gestures, const Mouse *mouse, double time)
{
    const bool left = mouse->button == MOUSE_LEFT;
    const bool second = left && gestures->clicked &&
                        time - gestures->click_time <= DOUBLE_CLICK_TIME &&
                        abs(mouse->column - gestures->last.column) <= 1 &&
                        abs(mouse->row - gestures->last.row) <= 1;
    *gestures =
        (Gestures){.held = true, .last = *mouse, .clicked = left && !second, .click_time = time};
    return (Gesture){.kind = second ? GESTURE_PICK : GESTURE_NONE};
}

/* A drag whose press was not seen, as when it began in another pane, starts where it enters. */
static Gesture drag(Gestures *gestures, const Mouse *mouse)
{
    const Gesture gesture = {.kind = mouse->button == MOUSE_LEFT && !mouse->modified ? GESTURE_ORBIT
                                                                                     : GESTURE_PAN,
                             .right = mouse->column - gestures->last.column,
                             .down = mouse->row - gestures->last.row};
    const bool moved = gestures->held && (gesture.right != 0 || gesture.down != 0);
    gestures->clicked = gestures->clicked && !moved;
    gestures->held = true;
    gestures->last = *mouse;
    return moved ? gesture : (Gesture){.kind = GESTURE_NONE};
}

Gesture gestures_follow(Gestures *gestures, const Mouse *mouse, double time)
{
    switch (mouse->action) {
    case MOUSE_PRESS:
        return press(gestures, mouse, time);
    case MOUSE_DRAG:
        return drag(gestures, mouse);
    case MOUSE_WHEEL_UP:
        return (Gesture){.kind = GESTURE_ZOOM, .notches = 1};
    case MOUSE_WHEEL_DOWN:
        return (Gesture){.kind = GESTURE_ZOOM, .notches = -1};
    case MOUSE_RELEASE:
        gestures->held = false;
        break;
    }
    return (Gesture){.kind = GESTURE_NONE};
}
