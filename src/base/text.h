/* Strings of fixed size, UTF-8, and text that is safe to put on a terminal. */
#ifndef TTYMESH_BASE_TEXT_H
#define TTYMESH_BASE_TEXT_H

#include "base/error.h"

#include <stdint.h>

enum { UTF8_LONGEST = 4, CODE_POINT_INVALID = 0x110000 };

/* Formatting into an array of `size` bytes; what does not fit is cut off. */
void text_format(char *text, size_t size, const char *format, ...) PRINTF_LIKE(3, 4);
void text_append(char *text, size_t size, const char *format, ...) PRINTF_LIKE(3, 4);
void text_append_v(char *text, size_t size, const char *format, va_list arguments)
    PRINTF_LIKE(3, 0);

/* Decodes the character at *cursor, which is not the string's end, and steps past it. A byte that
 * starts no well-formed sequence is stepped over alone and gives CODE_POINT_INVALID. */
uint32_t text_decode(const char **cursor);

/* Returns the number of bytes written; adds no terminator. */
size_t text_encode(uint32_t code_point, char bytes[UTF8_LONGEST]);

/* False for what a terminal might act on: C0, DEL, C1, line separators, direction overrides. */
bool text_is_printable(uint32_t code_point);

/* Copies `text` with '?' for all that is not printable, cut at a whole character. */
void text_copy_safe(char *safe, size_t size, const char *text);

/* Replaces each character beyond ASCII by '?', in place. Outside UTF-8 the later bytes of a
 * sequence can be C1 codes. */
void text_make_ascii(char *text);

/* What follows the last '/'. */
const char *text_base_name(const char *path);

/* Compares without regard to ASCII letter case. */
bool text_ends_with(const char *text, const char *ending);

#endif
