/* Named values, written either as lines for people or as one line of JSON for scripts. */
#ifndef TTYMESH_APP_RECORD_H
#define TTYMESH_APP_RECORD_H

#include "base/buffer.h"
#include "geometry/matrix.h"

typedef struct {
    Buffer *out;
    bool json;
    int key_width; /* for people: the column where values start */
    bool started;
} Record;

/* Any bytes will do: what is not printable UTF-8 is escaped or replaced. */
void record_text(Record *record, const char *key, const char *text);

void record_count(Record *record, const char *key, size_t count);
void record_bool(Record *record, const char *key, bool value);

/* One number, or an array of them, to `digits` significant digits. */
void record_number(Record *record, const char *key, double number, int digits);
void record_numbers(Record *record, const char *key, const double *numbers, size_t count,
                    int digits);

/* Four rows of four. */
void record_matrix(Record *record, const char *key, const Mat4 *matrix, int digits);

/* JSON's null; people are told why. */
void record_none(Record *record, const char *key, const char *reason);

/* For people only: a remark at the end of the last line. */
void record_remark(Record *record, const char *format, ...) PRINTF_LIKE(2, 3);

void record_end(Record *record);

#endif
