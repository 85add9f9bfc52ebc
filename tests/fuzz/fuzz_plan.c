/* Any text is a plan that the judge can rule on, and one that was read to its end gets the same verdict once written.
 * The instance is small, so that short inputs reach every rule. */
#include "fuzz/fuzz.h"
#include "view/deliveries.h"

static Colour tubes[] = {{1, 0, 0}, {0, 1, 0}, {0.2, 0.3, 0.9}}, targets[] = {{0.5, 0.5, 0}, {0.1, 0.2, 0.3}};
static const Instance INSTANCE = {3, COUNT_OF(tubes), COUNT_OF(targets), 60, 7, tubes, targets};

static void require_whole_recipe(void *context, const Delivery *delivery) {
    (void)context;
    Colour mixed = {0};
    for (int k = 0; k < COUNT_OF(tubes); k++) mixed = colour_add_scaled(mixed, delivery->weights[k], tubes[k]);
    REQUIRE(colour_distance(mixed, delivery->colour) < 1e-9);
}

static Verdict judged(const Plan *plan) {
    Verdict verdict;
    REQUIRE(!deliveries_visit(&INSTANCE, plan, require_whole_recipe, NULL, &verdict, NULL));
    REQUIRE(verdict.legal ? verdict.score >= 1 : verdict.score == 0 && verdict.fault_line >= 1 && *verdict.fault);
    REQUIRE(is_printable(verdict.fault));
    return verdict;
}

static void require_same_once_written(const Plan *plan, Verdict verdict) {
    char *text;
    size_t size;
    FILE *stream = open_memstream(&text, &size);
    Plan *again;
    REQUIRE(stream && !mixplan_plan_write(plan, stream, NULL) && !fclose(stream));
    REQUIRE(!mixplan_plan_parse(&INSTANCE, FUZZ_NAME, text, size, &again, NULL));
    Verdict second = judged(again);
    REQUIRE(second.score == verdict.score && second.operations == verdict.operations);
    mixplan_plan_free(again);
    free(text);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    Error error;
    Plan *plan;
    if (mixplan_plan_parse(&INSTANCE, FUZZ_NAME, bytes, size, &plan, &error)) {
        require_clear_refusal(&error);
        return 0;
    }
    Verdict verdict = judged(plan);
    if (!*plan->fault.reason) require_same_once_written(plan, verdict);
    mixplan_plan_free(plan);
    return 0;
}
