/* Numbers as files spell them. The locale plays no part. */
#ifndef TTYMESH_LOAD_NUMBER_H
#define TTYMESH_LOAD_NUMBER_H

#include "load/span.h"

#include <stdint.h>

enum { NUMBER_WORD_DIGITS = 19 }; /* so many always fit 64 bits */

#define NUMBER_LARGEST_EXACT ((uint64_t)1 << 53)

/* True if the whole word is a number; the value is correctly rounded, as strtod's is. Beyond C's
 * decimal forms, nan and inf it knows decimal commas, grouped thousands (1,234.5 and 1.234,5),
 * Fortran's 1.5D+03, a trailing f, the minus sign U+2212 and Microsoft's 1.#INF and 1.#QNAN. */
bool number_parse(Span word, double *value);

/* True if the whole word is a whole number, however spelled (7, +007, 7.0, 7e0). Those beyond
 * 2^53 either way are clamped. */
bool number_parse_integer(Span word, int64_t *value);

/* True if the whole word is one to eight hex digits. */
bool number_parse_hex(Span word, uint32_t *value);

/* number_scale's way for digits that no double holds exactly. */
bool number_divide(uint64_t digits, int places, double *value);

/* The double nearest to digits * 10^exponent, if that can be had by plain arithmetic. */
static inline bool number_scale(uint64_t digits, int exponent, double *value)
{
    static const double powers[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                    1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                    1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    const int largest = sizeof powers / sizeof powers[0] - 1;
    if (digits > NUMBER_LARGEST_EXACT || exponent < -largest || exponent > largest) {
        return number_divide(digits, -exponent, value);
    }
    /* Both operands are exact, so the one operation rounds correctly (Clinger, 1990). */
    const double exact = (double)(int64_t)digits;
    *value = exponent <= 0 ? exact / powers[-exponent] : exact * powers[exponent];
    return true;
}

#endif
