#include "load/json.h"

/* From its opening quote to its closing one, or to the last byte. */
static const char *skip_string(const char *at, const char *end)
{
    while (at + 1 < end && *++at != '"') {
        at += *at == '\\' && at + 1 < end;
    }
    return at;
}

/* Steps over the mark that `rest` starts with, and takes all up to the next at the same depth. */
static Span take_value(Span *rest)
{
    const char *start = rest->start + 1;
    const char *at = start;
    for (size_t depth = 0; at < rest->end; at++) {
        const bool closes = *at == '}' || *at == ']';
        if (depth == 0 && (closes || *at == ',' || *at == ':')) {
            break;
        }
        if (*at == '"') {
            at = skip_string(at, rest->end);
        } else if (*at == '{' || *at == '[') {
            depth++;
        } else if (closes) {
            depth--;
        }
    }
    rest->start = at;
    return span_trim((Span){start, at});
}

bool json_next(JsonWalk *walk)
{
    if (span_is_empty(walk->rest) || strchr("{[,", *walk->rest.start) == NULL) {
        return false;
    }
    walk->key = span_of("");
    walk->value = take_value(&walk->rest);
    if (span_starts_with(walk->rest, ":")) {
        walk->key = span_unquote(walk->value);
        walk->value = take_value(&walk->rest);
    }
    return !span_is_empty(walk->value);
}

Span json_member(Span object, const char *key)
{
    for (JsonWalk member = {.rest = object}; json_next(&member);) {
        if (span_is(member.key, key)) {
            return member.value;
        }
    }
    return span_of("");
}
