/* A host that runs two solves at once, of one shared instance, with each strategy in turn. */
#include <mixplan.h>

#include <pthread.h>
#include <stdlib.h>

enum { TARGETS = 16 };

typedef struct {
    const mixplan_instance *instance;
    const mixplan_options *options;
    int64_t score;
} Solve;

static void check(mixplan_status status, const mixplan_error *error) {
    if (!status) return;
    fprintf(stderr, "%s\n", error->message);
    exit(EXIT_FAILURE);
}

static bool keep_going(double done, void *context) { return (void)context, done <= 1; }

static void *run_solve(void *context) {
    Solve *solve = context;
    mixplan_error error;
    mixplan_solution *solution;
    check(mixplan_solve(solve->instance, solve->options, &solution, &error), &error);
    solve->score = solution->verdict->score;
    mixplan_solution_free(solution);
    return NULL;
}

static bool solves_agree(const mixplan_instance *instance, const char *strategy) {
    mixplan_error error;
    mixplan_options *options;
    check(mixplan_options_create(&options, &error), &error);
    check(mixplan_options_set(options, "strategy", strategy, &error), &error);
    check(mixplan_options_set(options, "effort", "0.02", &error), &error);
    check(mixplan_options_set(options, "threads", "2", &error), &error);
    mixplan_options_set_progress(options, keep_going, NULL);
    Solve first = {instance, options, 0}, second = first;
    pthread_t thread;
    if (pthread_create(&thread, NULL, run_solve, &first)) return false;
    run_solve(&second);
    pthread_join(thread, NULL);
    mixplan_options_free(options);
    printf("%s: %lld and %lld\n", strategy, (long long)first.score, (long long)second.score);
    return first.score > 0 && first.score == second.score;
}

int main(void) {
    mixplan_error error;
    mixplan_instance *whole, *instance;
    check(mixplan_instance_generate(1, 6, MIXPLAN_DRAWN, MIXPLAN_DRAWN, &whole, &error), &error);
    check(mixplan_instance_create(20, 6, TARGETS, 20 * TARGETS, 500, mixplan_instance_tubes(whole),
                                  mixplan_instance_targets(whole), &instance, &error),
          &error);
    bool agree = true;
    for (size_t i = 0; mixplan_strategy_at(i); i++) agree &= solves_agree(instance, mixplan_strategy_at(i));
    mixplan_instance_free(instance);
    mixplan_instance_free(whole);
    return agree ? EXIT_SUCCESS : EXIT_FAILURE;
}
