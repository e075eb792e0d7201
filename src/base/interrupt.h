/* How long work learns that it is no longer wanted. */
#ifndef TTYMESH_BASE_INTERRUPT_H
#define TTYMESH_BASE_INTERRUPT_H

#include <stdbool.h>
#include <stddef.h>

/* Zeroed, it never fires. `wanted` may be called from any thread and may cost a system call: ask
 * about once a millisecond. Once true, it stays true until the work has returned. */
typedef struct {
    bool (*wanted)(void *context);
    void *context;
} Interrupt;

static inline bool interrupt_wanted(const Interrupt *interrupt)
{
    return interrupt->wanted != NULL && interrupt->wanted(interrupt->context);
}

#endif
