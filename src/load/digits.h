/* Plain decimal numbers at speed, eight digits at a time in one 64-bit word. The text must be
 * followed by DIGITS_OVERREAD readable bytes, the first of which is no digit. */
#ifndef TTYMESH_LOAD_DIGITS_H
#define TTYMESH_LOAD_DIGITS_H

#include "load/number.h"

enum { DIGITS_OVERREAD = 8 };

#define ALWAYS_INLINE inline __attribute__((always_inline))
#define EVERY_BYTE(value) (UINT64_MAX / 0xFF * (value))

typedef struct {
    uint64_t value;
    unsigned count;
} Digits;

/* The digits at `at`, up to eight. */
static ALWAYS_INLINE Digits digits_peek(const char *at)
{
    uint64_t word = 0;
    memcpy(&word, at, sizeof word);
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    word = __builtin_bswap64(word);
#endif
    /* Digits become 0 to 9; any other byte has its top bit set, or gets it by the addition. */
    word ^= EVERY_BYTE('0');
    const uint64_t others = (word | (word + EVERY_BYTE(0x80 - 10))) & EVERY_BYTE(0x80);
    const unsigned count = others != 0 ? (unsigned)__builtin_ctzll(others) / 8 : 8;
    if (count == 0) {
        return (Digits){0};
    }
    /* With zeros shifted in before them, neighbours are merged into pairs, fours and eights. */
    word <<= 64 - 8 * count;
    word = (word * (10 << 8 | 1)) >> 8 & 0x00FF00FF00FF00FFU;
    word = (word * (100 << 16 | 1)) >> 16 & 0x0000FFFF0000FFFFU;
    return (Digits){(word * (10000ULL << 32 | 1)) >> 32, count};
}

static ALWAYS_INLINE bool digits_start(const char *at)
{
    return *at >= '0' && *at <= '9';
}

/* Appends all the digits at `at`, and returns where they end. The value wraps beyond 19. */
static ALWAYS_INLINE const char *digits_append(const char *at, Digits *digits)
{
    static const uint64_t powers[] = {1,      10,      100,      1000,     10000,
                                      100000, 1000000, 10000000, 100000000};
    Digits more;
    do {
        more = digits_peek(at);
        digits->value = digits->value * powers[more.count] + more.value;
        digits->count += more.count;
        at += more.count;
    } while (more.count == 8);
    return at;
}

/* A number of the form -12.345e-6. Returns where it ends; NULL if it needs number_parse. */
static ALWAYS_INLINE const char *digits_number(const char *at, double *value)
{
    static const double signs[] = {1, -1};
    const bool negative = *at == '-';
    at += negative;
    Digits digits = {0};
    if (digits_start(at) && at[1] == '.') {
        digits = (Digits){(uint64_t)(*at++ - '0'), 1};
    } else {
        at = digits_append(at, &digits);
    }
    int exponent = 0;
    if (*at == '.') {
        const char *point = at;
        at = digits_append(at + 1, &digits);
        exponent = (int)(point + 1 - at);
    }
    if (*at == 'e' || *at == 'E') {
        const bool downwards = at[1] == '-';
        at += downwards || at[1] == '+' ? 2 : 1;
        const Digits power = digits_peek(at);
        if (power.count == 0 || power.count > 3) {
            return NULL;
        }
        at += power.count;
        exponent += downwards ? -(int)power.value : (int)power.value;
    }
    double size = 0;
    if (digits.count == 0 || digits.count > NUMBER_WORD_DIGITS ||
        !number_scale(digits.value, exponent, &size)) {
        return NULL;
    }
    *value = size * signs[negative]; /* signs come at random, which a branch cannot foresee */
    return at;
}

#endif
