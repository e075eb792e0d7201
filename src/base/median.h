/* The middle of some numbers, which a few strays do not move. */
#ifndef TTYMESH_BASE_MEDIAN_H
#define TTYMESH_BASE_MEDIAN_H

#include <stddef.h>

/* Sorts the values, of which there is at least one. Of two in the middle it takes the greater. */
double median_of(double *values, size_t count);

#endif
