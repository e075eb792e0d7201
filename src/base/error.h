/* Errors travel up as values; only app prints them. */
#ifndef TTYMESH_BASE_ERROR_H
#define TTYMESH_BASE_ERROR_H

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>

#define PRINTF_LIKE(string, first) __attribute__((format(printf, string, first)))

enum { ERROR_TEXT_SIZE = 1024 };

/* One line without control codes, whatever went into it: safe to show as it is. */
typedef struct {
    char text[ERROR_TEXT_SIZE];
} Error;

typedef struct {
    const char *file;
    size_t line; /* from 1; 0 where the file has no lines */
} Place;

/* All of these return false, so that a failing function can end in `return error_set(...)`. */
bool error_set(Error *error, const char *format, ...) PRINTF_LIKE(2, 3);

/* "FILE:LINE: cause". A very long name is shortened, so that the cause always fits. */
bool error_at(Error *error, Place place, const char *format, ...) PRINTF_LIKE(3, 4);
bool error_at_v(Error *error, Place place, const char *format, va_list arguments) PRINTF_LIKE(3, 0);

bool error_no_memory(Error *error);

#endif
