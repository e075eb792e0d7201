/* Numbers in binary files, of either byte order and at any alignment. */
#ifndef TTYMESH_LOAD_BYTES_H
#define TTYMESH_LOAD_BYTES_H

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

typedef enum { LITTLE_END_FIRST, BIG_END_FIRST } ByteOrder;

#define BYTES_NATIVE (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? BIG_END_FIRST : LITTLE_END_FIRST)

static inline uint16_t bytes_uint16(const char *bytes, ByteOrder order)
{
    uint16_t value;
    memcpy(&value, bytes, sizeof value);
    return order == BYTES_NATIVE ? value : __builtin_bswap16(value);
}

static inline uint32_t bytes_uint32(const char *bytes, ByteOrder order)
{
    uint32_t value;
    memcpy(&value, bytes, sizeof value);
    return order == BYTES_NATIVE ? value : __builtin_bswap32(value);
}

static inline uint64_t bytes_uint64(const char *bytes, ByteOrder order)
{
    uint64_t value;
    memcpy(&value, bytes, sizeof value);
    return order == BYTES_NATIVE ? value : __builtin_bswap64(value);
}

static inline float bytes_float(const char *bytes, ByteOrder order)
{
    const uint32_t bits = bytes_uint32(bytes, order);
    float value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

static inline double bytes_double(const char *bytes, ByteOrder order)
{
    const uint64_t bits = bytes_uint64(bytes, order);
    double value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

#endif
