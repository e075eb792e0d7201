#include "load/ply_run.h"

#include "base/scalar.h"

#include <math.h>

/* A run ends early rather than watch more lists than this. */
enum { MOST_LISTS = 4 };

static const uint8_t TYPE_SIZES[] = {
    [PLY_INT8] = 1,    [PLY_UINT8] = 1,   [PLY_INT16] = 2,   [PLY_UINT16] = 2,
    [PLY_INT32] = 4,   [PLY_UINT32] = 4,  [PLY_INT64] = 8,   [PLY_UINT64] = 8,
    [PLY_FLOAT16] = 2, [PLY_FLOAT32] = 4, [PLY_FLOAT64] = 8,
};

/* IEEE 754 binary16: a sign, 5 bits of exponent and 10 of fraction. */
static double from_half(unsigned bits)
{
    const int exponent = (int)(bits >> 10 & 31U);
    const unsigned fraction = bits & 1023U;
    const double size = exponent == 31  ? (double)NAN
                        : exponent == 0 ? ldexp(fraction, -24)
                                        : ldexp(1024 + fraction, exponent - 25);
    return bits >> 15 ? -size : size;
}

static inline __attribute__((always_inline)) double decode(const char *at, PlyType type,
                                                           ByteOrder order)
{
    switch (type) {
    case PLY_INT8:
        return (int8_t)*at;
    case PLY_UINT8:
        return (uint8_t)*at;
    case PLY_INT16:
        return (int16_t)bytes_uint16(at, order);
    case PLY_UINT16:
        return bytes_uint16(at, order);
    case PLY_INT32:
        return (int32_t)bytes_uint32(at, order);
    case PLY_UINT32:
        return bytes_uint32(at, order);
    case PLY_INT64:
        return (double)(int64_t)bytes_uint64(at, order);
    case PLY_UINT64:
        return (double)bytes_uint64(at, order);
    case PLY_FLOAT16:
        return from_half(bytes_uint16(at, order));
    case PLY_FLOAT32:
        return bytes_float(at, order);
    default:
        return bytes_double(at, order);
    }
}

static PlyType stored_type(const PlyHeader *header, PlyType declared)
{
    return header->is_text ? PLY_FLOAT64 : declared;
}

/* How many rows from the first have the same bytes at this place as it has. */
static size_t count_alike(const PlyRun *run, PlyField place)
{
    const char *first = run->bytes + place.offset;
    const size_t size = TYPE_SIZES[place.type];
    size_t count = 1;
    for (const char *at = first + run->row_size; count < run->row_count; at += run->row_size) {
        if (*at != *first || (size > 1 && memcmp(at, first, size) != 0)) {
            break;
        }
        count++;
    }
    return count;
}

PlyRunResult ply_run_find(const PlyHeader *header, const PlyElement *element, Span bytes,
                          uint64_t most, PlyRun *run)
{
    const PlyProperty *properties = header->properties.items;
    const size_t available = span_length(bytes);
    run->element = element;
    run->bytes = bytes.start;
    run->order = header->is_text ? BYTES_NATIVE : header->order;
    run->line = 0;
    run->row_size = 0;
    PlyField lengths[MOST_LISTS];
    size_t list_count = 0;
    for (size_t i = 0; i < element->property_count; i++) {
        const PlyProperty *property = &properties[element->first_property + i];
        PlyField field = {run->row_size, 1, stored_type(header, property->type)};
        if (property->length_type != PLY_NO_TYPE) {
            const PlyField place = {field.offset, 1, stored_type(header, property->length_type)};
            lengths[list_count++ % MOST_LISTS] = place;
            field.offset = run->row_size += TYPE_SIZES[place.type];
            if (run->row_size > available) {
                return PLY_RUN_SHORT;
            }
            const double length = decode(bytes.start + place.offset, place.type, run->order);
            if (!(length >= 0 && length < (double)(SIZE_MAX / 32)) ||
                length != (double)(size_t)length) {
                return PLY_RUN_DAMAGED;
            }
            field.length = (size_t)length;
        }
        run->fields[property->role] = field;
        run->row_size += field.length * TYPE_SIZES[field.type];
    }
    if (run->row_size > available || run->row_size == 0) {
        return PLY_RUN_SHORT;
    }
    const size_t limit = list_count > MOST_LISTS ? 1 : PLY_RUN_MOST_ROWS;
    run->row_count = size_min(available / run->row_size, most < limit ? (size_t)most : limit);
    for (size_t i = 0; i < size_min(list_count, MOST_LISTS); i++) {
        run->row_count = count_alike(run, lengths[i]);
    }
    return PLY_RUN_FOUND;
}

bool ply_run_is_packed(const PlyRun *run, PlyRole role, PlyType type)
{
    bool packed =
        ply_has_three(run->element, role) && (run->order == BYTES_NATIVE || TYPE_SIZES[type] == 1);
    const PlyField *fields = &run->fields[role];
    for (size_t i = 0; packed && i < 3; i++) {
        packed =
            fields[i].type == type && fields[i].offset == fields->offset + i * TYPE_SIZES[type];
    }
    return packed;
}

double ply_run_value(const PlyRun *run, PlyRole role, size_t row, size_t item)
{
    const PlyType type = run->fields[role].type;
    return decode(ply_run_at(run, role, row) + item * TYPE_SIZES[type], type, run->order);
}

static inline __attribute__((always_inline)) void decode_column(const PlyRun *run, const char *at,
                                                                PlyType type, double *values)
{
    for (size_t row = 0; row < run->row_count; row++) {
        values[row] = decode(at + row * run->row_size, type, run->order);
    }
}

void ply_run_column(const PlyRun *run, PlyRole role, size_t item, double *values)
{
    const PlyType type = run->fields[role].type;
    const char *at = ply_run_at(run, role, 0) + item * TYPE_SIZES[type];
    /* The commonest types get loops of their own, without the switch. */
    if (type == PLY_FLOAT32) {
        decode_column(run, at, PLY_FLOAT32, values);
    } else if (type == PLY_FLOAT64) {
        decode_column(run, at, PLY_FLOAT64, values);
    } else {
        decode_column(run, at, type, values);
    }
}
