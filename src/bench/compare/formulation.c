#include "bench/compare/formulation.h"

#include "lp/model/catalogue.h"

Status formulation_try(Formulation *formulation, const Instance *instance, size_t place, Error *error) {
    Listener listener = {.lock = PTHREAD_MUTEX_INITIALIZER};
    StudyResult result;
    TRY(study_attempt(instance, formulation->options, &formulation->model, &listener, &result, error));
    Totals totals = {.instances = 1,
                     .targets = instance->target_count,
                     .log_score = log((double)result.verdict.score),
                     .error = result.verdict.error,
                     .wasted_grams = (double)(result.verdict.adds - instance->target_count),
                     .seconds = result.seconds,
                     .tally = listener.tally};
    formulation->attempts[place] = (Attempt){totals, result.strategy};
    return MIXPLAN_OK;
}

/* Takes over the listener's problems. */
static Attempt sum_problems(const Listener *listener, const char *strategy) {
    Attempt attempt = {{.instances = 1}, strategy, listener->by_problem};
    const ListenerTally *problems = (const ListenerTally *)(const void *)attempt.problems.bytes;
    for (size_t i = 0; i < attempt.problems.size / sizeof *problems; i++)
        tally_add(&attempt.totals.tally, &problems[i]);
    return attempt;
}

/* The first formulation is a rival too, so that it is timed as the others are: from a fresh translation. */
Status comparison_share_problems(Comparison *comparison, const Instance *instance, size_t place, Error *error) {
    Arena arena = {0};
    Formulation *all = comparison->formulations;
    Model *rivals = ARENA_NEW(&arena, Model, comparison->count);
    Listener *listeners = ARENA_NEW(&arena, Listener, comparison->count);
    int count = arena.failed ? 0 : comparison->count;
    for (int i = 0; i < count; i++) {
        listeners[i] = (Listener){.lock = PTHREAD_MUTEX_INITIALIZER};
        rivals[i] = all[i].model;
        rivals[i].listener = &listeners[i];
    }
    StudyResult result = {0};
    Status status =
        count ? study_rivals(instance, all->options, &all->model, rivals, count, &result, error) : FAIL_MEMORY(error);
    for (int i = 0; i < count; i++) {
        all[i].attempts[place] = sum_problems(&listeners[i], result.strategy);
        if (!status && listeners[i].by_problem.failed) status = FAIL_MEMORY(error);
    }
    arena_free(&arena);
    return status;
}

void comparison_free(Comparison *comparison) {
    for (int i = 0; i < comparison->count; i++) {
        Formulation *formulation = &comparison->formulations[i];
        for (size_t place = 0; formulation->attempts && place < comparison->case_count; place++)
            buffer_free(&formulation->attempts[place].problems);
        buffer_free(&formulation->label);
        model_free(&formulation->model);
        mixplan_options_free(formulation->options);
    }
    arena_free(&comparison->arena);
}
