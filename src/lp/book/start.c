#include "lp/book/start.h"

#include "base/maths.h"
#include "lp/lattice/lattice.h"
#include "lp/purchases/purchases.h"

/* Even shares below this are left out, since so tiny a bound only troubles the simplex method. */
static const double LEAST_SHARE = 1e-3;

/* Lists the tubes of which the most is planned, most first. */
static int most_used_tubes(const int *planned, int count, int tubes[LATTICE_TUBES]) {
    for (int k = 0; k < count; k++) {
        int ahead = 0;
        for (int other = 0; other < count; other++)
            ahead += planned[other] > planned[k] || (planned[other] == planned[k] && other < k);
        if (ahead < LATTICE_TUBES) tubes[ahead] = k;
    }
    return min_int(count, LATTICE_TUBES);
}

/* A move is short if it changes the gap by few points, and the grams by few at `gram_price`. */
static Status describe_moves(const Instance *instance, const int *planned, double gram_price, LpData *data,
                             Arena *arena, Error *error) {
    int tubes[LATTICE_TUBES] = {0}, count = most_used_tubes(planned, instance->tube_count, tubes);
    Ellipsoid shape = {.rows = count + 3};
    for (int i = 0; i < count; i++) {
        shape.map[i][i] = gram_price;
        for (int axis = 0; axis < 3; axis++)
            shape.map[count + axis][i] = ERROR_POINTS * colour_axis(instance->tubes[tubes[i]], axis);
    }
    Lattice lattice = lattice_start(count);
    lattice_walk(&lattice, &shape, (double[LATTICE_TUBES]){0}, -1, NULL, NULL, &(double){2});
    double *moves = ARENA_NEW(arena, double, count * instance->tube_count);
    if (!moves) return FAIL_MEMORY(error);
    for (int move = 0; move + 1 < count; move++)
        for (int i = 0; i < count; i++) moves[move * instance->tube_count + tubes[i]] = lattice.moves[move][i];
    moves[(count - 1) * instance->tube_count + tubes[0]] = 1;
    lp_data_set(data, "MOVES", count);
    lp_data_table(data, "move", moves, count, instance->tube_count);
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
    PurchaseProblem shopping = {.tubes = instance->tubes,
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
    TRY(purchases_plan(problem->purchases, &shopping, &purchases, even, error));
    for (int i = 0; i < instance->target_count * instance->tube_count; i++)
        if (even[i] < LEAST_SHARE) even[i] = 0;
    lp_data_table(data, "even", even, instance->target_count, instance->tube_count);
    double planned[MIXPLAN_MAX_TUBES];
    for (int k = 0; k < instance->tube_count; k++) planned[k] = purchases.grams[k];
    lp_data_numbers(data, "planned", planned, instance->tube_count);
    /* The scheduler's own errors are mostly at right angles to the gap, and hide part of it. */
    double felt_gap = hypot(ERROR_POINTS * colour_norm(purchases.gap), shopping.noise) - shopping.noise;
    lp_data_number(data, "planned_cost", felt_gap + (double)instance->gram_cost * purchases.extra);
    double leeway = fmax(1, 0.5 * instance->target_count / instance->tube_count); /* grams that targets can shift */
    return describe_moves(instance, purchases.grams, fmax(steering_price, purchases.cost / leeway), data, arena, error);
}
