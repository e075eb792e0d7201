#include "load/span.h"

bool span_starts_with(Span span, const char *text)
{
    for (; *text != '\0'; text++, span.start++) {
        if (span_is_empty(span) || ascii_lower(*span.start) != ascii_lower(*text)) {
            return false;
        }
    }
    return true;
}

bool span_is(Span span, const char *text)
{
    return span_starts_with(span, text) && span_length(span) == strlen(text);
}

bool span_contains(Span span, const char *text)
{
    for (; !span_is_empty(span); span.start++) {
        if (span_starts_with(span, text)) {
            return true;
        }
    }
    return false;
}

/* The length of the blank at the start of a span that is not empty, or 0. */
static inline size_t leading_blank(Span span)
{
    const unsigned char first = (unsigned char)*span.start;
    if (first < 0x80) {
        return first <= ' ';
    }
    if (span_starts_with(span, "\xC2\xA0")) { /* no-break space */
        return 2;
    }
    const bool mark = span_starts_with(span, "\xEF\xBB\xBF");
    const bool narrow_space = span_starts_with(span, "\xE2\x80\xAF");
    const bool zero_width_space = span_starts_with(span, "\xE2\x80\x8B");
    const bool ideographic_space = span_starts_with(span, "\xE3\x80\x80");
    return mark || narrow_space || zero_width_space || ideographic_space ? 3 : 0;
}

static size_t trailing_blank(Span span)
{
    for (size_t length = 1; length <= 3 && length <= span_length(span); length++) {
        if (leading_blank((Span){span.end - length, span.end}) == length) {
            return length;
        }
    }
    return 0;
}

static inline Span skip_blanks(Span span)
{
    for (size_t length = 1; length > 0 && !span_is_empty(span); span.start += length) {
        length = leading_blank(span);
    }
    return span;
}

Span span_trim(Span span)
{
    span = skip_blanks(span);
    for (size_t length = 1; length > 0; span.end -= length) {
        length = trailing_blank(span);
    }
    return span;
}

Span span_take_word(Span *rest)
{
    Span after = skip_blanks(*rest);
    const char *start = after.start;
    while (!span_is_empty(after) && leading_blank(after) == 0) {
        after.start++;
    }
    *rest = after;
    return (Span){start, after.start};
}

Span span_unquote(Span span)
{
    span = span_trim(span);
    const bool quoted = span_length(span) >= 2 && span.start[0] == span.end[-1] &&
                        (span.start[0] == '"' || span.start[0] == '\'');
    return quoted ? (Span){span.start + 1, span.end - 1} : span;
}

const char *span_find(Span span, char byte)
{
    const char *found = span_is_empty(span) ? NULL : memchr(span.start, byte, span_length(span));
    return found != NULL ? found : span.end;
}

Span span_before_comment(Span span)
{
    for (const char *at = span.start; (at = span_find((Span){at, span.end}, '#')) != span.end;
         at++) {
        if (at == span.start || (unsigned char)at[-1] <= ' ') {
            return (Span){span.start, at};
        }
    }
    return span;
}
