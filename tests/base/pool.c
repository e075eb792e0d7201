#include "base/pool.h"
#include "support/suite.h"

enum { TASKS = 1000, RUNS = 200 };

typedef struct {
    int runs_of_task[TASKS];
    size_t tasks_of_worker[POOL_MOST_THREADS];
} Tally;

static void count_task(void *context, size_t task, size_t worker)
{
    Tally *tally = context;
    tally->runs_of_task[task]++;
    tally->tasks_of_worker[worker]++;
}

START_TEST(each_task_runs_once_on_a_worker_of_the_pool)
{
    Pool *pool = pool_create((size_t)_i);
    ck_assert_uint_eq(pool_size(pool), _i);
    Tally tally = {0};
    for (int run = 0; run < RUNS; run++) {
        pool_run(pool, TASKS, count_task, &tally);
    }
    for (int task = 0; task < TASKS; task++) {
        ck_assert_int_eq(tally.runs_of_task[task], RUNS);
    }
    size_t total = 0;
    for (size_t worker = 0; worker < pool_size(pool); worker++) {
        total += tally.tasks_of_worker[worker];
    }
    ck_assert_uint_eq(total, (size_t)TASKS * RUNS);
    pool_destroy(pool);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("pool");
    tcase_add_loop_test(suite_case(suite, "pool"), each_task_runs_once_on_a_worker_of_the_pool, 1,
                        5);
    return suite;
}
