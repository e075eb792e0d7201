/* The time, for deadlines and measurements. */
#ifndef TTYMESH_BASE_CLOCK_H
#define TTYMESH_BASE_CLOCK_H

/* Seconds since some fixed moment; never runs backwards. */
double clock_now(void);

#endif
