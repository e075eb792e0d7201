#include "base/pool.h"

#include "base/clock.h"
#include "base/memory.h"

#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdatomic.h>

/* Waking a thread can take as long as a stage of a frame, so one that has to wait stays awake for
 * this long first: long enough for the next stage, and far shorter than the pause between frames.
 */
#define SECONDS_AWAKE 0.0003

typedef struct {
    Pool *pool;
    size_t index;
    pthread_t thread;
} Worker;

struct Pool {
    pthread_mutex_t lock;
    pthread_cond_t opened;
    pthread_cond_t emptied;
    Worker workers[POOL_MOST_THREADS]; /* [0] stands for the caller */
    size_t size;
    atomic_bool closing;

    atomic_size_t run;    /* counts the runs, so that a worker joins each one once */
    atomic_size_t joined; /* workers inside the current run */
    atomic_bool open;     /* a worker that has joined and sees this may read the rest */
    PoolTask *task;
    void *context;
    size_t count;
    atomic_size_t next;
};

static void take_tasks(Pool *pool, size_t worker)
{
    for (size_t i = pool->next++; i < pool->count; i = pool->next++) {
        pool->task(pool->context, i, worker);
    }
}

/* Waits until the counter has the value, or until it has any other. */
static void await(Pool *pool, pthread_cond_t *change, const atomic_size_t *counter, size_t value,
                  bool equal)
{
    const double bedtime = clock_now() + SECONDS_AWAKE;
    while ((*counter == value) != equal) {
        if (clock_now() < bedtime) {
            sched_yield();
            continue;
        }
        pthread_mutex_lock(&pool->lock);
        while ((*counter == value) != equal) {
            pthread_cond_wait(change, &pool->lock);
        }
        pthread_mutex_unlock(&pool->lock);
    }
}

static void announce(Pool *pool, pthread_cond_t *change)
{
    pthread_mutex_lock(&pool->lock);
    pthread_cond_broadcast(change);
    pthread_mutex_unlock(&pool->lock);
}

static void *work(void *argument)
{
    const Worker *worker = argument;
    Pool *pool = worker->pool;
    for (size_t last_run = 0; !pool->closing;) {
        await(pool, &pool->opened, &pool->run, last_run, false);
        last_run = pool->run;
        pool->joined++;
        if (pool->open) {
            take_tasks(pool, worker->index);
        }
        if (--pool->joined == 0) {
            announce(pool, &pool->emptied);
        }
    }
    return NULL;
}

/* Threads inherit the mask. Faults stay open, so that a crash still reaches its handler. */
static void start_workers(Pool *pool, size_t threads)
{
    static const int faults[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT};
    sigset_t blocked;
    sigset_t before;
    sigfillset(&blocked);
    for (size_t i = 0; i < COUNT_OF(faults); i++) {
        sigdelset(&blocked, faults[i]);
    }
    pthread_sigmask(SIG_SETMASK, &blocked, &before);
    for (; pool->size < threads && pool->size < POOL_MOST_THREADS; pool->size++) {
        Worker *worker = &pool->workers[pool->size];
        *worker = (Worker){.pool = pool, .index = pool->size};
        if (pthread_create(&worker->thread, NULL, work, worker) != 0) {
            break;
        }
    }
    pthread_sigmask(SIG_SETMASK, &before, NULL);
}

Pool *pool_create(size_t threads)
{
    Pool *pool = threads > 1 ? memory_array(1, sizeof *pool) : NULL;
    if (pool != NULL) {
        *pool = (Pool){.lock = PTHREAD_MUTEX_INITIALIZER,
                       .opened = PTHREAD_COND_INITIALIZER,
                       .emptied = PTHREAD_COND_INITIALIZER,
                       .size = 1};
        start_workers(pool, threads);
    }
    return pool;
}

void pool_destroy(Pool *pool)
{
    if (pool == NULL) {
        return;
    }
    pool->closing = true;
    pool->run++;
    announce(pool, &pool->opened);
    for (size_t i = 1; i < pool->size; i++) {
        pthread_join(pool->workers[i].thread, NULL);
    }
    pthread_cond_destroy(&pool->opened);
    pthread_cond_destroy(&pool->emptied);
    pthread_mutex_destroy(&pool->lock);
    free(pool);
}

size_t pool_size(const Pool *pool)
{
    return pool != NULL ? pool->size : 1;
}

void pool_run(Pool *pool, size_t count, PoolTask *task, void *context)
{
    if (pool == NULL || count <= 1) {
        for (size_t i = 0; i < count; i++) {
            task(context, i, 0);
        }
        return;
    }
    pool->task = task;
    pool->context = context;
    pool->count = count;
    pool->next = 0;
    pool->open = true;
    pool->run++;
    announce(pool, &pool->opened);

    take_tasks(pool, 0);

    /* A worker that has not joined by now is not waited for. */
    pool->open = false;
    await(pool, &pool->emptied, &pool->joined, 0, true);
}
