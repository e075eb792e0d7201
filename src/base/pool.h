/* The thread pool: a parallel `for`. Idle workers sleep, and take no asynchronous signals. */
#ifndef TTYMESH_BASE_POOL_H
#define TTYMESH_BASE_POOL_H

#include <stddef.h>

enum { POOL_MOST_THREADS = 64 };

/* Wherever a pool is asked for, NULL means the calling thread alone. */
typedef struct Pool Pool;

/* `worker` is below pool_size() and is never in two tasks at once: use it to index scratch. */
typedef void PoolTask(void *context, size_t task, size_t worker);

/* `threads` counts the caller. Where the system grants fewer, the pool is smaller, or NULL. */
Pool *pool_create(size_t threads);
void pool_destroy(Pool *pool);
size_t pool_size(const Pool *pool);

/* Runs tasks 0 to count - 1, handed out in that order, and returns when all are done. The caller
 * is worker 0. One run at a time: a task must not call this. */
void pool_run(Pool *pool, size_t count, PoolTask *task, void *context);

#endif
