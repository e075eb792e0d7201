#include "base/text.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

void text_append_v(char *text, size_t size, const char *format, va_list arguments)
{
    const size_t used = strlen(text);
    /* NOLINTNEXTLINE(clang-analyzer-valist.Uninitialized): every caller has run va_start */
    if (vsnprintf(text + used, size - used, format, arguments) < 0) {
        text[used] = '\0';
    }
}

void text_append(char *text, size_t size, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    text_append_v(text, size, format, arguments);
    va_end(arguments);
}

void text_format(char *text, size_t size, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    text[0] = '\0';
    text_append_v(text, size, format, arguments);
    va_end(arguments);
}

uint32_t text_decode(const char **cursor)
{
    static const uint32_t least[] = {0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)(*cursor)++;
    if (bytes[0] < 0x80) {
        return bytes[0];
    }
    if (bytes[0] < 0xC0 || bytes[0] >= 0xF8) {
        return CODE_POINT_INVALID;
    }
    const size_t more = bytes[0] >= 0xF0 ? 3 : bytes[0] >= 0xE0 ? 2 : 1;
    uint32_t code_point = bytes[0] & (0x3FU >> more);
    for (size_t i = 1; i <= more; i++) {
        if ((bytes[i] & 0xC0) != 0x80) {
            return CODE_POINT_INVALID;
        }
        code_point = code_point << 6 | (bytes[i] & 0x3FU);
    }
    const bool surrogate = code_point >= 0xD800 && code_point <= 0xDFFF;
    if (code_point < least[more] || code_point >= CODE_POINT_INVALID || surrogate) {
        return CODE_POINT_INVALID;
    }
    *cursor += more;
    return code_point;
}

size_t text_encode(uint32_t code_point, char bytes[UTF8_LONGEST])
{
    static const uint32_t lead[] = {0x00, 0xC0, 0xE0, 0xF0};
    const size_t more = code_point < 0x80      ? 0
                        : code_point < 0x800   ? 1
                        : code_point < 0x10000 ? 2
                                               : 3;
    bytes[0] = (char)(lead[more] | code_point >> (6 * more));
    for (size_t i = 1; i <= more; i++) {
        bytes[i] = (char)(0x80 | (code_point >> (6 * (more - i)) & 0x3F));
    }
    return more + 1;
}

bool text_is_printable(uint32_t code_point)
{
    const bool control = code_point < 0x20 || (code_point >= 0x7F && code_point < 0xA0);
    const bool layout = (code_point >= 0x2028 && code_point <= 0x202E) ||
                        (code_point >= 0x2066 && code_point <= 0x2069);
    return !control && !layout && code_point < CODE_POINT_INVALID;
}

void text_copy_safe(char *safe, size_t size, const char *text)
{
    size_t used = 0;
    while (*text != '\0') {
        const uint32_t code_point = text_decode(&text);
        char bytes[UTF8_LONGEST];
        const size_t length = text_encode(text_is_printable(code_point) ? code_point : '?', bytes);
        if (used + length >= size) {
            break;
        }
        memcpy(safe + used, bytes, length);
        used += length;
    }
    safe[used] = '\0';
}

void text_make_ascii(char *text)
{
    const char *cursor = text;
    while (*cursor != '\0') {
        const uint32_t code_point = text_decode(&cursor);
        *text++ = (char)(code_point < 0x80 ? code_point : '?');
    }
    *text = '\0';
}

const char *text_base_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash != NULL ? slash + 1 : path;
}

bool text_ends_with(const char *text, const char *ending)
{
    const size_t length = strlen(text);
    const size_t wanted = strlen(ending);
    return length >= wanted && strcasecmp(text + length - wanted, ending) == 0;
}
