#include "problem/judge.h"

#include <assert.h>
#include <stdlib.h>

static void explain(Rule rule, const Palette *palette, Operation operation, Verdict *verdict) {
    const Instance *instance = palette->instance;
    char *text = verdict->fault;
    size_t size = sizeof verdict->fault;
    if (rule == RULE_TOO_MANY_OPERATIONS)
        snprintf(text, size, "too many operations: the limit is T = %d", instance->operation_limit);
    else if (rule == RULE_TOO_MANY_DELIVERIES)
        snprintf(text, size, "too many deliveries: all H = %d targets are already served", instance->target_count);
    else if (rule == RULE_TOO_LITTLE_PAINT)
        snprintf(text, size, "cannot deliver: the well at (%d, %d) holds %.9g grams, less than 1",
                 operation.cell / instance->side, operation.cell % instance->side,
                 palette_well(palette, operation.cell)->grams);
    else
        snprintf(text, size, "the operation names a cell, wall or tube that this instance does not have");
}

/* Stops at the first fault, and describes it in the verdict. */
static void replay(Palette *palette, const Plan *plan, const Observer *observer, Verdict *verdict) {
    if (observer && observer->start) observer->start(observer->context, palette);
    for (size_t i = 0; i < plan_length(plan); i++) {
        Operation operation = plan_at(plan, i);
        Effect effect;
        Rule rule = palette_apply(palette, operation, &effect);
        if (rule != RULE_KEPT) {
            explain(rule, palette, operation, verdict);
            verdict->fault_operation = (int64_t)i + 1;
            verdict->fault_line = plan_line(plan, i);
            return;
        }
        if (observer && observer->step) observer->step(observer->context, palette, operation, effect);
    }
    if (plan->fault.reason[0])
        snprintf(verdict->fault, sizeof verdict->fault, "%s", plan->fault.reason);
    else if (palette->deliveries < palette->instance->target_count)
        snprintf(verdict->fault, sizeof verdict->fault,
                 "too few deliveries: the plan ends after operation %d with %d of the %d targets served",
                 palette_operations(palette), palette->deliveries, palette->instance->target_count);
    else
        return;
    verdict->fault_operation = plan->fault.operation;
    verdict->fault_line = plan->fault.line;
}

Status judge_replay(const Instance *instance, const Plan *plan, const Observer *observer, Verdict *verdict,
                    Error *error) {
    *verdict = (Verdict){0};
    if (plan->walls.side != instance->side)
        return FAIL(error, MIXPLAN_BAD_INPUT, "the plan is for N = %d, but the instance has N = %d", plan->walls.side,
                    instance->side);
    Palette *palette = malloc(sizeof *palette);
    if (!palette) return FAIL_MEMORY(error);
    palette_start(palette, instance, &plan->walls);
    replay(palette, plan, observer, verdict);
    verdict->legal = !verdict->fault[0];
    verdict->error = palette->error;
    verdict->operations = palette_operations(palette);
    verdict->adds = palette->adds;
    verdict->deliveries = palette->deliveries;
    verdict->discards = palette->discards;
    verdict->toggles = palette->toggles;
    if (verdict->legal) {
        assert(verdict->adds >= instance->target_count); /* no paint comes from nowhere, so waste is never negative */
        verdict->waste_cost = instance->gram_cost * (verdict->adds - instance->target_count);
        verdict->error_cost = llround(ERROR_POINTS * verdict->error);
        verdict->score = 1 + verdict->waste_cost + verdict->error_cost;
    }
    free(palette);
    return MIXPLAN_OK;
}

Status mixplan_judge(const Instance *instance, const Plan *plan, Verdict **verdict, Error *error) {
    *verdict = malloc(sizeof **verdict);
    Status status = *verdict ? judge_replay(instance, plan, NULL, *verdict, error) : FAIL_MEMORY(error);
    if (status) {
        free(*verdict);
        *verdict = NULL;
    }
    return status;
}

void mixplan_verdict_free(Verdict *verdict) { free(verdict); }
