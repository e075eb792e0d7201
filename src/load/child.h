/* Running code that we do not trust with a bad file in a process of its own. It has no terminal,
 * writes no files, lives within limits of memory and time, and does not outlive its parent. This
 * contains accidents; it is no defence against a takeover of the child. */
#ifndef TTYMESH_LOAD_CHILD_H
#define TTYMESH_LOAD_CHILD_H

#include <stdbool.h>
#include <stdint.h>
#include <sys/types.h>

typedef struct {
    uint64_t bytes;   /* of memory, beyond what the child starts with */
    unsigned seconds; /* of processor time */
} ChildLimits;

/* Runs in the child. What it writes to `output` arrives at the parent's end of a pipe. */
typedef void ChildWork(const void *context, int output);

typedef struct {
    pid_t process;
    int input; /* the parent's end, for the caller to close */
} Child;

typedef enum { CHILD_ENDED, CHILD_CRASHED, CHILD_OUT_OF_TIME } ChildFate;

/* False, with errno set, if there can be no child. */
bool child_start(Child *child, ChildLimits limits, ChildWork *work, const void *context);

/* For the child itself, when it finds that its task is larger. */
void child_raise_limits(ChildLimits from, ChildLimits to);

/* Ends the child if it still runs, and says how it went. */
ChildFate child_finish(const Child *child);

#endif
