#include "lp/book/start.h"

#include "base/maths.h"
#include "lp/purchases/basis.h"
#include "lp/purchases/purchases.h"

/* Even shares below this are left out, since so tiny a bound only troubles the simplex method. */
static const double LEAST_SHARE = 1e-3;

/* The basis over which the purchases were planned, and one more move that buys a gram of the most used tube. */
static Status describe_moves(const PurchaseProblem *purchase_problem, const Purchases *planned, LpData *data,
                             Arena *arena, Error *error) {
    Demand demand;
    PurchaseBasis *basis = ARENA_NEW(arena, PurchaseBasis, 1);
    if (!basis || !demand_measure(&demand, purchase_problem, arena)) return FAIL_MEMORY(error);
    basis_reduce(&demand, purchase_problem->target_count + planned->extra, 0, basis);
    int tubes = purchase_problem->tube_count, most_used = 0;
    for (int k = 0; k < tubes; k++)
        if (planned->grams[k] > planned->grams[most_used]) most_used = k;
    basis->grams[basis->moves * tubes + most_used] = 1;
    lp_data_set(data, "MOVES", basis->moves + 1);
    lp_data_table(data, "move", basis->grams, basis->moves + 1, tubes);
    return MIXPLAN_OK;
}

Status book_describe_start(const BookProblem *problem, const BookTuning *tuning, const Colour *mixable, LpData *data,
                           Arena *arena, Error *error) {
    const Instance *instance = problem->instance;
    double noise = tuning->noise_at_4 * pow(4 / instance_operations_per_target(instance), tuning->noise_power);
    double reserve = noise > tuning->noisy ? tuning->noisy_reserve : tuning->precise_reserve;
    double steering_price = tuning->steering_price + tuning->noise_price * noise;
    lp_data_number(data, "steering_price", steering_price);
    lp_data_number(data, "steering_reserve", reserve);
    if (!model_declares(data->model, "planned") && !model_declares(data->model, "MOVES")) return MIXPLAN_OK;
    int spare_operations = instance->operation_limit - 2 * instance->target_count;
    PurchaseProblem purchase_problem = {.tubes = instance->tubes,
                                        .tube_count = instance->tube_count,
                                        .targets = mixable,
                                        .target_count = instance->target_count,
                                        .gram_cost = instance->gram_cost,
                                        .most_extra = min_int(tuning->most_extra, spare_operations),
                                        .noise = noise * instance->target_count,
                                        .reserve = reserve,
                                        .effort = 1,
                                        .control = problem->control,
                                        .overrides = problem->overrides};
    Purchases purchases;
    double *even = ARENA_NEW(arena, double, instance->target_count * instance->tube_count);
    if (!even) return FAIL_MEMORY(error);
    TRY(purchases_plan(problem->purchases, &purchase_problem, &purchases, even, error));
    for (int i = 0; i < instance->target_count * instance->tube_count; i++)
        if (even[i] < LEAST_SHARE) even[i] = 0;
    lp_data_table(data, "even", even, instance->target_count, instance->tube_count);
    double planned[MIXPLAN_MAX_TUBES];
    for (int k = 0; k < instance->tube_count; k++) planned[k] = purchases.grams[k];
    lp_data_numbers(data, "planned", planned, instance->tube_count);
    /* The scheduler's own errors are mostly at right angles to the gap, and hide part of it. */
    double felt_gap = hypot(ERROR_POINTS * colour_norm(purchases.gap), purchase_problem.noise) - purchase_problem.noise;
    lp_data_number(data, "planned_cost", felt_gap + (double)instance->gram_cost * purchases.extra);
    return describe_moves(&purchase_problem, &purchases, data, arena, error);
}
