/* Asking the terminal about itself outside the viewer, before one frame is printed. */
#ifndef TTYMESH_TERM_ASK_H
#define TTYMESH_TERM_ASK_H

#include "term/capabilities.h"

/* Refines what capabilities_detect found: the background, the cell's size and, if `graphics`, sixel
 * and kitty. It takes one round trip, and does nothing unless `descriptor` is our controlling
 * terminal, we are in its foreground, it is of a kind that answers, and nothing typed is waiting.
 */
void ask_terminal(Capabilities *capabilities, int descriptor, bool graphics);

#endif
