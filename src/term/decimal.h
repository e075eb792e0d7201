/* Decimal numbers for escape sequences, several times as fast as printf. */
#ifndef TTYMESH_TERM_DECIMAL_H
#define TTYMESH_TERM_DECIMAL_H

#include <stddef.h>

enum { LONGEST_DECIMAL = 20 };

/* Returns the end of the digits; adds no terminator. */
static inline char *decimal_put(char *at, size_t number)
{
    char *end = at + 1;
    for (size_t rest = number; rest >= 10; rest /= 10) {
        end++;
    }
    for (char *digit = end; digit > at; number /= 10) {
        *--digit = (char)('0' + number % 10);
    }
    return end;
}

#endif
