/* Numbers as files spell them. The locale plays no part. */
#ifndef TTYMESH_LOAD_NUMBER_H
#define TTYMESH_LOAD_NUMBER_H

#include "load/span.h"

#include <stdint.h>

/* True if the whole word is a number; the value is correctly rounded, as strtod's is. Beyond C's
 * decimal forms, nan and inf it knows decimal commas, grouped thousands (1,234.5 and 1.234,5),
 * Fortran's 1.5D+03, a trailing f, the minus sign U+2212 and Microsoft's 1.#INF and 1.#QNAN. */
bool number_parse(Span word, double *value);

/* True if the whole word is a whole number, however spelled (7, +007, 7.0, 7e0). Those beyond
 * 2^53 either way are clamped. */
bool number_parse_integer(Span word, int64_t *value);

/* True if the whole word is one to eight hex digits. */
bool number_parse_hex(Span word, uint32_t *value);

/* The double nearest to digits * 10^exponent, if that can be had by plain arithmetic. */
bool number_scale(uint64_t digits, int exponent, double *value);

#endif
