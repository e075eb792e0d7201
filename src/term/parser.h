/* From a terminal's bytes to keys, mouse reports and replies. It has no clock and does no I/O, and
 * the events do not depend on how the bytes are split. Pasted text gives none. */
#ifndef TTYMESH_TERM_PARSER_H
#define TTYMESH_TERM_PARSER_H

#include "term/event.h"

enum { PARSER_BODY_SIZE = 128 };

typedef enum {
    PARSER_GROUND,
    PARSER_UTF8,
    PARSER_ESCAPE, /* the Esc key, or the start of a sequence: only time can tell */
    PARSER_CSI,
    PARSER_SS3,
    PARSER_LEGACY_MOUSE,
    PARSER_STRING, /* OSC, DCS or APC */
    PARSER_STRING_ESCAPE,
    PARSER_PASTE,
} ParserState;

typedef void EventSink(void *context, Event event);

/* Set `sink` and `context`, and zero the rest. */
typedef struct {
    EventSink *sink;
    void *context;

    ParserState state;
    char introducer;             /* the byte after ESC */
    char body[PARSER_BODY_SIZE]; /* what has followed it; terminated */
    size_t length;               /* PARSER_BODY_SIZE once it has overflowed */
} Parser;

void parser_feed(Parser *parser, const char *bytes, size_t count);

/* No more has come for too long: a lone ESC is the key, and an unfinished sequence is dropped. */
void parser_give_up(Parser *parser);

#endif
