#include "base/buffer.h"

#include "base/memory.h"

#include <stdint.h>
#include <stdio.h>
#include <string.h>

char *buffer_room(Buffer *buffer, size_t count)
{
    char *bytes = NULL;
    if (!buffer->failed && count <= SIZE_MAX - buffer->length) {
        bytes = memory_reserve(buffer->bytes, &buffer->capacity, buffer->length + count, 1);
    }
    if (bytes == NULL) {
        buffer->failed = true;
        return NULL;
    }
    buffer->bytes = bytes;
    return bytes + buffer->length;
}

void buffer_add(Buffer *buffer, const void *bytes, size_t count)
{
    char *room = count > 0 ? buffer_room(buffer, count) : NULL;
    if (room != NULL) {
        memcpy(room, bytes, count);
        buffer->length += count;
    }
}

void buffer_add_text(Buffer *buffer, const char *text)
{
    buffer_add(buffer, text, strlen(text));
}

void buffer_printf(Buffer *buffer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    char *room = length >= 0 ? buffer_room(buffer, (size_t)length + 1) : NULL;
    if (room == NULL) {
        buffer->failed = true;
        return;
    }
    va_start(arguments, format);
    buffer->length += (size_t)vsnprintf(room, (size_t)length + 1, format, arguments);
    va_end(arguments);
}

void buffer_clear(Buffer *buffer)
{
    buffer->length = 0;
    buffer->failed = false;
}

void buffer_free(Buffer *buffer)
{
    free(buffer->bytes);
    *buffer = (Buffer){0};
}
