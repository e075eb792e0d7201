#include "base/pool.h"

#include "base/memory.h"

#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdint.h>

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
    bool closing;

    PoolTask *task; /* NULL while no worker may join */
    void *context;
    size_t count;
    atomic_size_t next;
    uint64_t run;  /* counts the runs, so that a worker joins each one once */
    size_t joined; /* workers inside the current run */
};

static void take_tasks(Pool *pool, PoolTask *task, size_t worker)
{
    for (size_t i = pool->next++; i < pool->count; i = pool->next++) {
        task(pool->context, i, worker);
    }
}

static void *work(void *argument)
{
    const Worker *worker = argument;
    Pool *pool = worker->pool;
    uint64_t last_run = 0;
    pthread_mutex_lock(&pool->lock);
    while (!pool->closing) {
        PoolTask *task = pool->task;
        if (task == NULL || pool->run == last_run) {
            pthread_cond_wait(&pool->opened, &pool->lock);
            continue;
        }
        last_run = pool->run;
        pool->joined++;
        pthread_mutex_unlock(&pool->lock);
        take_tasks(pool, task, worker->index);
        pthread_mutex_lock(&pool->lock);
        if (--pool->joined == 0) {
            pthread_cond_signal(&pool->emptied);
        }
    }
    pthread_mutex_unlock(&pool->lock);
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
    pthread_mutex_lock(&pool->lock);
    pool->closing = true;
    pthread_cond_broadcast(&pool->opened);
    pthread_mutex_unlock(&pool->lock);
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
    pthread_mutex_lock(&pool->lock);
    pool->task = task;
    pool->context = context;
    pool->count = count;
    pool->next = 0;
    pool->run++;
    pthread_cond_broadcast(&pool->opened);
    pthread_mutex_unlock(&pool->lock);

    take_tasks(pool, task, 0);

    /* A worker that has not woken by now is not waited for. */
    pthread_mutex_lock(&pool->lock);
    pool->task = NULL;
    while (pool->joined > 0) {
        pthread_cond_wait(&pool->emptied, &pool->lock);
    }
    pthread_mutex_unlock(&pool->lock);
}
