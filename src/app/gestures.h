/* From presses, moves and releases of the mouse to drags and double clicks. */
#ifndef TTYMESH_APP_GESTURES_H
#define TTYMESH_APP_GESTURES_H

#include "term/event.h"

typedef enum { GESTURE_NONE, GESTURE_ORBIT, GESTURE_PAN, GESTURE_ZOOM, GESTURE_PICK } GestureKind;

typedef struct {
    GestureKind kind;
    int right, down; /* cells dragged */
    int notches;     /* of the wheel; positive zooms in */
} Gesture;

/* Zero-initialise to start. */
typedef struct {
    bool held;
    Mouse last;   /* where the pointer was last seen with a button down */
    bool clicked; /* the last press was of the left button, and has not dragged */
    double click_time;
} Gestures;

/* `time` is in seconds. */
Gesture gestures_follow(Gestures *gestures, const Mouse *mouse, double time);

#endif
