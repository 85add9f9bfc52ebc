/* Any values of the tuned numbers, within their ranges, give a legal plan in bounded time and memory.
 * STRESS=FIRST-LAST picks the seeds. ENDS=PREFIX tries, on each seed, both ends of every number whose name starts so.
 */
#include "support/support.h"

#include "base/number.h"
#include "solve/tuned.h"
#include "support/stress.h"

#include <signal.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

/* The limits lie far above what a case takes, even under a sanitizer. They turn a runaway into a failure. */
enum { QUICK_SEEDS = 25, MOST_CPU_SECONDS = 60, MOST_KILOBYTES = 1 << 20 };

/* Who reads the numbers. Each is a strategy, or else the last. */
static const char *const USERS[] = {"forest", "lanes", "batch", "auto", "recipes"};

typedef struct {
    long seed;
    const char *user;
    Instance *instance;
    Options options;
} TuningCase;

/* Mostly of the kind for which that user is meant, so that most of its numbers come into play. */
static Instance *instance_for(const char *user, Random *random) {
    int side = random_below(random, 3) ? 20 : 6 + random_below(random, 20);
    int tubes = 2 + random_below(random, random_below(random, 2) ? 7 : 23);
    int targets = 10 + random_below(random, random_below(random, 4) ? 50 : 200);
    double per_target = strcmp(user, "lanes") ? 2 * pow(10, random_unit(random)) : 14 * pow(4, random_unit(random));
    int gram_cost = (int)pow(10, 1 + 3 * random_unit(random));
    return random_instance(random_below(random, 1000000), side, tubes, targets, (int)(per_target * targets), gram_cost);
}

static TuningCase draw_case(long seed, const char *user, Random *random) {
    TuningCase drawn = {seed, user, instance_for(user, random), options_default()};
    while (strategy_named(user) && !strategy_fits(strategy_named(user), drawn.instance)) {
        mixplan_instance_free(drawn.instance);
        drawn.instance = instance_for(user, random);
    }
    drawn.options.strategy = strategy_named(user);
    drawn.options.effort = random_below(random, 4) ? 0.002 : 0.02;
    drawn.options.threads = 1;
    return drawn;
}

/* What these calls return is left for the end of the process to free. */
static Status run_case(const TuningCase *tested, Error *error) {
    Options options = tested->options;
    if (options.strategy) {
        mixplan_verdict verdict;
        TRY(judge_without_net(tested->instance, &options, &verdict, error));
        return verdict.legal ? MIXPLAN_OK : FAIL(error, MIXPLAN_INTERNAL_ERROR, "the plan breaks a rule");
    }
    mixplan_solution *solution; /* a solve asserts that each plan is legal, and no better than the bound */
    if (!strcmp(tested->user, "auto")) return mixplan_solve(tested->instance, &options, &solution, error);
    mixplan_recipes *recipes;
    TRY(mixplan_options_set(&options, "model", "cluster", error));
    return mixplan_find_recipes(tested->instance, &options, &recipes, error);
}

/* Runs it in a child process, so that a failed assertion leaves us to say which values caused it. */
static bool passes(const TuningCase *tested) {
    fflush(NULL);
    pid_t child = fork();
    expect(child >= 0, "cannot fork");
    if (!child) {
        signal(SIGSEGV, SIG_DFL); /* cmocka would catch these, and go on with the next test */
        signal(SIGFPE, SIG_DFL);
        setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
        setrlimit(RLIMIT_CPU, &(struct rlimit){MOST_CPU_SECONDS, MOST_CPU_SECONDS});
        Error error;
        Status status = run_case(tested, &error);
        if (status) fprintf(stderr, "%s\n", error.message);
        _exit(status);
    }
    int status;
    struct rusage usage;
    expect(wait4(child, &status, 0, &usage) == child, "cannot wait");
    if (WIFSIGNALED(status)) print_error("%s\n", strsignal(WTERMSIG(status)));
    if (usage.ru_maxrss > MOST_KILOBYTES) print_error("it took %ld kB\n", usage.ru_maxrss);
    return status == 0 && usage.ru_maxrss <= MOST_KILOBYTES;
}

/* Drops ever smaller runs of the values, as long as the case fails without them. */
static void shrink(TuningCase *failed) {
    Overrides *kept = &failed->options.overrides;
    for (int run = kept->count / 2; run >= 1; run /= 2)
        for (int at = kept->count - run; at >= 0; at -= run) {
            Overrides before = *kept;
            kept->count -= run;
            memmove(&kept->of[at], &kept->of[at + run], (size_t)(kept->count - at) * sizeof *kept->of);
            if (passes(failed)) *kept = before;
        }
}

/* Frees the case's instance. */
static int count_faults(TuningCase *tested) {
    const Instance *instance = tested->instance;
    bool failed = !passes(tested);
    if (failed) {
        shrink(tested);
        print_error("seed %ld (%d %d %d %d %d), %s at effort %g fails with", tested->seed, instance->side,
                    instance->tube_count, instance->target_count, instance->operation_limit, instance->gram_cost,
                    tested->user, tested->options.effort);
        NamedNumber named;
        for (int i = 0; tuned_number_at(i, &named); i++) {
            const double *value = overrides_find(&tested->options.overrides, named.number);
            if (value) print_error(" --set %s=%s", named.name, number_format(*value).text);
        }
        print_error("\n");
    }
    mixplan_instance_free(tested->instance);
    return failed;
}

TEST(random_values_in_range_give_a_legal_plan) {
    static const double CHANCES[] = {0.05, 0.2, 0.5, 1};
    SeedRange seeds = stress_seeds(QUICK_SEEDS);
    int faults = 0;
    for (long seed = seeds.first; seed <= seeds.last; seed++) {
        Random random = random_stream(seed, 5);
        TuningCase tested = draw_case(seed, USERS[seed % COUNT_OF(USERS)], &random);
        draw_overrides(&tested.options.overrides, CHANCES[seed % COUNT_OF(CHANCES)], &random);
        faults += count_faults(&tested);
    }
    assert_int_equal(faults, 0);
}

/* A table that is no one user's own is tried with the forest, the lanes and batch in turn. */
static const char *user_of(const char *owner, long seed) {
    for (int i = 0; i < COUNT_OF(USERS); i++)
        if (!strcmp(USERS[i], owner)) return owner;
    return strcmp(owner, "bound") ? USERS[seed % 3] : "auto";
}

TEST(each_end_of_each_range_gives_a_legal_plan) {
    const char *prefix = getenv("ENDS");
    SeedRange seeds = stress_seeds(1);
    int faults = 0, cases = 0;
    NamedNumber named;
    for (long seed = seeds.first; seed <= seeds.last; seed++)
        for (int i = 0; prefix && tuned_number_at(i / 2, &named); i++) {
            if (strncmp(named.name, prefix, strlen(prefix)) != 0) continue;
            Random random = random_stream(seed, 6 + i);
            TuningCase tested = draw_case(seed, user_of(named.owner, seed), &random);
            overrides_put(&tested.options.overrides, named.number, i % 2 ? named.number->high : named.number->low);
            faults += count_faults(&tested);
            cases++;
        }
    assert_true(cases > 0);
    assert_int_equal(faults, 0);
}

int main(void) {
    const struct CMUnitTest random[] = {cmocka_unit_test(random_values_in_range_give_a_legal_plan)};
    const struct CMUnitTest ends[] = {cmocka_unit_test(each_end_of_each_range_gives_a_legal_plan)};
    return getenv("ENDS") ? cmocka_run_group_tests(ends, NULL, NULL) : cmocka_run_group_tests(random, NULL, NULL);
}
