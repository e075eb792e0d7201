/* The table of keys. The help panel is made from it. */
#ifndef TTYMESH_APP_ACTIONS_H
#define TTYMESH_APP_ACTIONS_H

#include "app/viewer.h"
#include "term/keys.h"

/* What a key leaves for the loop to do. */
typedef enum {
    EFFECT_NONE, /* nothing has changed */
    EFFECT_DRAW, /* this and all below need a new frame */
    EFFECT_REPAINT,
    EFFECT_NEXT_FILE,
    EFFECT_PREVIOUS_FILE,
    EFFECT_RELOAD,
    EFFECT_SAVE, /* see export_snapshot */
    EFFECT_SUSPEND,
    EFFECT_QUIT,
} Effect;

enum { ACTION_MOST_KEYS = 8 };

typedef struct {
    Key keys[ACTION_MOST_KEYS + 1]; /* ends in 0 */
    const char *label;              /* the keys, as the help panel names them */
    const char *help;
    void (*run)(Viewer *viewer, size_t which); /* `which` indexes the keys */
    Effect effect;                             /* where there is nothing to run */
} Action;

extern const Action ACTIONS[];
extern const size_t ACTION_COUNT;

/* What pressing the key would leave to do. */
Effect action_effect(Key key);

Effect action_press(Viewer *viewer, Key key);

#endif
