#include "app/record.h"

#include "app/report.h"
#include "base/text.h"

#include <string.h>

static void begin(Record *record, const char *key)
{
    if (record->json) {
        buffer_printf(record->out, "%s\"%s\":", record->started ? "," : "{", key);
    } else {
        buffer_printf(record->out, "%s%-*s", record->started ? "\n" : "", record->key_width, key);
    }
    record->started = true;
}

/* All of it ASCII, so that it is the same in every locale and harmless on any terminal. */
static void add_json_string(Buffer *out, const char *text)
{
    buffer_add_text(out, "\"");
    while (*text != '\0') {
        const uint32_t decoded = text_decode(&text);
        const uint32_t code = decoded == CODE_POINT_INVALID ? 0xFFFD : decoded;
        if (code == '"' || code == '\\') {
            buffer_printf(out, "\\%c", (int)code);
        } else if (code >= ' ' && code <= '~') {
            buffer_printf(out, "%c", (int)code);
        } else if (code <= 0xFFFF) {
            buffer_printf(out, "\\u%04x", code);
        } else { /* UTF-16's pair of surrogates */
            buffer_printf(out, "\\u%04x\\u%04x", 0xD7C0 + (code >> 10), 0xDC00 + (code & 0x3FF));
        }
    }
    buffer_add_text(out, "\"");
}

void record_text(Record *record, const char *key, const char *text)
{
    begin(record, key);
    if (record->json) {
        add_json_string(record->out, text);
        return;
    }
    const size_t size = strlen(text) + 1;
    char *safe = buffer_room(record->out, size);
    if (safe != NULL) {
        text_copy_safe(safe, size, text);
        if (!report_in_utf8()) {
            text_make_ascii(safe);
        }
        record->out->length += strlen(safe);
    }
}

void record_count(Record *record, const char *key, size_t count)
{
    begin(record, key);
    buffer_printf(record->out, "%zu", count);
}

void record_bool(Record *record, const char *key, bool value)
{
    static const char *const words[2][2] = {{"no", "yes"}, {"false", "true"}};
    begin(record, key);
    buffer_add_text(record->out, words[record->json][value]);
}

/* Adding 0 turns -0 into 0. */
static void add_number(Record *record, double number, int digits, int width)
{
    if (isfinite(number)) {
        buffer_printf(record->out, "%*.*g", record->json ? 0 : width, digits, number + 0.0);
    } else {
        buffer_add_text(record->out, record->json ? "null" : "none");
    }
}

static void add_array(Record *record, const double *numbers, size_t count, int digits, int width)
{
    buffer_add_text(record->out, record->json ? "[" : "");
    for (size_t i = 0; i < count; i++) {
        buffer_add_text(record->out, i == 0 ? "" : record->json ? "," : width > 0 ? " " : ", ");
        add_number(record, numbers[i], digits, width);
    }
    buffer_add_text(record->out, record->json ? "]" : "");
}

void record_number(Record *record, const char *key, double number, int digits)
{
    begin(record, key);
    add_number(record, number, digits, 0);
}

void record_numbers(Record *record, const char *key, const double *numbers, size_t count,
                    int digits)
{
    begin(record, key);
    add_array(record, numbers, count, digits, 0);
}

void record_matrix(Record *record, const char *key, const Mat4 *matrix, int digits)
{
    begin(record, key);
    for (size_t row = 0; row < 4; row++) {
        if (record->json) {
            buffer_add_text(record->out, row == 0 ? "[" : ",");
        } else if (row > 0) {
            buffer_printf(record->out, "\n%*s", record->key_width, "");
        }
        add_array(record, matrix->m[row], 4, digits, digits + 6);
    }
    buffer_add_text(record->out, record->json ? "]" : "");
}

void record_none(Record *record, const char *key, const char *reason)
{
    begin(record, key);
    buffer_add_text(record->out, record->json ? "null" : "none");
    record_remark(record, "%s", reason);
}

void record_remark(Record *record, const char *format, ...)
{
    char remark[ERROR_TEXT_SIZE] = "";
    va_list arguments;
    va_start(arguments, format);
    text_append_v(remark, sizeof remark, format, arguments);
    va_end(arguments);
    if (!record->json) {
        buffer_printf(record->out, "  (%s)", remark);
    }
}

void record_end(Record *record)
{
    buffer_add_text(record->out, record->json ? "}\n" : "\n");
}
