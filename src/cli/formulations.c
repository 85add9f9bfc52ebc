#include "cli/formulations.h"

#include "cli/sweep.h"
#include "lp/model/catalogue.h"

#include <string.h>

enum { MOST_FORMULATIONS = 2 * MOST_SWEEP_POINTS };

static Status read_model(const Given *given, bool without, Model *model, Error *error) {
    if (!without) return model_load(given->value, model, error);
    model->role = role_named(given->value);
    if (model->role < ROLE_COUNT) return MIXPLAN_OK;
    return FAIL(error, MIXPLAN_BAD_INPUT, "role '%.80s' is not one of: %s", given->value, ROLE_LIST);
}

static Status add_formulation(Comparison *comparison, const Given *given, const SweepPoint *shared, Error *error) {
    if (comparison->count == MOST_FORMULATIONS)
        return FAIL(error, MIXPLAN_BAD_INPUT, "the comparison is above the limit of %d rows", MOST_FORMULATIONS);
    Formulation *formulation = &comparison->formulations[comparison->count++];
    bool without = !strcmp(given->flag->name, "without");
    buffer_printf(&formulation->label, "%s%s", without ? "without " : "", given->value);
    for (int i = 0; i < shared->arguments.given_count; i++)
        if (shared->picks[i]) buffer_printf(&formulation->label, " %s", shared->picks[i]);
    formulation->attempts = ARENA_NEW(&comparison->arena, Attempt, comparison->case_count);
    if (formulation->label.failed || !formulation->attempts) return FAIL_MEMORY(error);
    TRY(arguments_to_options(&shared->arguments, &formulation->options, error));
    return read_model(given, without, &formulation->model, error);
}

static Status check_same_problems(const Arguments *arguments, const Sweep *shared, Error *error) {
    const char *obstacle = argument(arguments, "without")      ? "--without leaves no model to solve them"
                           : argument(arguments, "time-limit") ? "--time-limit would be shared by all the models"
                           : shared->count > 1                 ? "a sweep of --set would change the run"
                                                               : NULL;
    return obstacle ? FAIL(error, MIXPLAN_BAD_INPUT, "the same problems cannot be had: %s", obstacle) : MIXPLAN_OK;
}

Status arguments_to_formulations(const Arguments *arguments, Comparison *comparison, Error *error) {
    Arena *arena = &comparison->arena;
    Arguments others = arguments_except(arguments, "model", "without", arena);
    comparison->formulations = ARENA_NEW(arena, Formulation, MOST_FORMULATIONS);
    if (arena->failed) return FAIL_MEMORY(error);
    Sweep shared, own;
    TRY(sweep_make(&others, arena, &shared, error));
    if (comparison->same_problems) TRY(check_same_problems(arguments, &shared, error));
    for (const Given *given = arguments->given; given < arguments->given + arguments->given_count; given++) {
        if (strcmp(given->flag->name, "model") != 0 && strcmp(given->flag->name, "without") != 0) continue;
        TRY(sweep_one(given, arena, &own, error));
        for (int i = 0; i < own.count * shared.count; i++)
            TRY(add_formulation(comparison, own.points[i / shared.count].arguments.given,
                                &shared.points[i % shared.count], error));
    }
    if (comparison->count) return MIXPLAN_OK;
    return FAIL(error, MIXPLAN_BAD_INPUT, "nothing to compare: give models, as in --model grams --model grams_l1");
}
