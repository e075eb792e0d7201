#include "base/error.h"

#include "base/text.h"

#include <stdio.h>
#include <string.h>

enum { LONGEST_NAME = ERROR_TEXT_SIZE / 2 };

bool error_at_v(Error *error, Place place, const char *format, va_list arguments)
{
    char raw[ERROR_TEXT_SIZE] = "";
    if (place.file != NULL) {
        const size_t length = strlen(place.file);
        const size_t skipped = length > LONGEST_NAME ? length - LONGEST_NAME : 0;
        text_append(raw, sizeof raw, "%s%s:", skipped > 0 ? "..." : "", place.file + skipped);
        if (place.line > 0) {
            text_append(raw, sizeof raw, "%zu:", place.line);
        }
        text_append(raw, sizeof raw, " ");
    }
    text_append_v(raw, sizeof raw, format, arguments);
    text_copy_safe(error->text, sizeof error->text, raw);
    return false;
}

bool error_at(Error *error, Place place, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    error_at_v(error, place, format, arguments);
    va_end(arguments);
    return false;
}

bool error_set(Error *error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    error_at_v(error, (Place){0}, format, arguments);
    va_end(arguments);
    return false;
}

bool error_no_memory(Error *error)
{
    return error_set(error, "out of memory");
}
