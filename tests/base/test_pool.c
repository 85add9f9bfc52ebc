#include "support/support.h"

#include "base/pool.h"

#include <sched.h>
#include <stdatomic.h>

enum { TASKS = 100, ROUNDS = 50 };

typedef struct {
    int runs[TASKS], worker[TASKS];
} Tally;

static void count_run(void *context, int index, int worker) {
    Tally *tally = context;
    tally->runs[index]++;
    tally->worker[index] = worker;
}

TEST(every_task_runs_once_a_round_for_any_number_of_threads) {
    for (int threads = 1; threads <= 4; threads++) {
        Pool *pool = pool_create(threads, NULL);
        assert_int_equal(pool_size(pool), threads);
        Tally tally = {{0}, {0}};
        for (int round = 0; round < ROUNDS; round++) pool_run(pool, TASKS, count_run, &tally);
        pool_free(pool);
        for (int i = 0; i < TASKS; i++) {
            assert_int_equal(tally.runs[i], ROUNDS);
            assert_in_range(tally.worker[i], 0, threads - 1);
        }
    }
}

/* It cannot end until the rounds have. */
static void await_rounds(void *context) {
    atomic_int *stage = context;
    *stage = 1;
    while (*stage != 2) sched_yield();
    *stage = 3;
}

TEST(rounds_go_on_while_a_thread_is_busy_aside) {
    Pool *pool = pool_create(2, NULL);
    atomic_int stage = 0;
    Tally tally = {{0}, {0}};
    pool_begin_aside(pool, await_rounds, &stage);
    while (stage != 1) sched_yield();
    pool_run(pool, TASKS, count_run, &tally);
    stage = 2;
    pool_end_aside(pool);
    assert_int_equal(stage, 3);
    for (int i = 0; i < TASKS; i++) assert_true(tally.runs[i] == 1 && tally.worker[i] == 0);
    pool_free(pool);
}

static void count_job(void *context) { ++*(int *)context; }

TEST(a_job_aside_is_done_once_for_any_number_of_threads) {
    for (int threads = 1; threads <= 4; threads++) {
        Pool *pool = pool_create(threads, NULL);
        int done = 0;
        for (int round = 1; round <= ROUNDS; round++) {
            pool_begin_aside(pool, count_job, &done);
            pool_end_aside(pool);
            pool_end_aside(pool);
            assert_int_equal(done, round);
        }
        pool_free(pool);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_task_runs_once_a_round_for_any_number_of_threads),
        cmocka_unit_test(rounds_go_on_while_a_thread_is_busy_aside),
        cmocka_unit_test(a_job_aside_is_done_once_for_any_number_of_threads),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
