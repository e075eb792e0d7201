/* Writing that is whole or fails. */
#ifndef TTYMESH_BASE_FILE_H
#define TTYMESH_BASE_FILE_H

#include "base/buffer.h"

/* Goes on after signals and short writes, and waits where the descriptor would block. On failure
 * errno has the cause. */
bool file_write_all(int descriptor, const void *bytes, size_t length);

/* The file appears complete, or what was there stays. */
bool file_replace(const char *path, const Buffer *contents, Error *error);

typedef enum { FILE_CREATED, FILE_EXISTS, FILE_FAILED } FileCreation;

/* As file_replace, but never in the place of another file. */
FileCreation file_create(const char *path, const Buffer *contents, Error *error);

#endif
