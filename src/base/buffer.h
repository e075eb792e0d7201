/* A growing run of bytes. A failed allocation sticks, so a writer checks once, at the end. */
#ifndef TTYMESH_BASE_BUFFER_H
#define TTYMESH_BASE_BUFFER_H

#include "base/error.h"

/* Zero-initialise to start. The bytes are not terminated. */
typedef struct {
    char *bytes;
    size_t length;
    size_t capacity;
    bool failed;
} Buffer;

/* Room for `count` more bytes, or NULL. The caller adds what it wrote there to `length`. */
char *buffer_room(Buffer *buffer, size_t count);

void buffer_add(Buffer *buffer, const void *bytes, size_t count);
void buffer_add_text(Buffer *buffer, const char *text);
void buffer_printf(Buffer *buffer, const char *format, ...) PRINTF_LIKE(2, 3);

/* Empties the buffer, forgets a failure and keeps the memory. */
void buffer_clear(Buffer *buffer);
void buffer_free(Buffer *buffer);

#endif
