#include "support/stress.h"

#include "problem/judge.h"
#include "schedule/common/finish.h"
#include "solve/supervise.h"
#include "solve/tuned.h"

#include <stdlib.h>

SeedRange stress_seeds(long count) {
    SeedRange seeds = {0, count - 1};
    char *rest = getenv("STRESS");
    if (rest) seeds.first = seeds.last = strtol(rest, &rest, 10);
    if (rest && *rest) seeds.last = strtol(rest + 1, NULL, 10);
    return seeds;
}

typedef struct {
    const Strategy *strategy;
    Verdict *verdict;
} Bare;

/* The lanes and direct hand over to the plain finish before they use up the operations that it needs. Their own numbers
 * keep them clear of that, but any other values may not. */
static bool may_stop_short(const Job *job, const Strategy *strategy) {
    bool meters = strategy == strategy_named("lanes") || strategy == strategy_named("direct");
    return job_stopped(job) || (meters && job->overrides->count > 0);
}

static Status run_bare(const Job *job, void *context, Error *error) {
    Bare *bare = context;
    Builder *builder = builder_create(job->instance);
    if (!builder) return FAIL_MEMORY(error);
    Status status = bare->strategy->schedule(job, builder, error);
    int left = builder_targets_left(builder);
    if (!status && left && !may_stop_short(job, bare->strategy))
        status = FAIL(error, MIXPLAN_INTERNAL_ERROR, "the scheduler left %d targets unserved", left);
    finish_plainly(builder);
    if (!status) status = judge_replay(job->instance, builder->plan, NULL, bare->verdict, error);
    builder_free(builder);
    return status;
}

Status judge_without_net(const Instance *instance, const Options *options, Verdict *verdict, Error *error) {
    *verdict = (Verdict){0};
    return supervise(instance, options, run_bare, &(Bare){options->strategy, verdict}, error);
}

void draw_overrides(Overrides *overrides, double chance, Random *random) {
    NamedNumber named;
    for (int i = 0; tuned_number_at(i, &named); i++) {
        if (random_unit(random) >= chance) continue;
        const TunedNumber *number = named.number;
        double between = number->low + random_unit(random) * (number->high - number->low);
        double values[] = {number->low, number->high, number->whole ? round(between) : fmin(between, number->high)};
        overrides_put(overrides, number, values[random_below(random, COUNT_OF(values))]);
    }
}
