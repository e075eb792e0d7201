/* What a complete control sequence from a terminal means. Each function returns false for one that
 * means nothing to us. The reference is "XTerm Control Sequences". */
#ifndef TTYMESH_TERM_SEQUENCE_H
#define TTYMESH_TERM_SEQUENCE_H

#include "term/event.h"

/* ESC [ body final */
bool sequence_csi(const char *body, char final, Event *event);

/* ESC O body final */
bool sequence_ss3(const char *body, char final, Event *event);

/* ESC [ M and three bytes */
bool sequence_legacy_mouse(const char bytes[3], Event *event);

/* ESC introducer body ST */
bool sequence_string(char introducer, const char *body, Event *event);

#endif
