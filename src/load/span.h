/* A run of borrowed bytes, not terminated, and the words in it. */
#ifndef TTYMESH_LOAD_SPAN_H
#define TTYMESH_LOAD_SPAN_H

#include <stdbool.h>
#include <stddef.h>
#include <string.h>

typedef struct {
    const char *start, *end;
} Span;

/* For messages: printf("%.*s", SPAN_SHOWN(span)). */
#define SPAN_SHOWN(span) (span_length(span) < 200 ? (int)span_length(span) : 200), (span).start

static inline Span span_of(const char *text)
{
    return (Span){text, text + strlen(text)};
}

static inline size_t span_length(Span span)
{
    return (size_t)(span.end - span.start);
}

static inline bool span_is_empty(Span span)
{
    return span.start == span.end;
}

/* Unlike tolower, the same in every locale. */
static inline char ascii_lower(char c)
{
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

/* These disregard ASCII letter case. */
bool span_is(Span span, const char *text);
bool span_starts_with(Span span, const char *text);
bool span_contains(Span span, const char *text);

/* Blanks are spaces, control codes (so also line ends and padding with NUL or Ctrl-Z), no-break
 * spaces and byte order marks. */
Span span_trim(Span span);

/* Takes the first word off `rest`; it is empty when only blanks were left. */
Span span_take_word(Span *rest);

/* Trims, and then removes a pair of enclosing quotes. */
Span span_unquote(Span span);

/* The first such byte, or the span's end. */
const char *span_find(Span span, char byte);

/* Up to the first # that begins a word. */
Span span_before_comment(Span span);

#endif
