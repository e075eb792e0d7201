/* The viewer on a pty, checked against what --print draws. */
#ifndef TTYMESH_TESTS_SUPPORT_VIEWING_H
#define TTYMESH_TESTS_SUPPORT_VIEWING_H

#include "support/pty.h"

#define CUBE "\"$MODELS/cube.obj\""
#define BARN "\"$MODELS/barn.obj\""

/* What the viewer chooses on the default pty. */
#define AS_XTERM "--glyphs blocks --color 256 "

/* The status line's last words. */
#define STATUS_HINT "? help"

/* Starts `ttymesh ARGUMENTS` and waits for its first frame. */
Pty *viewing_start(PtySetup setup, const char *arguments);

/* Waits until all above the status line is what `ttymesh --print ARGUMENTS` gives at that size. */
void viewing_expect(Pty *pty, const char *arguments);

/* Presses `q`, checks the exit status and that the terminal is restored, and closes the pty. */
void viewing_quit(Pty *pty, int status);

/* Types the keys, then `y` and `q`, closes the pty, and gives the flags that were printed. */
void viewing_flags_after(Pty *pty, const char *keys, char flags[ERROR_TEXT_SIZE]);

#endif
