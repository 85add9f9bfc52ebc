#include "support/support.h"

#include "base/pool.h"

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

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_task_runs_once_a_round_for_any_number_of_threads),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
