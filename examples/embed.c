/* Makes an instance in memory, solves it, and reads the plan.
 *
 *     cc embed.c $(pkg-config --cflags --libs mixplan) -o embed
 *     ./embed          solves to the end
 *     ./embed 0.5      cancels half way, and still gets a legal plan
 */
#include <mixplan.h>

#include <inttypes.h>
#include <stdlib.h>

enum { SIDE = 8, TUBES = 4, TARGETS = 12, OPERATION_LIMIT = 80, GRAM_COST = 100 };

static mixplan_status make_instance(mixplan_instance **instance, mixplan_error *error) {
    const mixplan_colour tubes[TUBES] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {0, 0, 0}};
    mixplan_colour targets[TARGETS];
    for (int i = 0; i < TARGETS; i++) targets[i] = (mixplan_colour){0.05 * i, 0.6 - 0.05 * i, 0.2};
    return mixplan_instance_create(SIDE, TUBES, TARGETS, OPERATION_LIMIT, GRAM_COST, tubes, targets, instance, error);
}

/* Returning false cancels the solve. */
static bool keep_going(double done, void *context) { return done < *(const double *)context; }

static void print_operation(mixplan_operation step) {
    switch (step.kind) {
    case MIXPLAN_ADD:
        printf("add tube %d at (%d, %d)\n", step.tube, step.row, step.column);
        break;
    case MIXPLAN_DELIVER:
        printf("deliver from (%d, %d)\n", step.row, step.column);
        break;
    case MIXPLAN_DISCARD:
        printf("discard from (%d, %d)\n", step.row, step.column);
        break;
    case MIXPLAN_TOGGLE:
        printf("toggle between (%d, %d) and (%d, %d)\n", step.row, step.column, step.other_row, step.other_column);
    }
}

int main(int argc, char **argv) {
    printf("mixplan %s\n", mixplan_version());
    double cancel_at = argc > 1 ? strtod(argv[1], NULL) : 2;

    mixplan_error error;
    mixplan_instance *instance = NULL;
    mixplan_options *options = NULL;
    mixplan_solution *solution = NULL;
    mixplan_status status = make_instance(&instance, &error);
    if (!status) status = mixplan_options_create(&options, &error);
    if (!status) status = mixplan_options_set(options, "effort", "0.2", &error);
    if (!status) mixplan_options_set_progress(options, keep_going, &cancel_at);
    if (!status) status = mixplan_solve(instance, options, &solution, &error);

    if (status) {
        fprintf(stderr, "%s\n", error.message);
    } else {
        for (size_t i = 0; i < mixplan_plan_length(solution->plan); i++)
            print_operation(mixplan_plan_operation(solution->plan, i));
        printf("score %" PRId64 "%s\n", solution->verdict->score, solution->cancelled ? ", cancelled" : "");
    }
    mixplan_solution_free(solution);
    mixplan_options_free(options);
    mixplan_instance_free(instance);
    return status ? EXIT_FAILURE : EXIT_SUCCESS;
}
