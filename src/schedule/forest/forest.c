#include "schedule/forest/forest.h"

#include "base/maths.h"
#include "schedule/forest/run.h"
#include "schedule/forest/shopping.h"

enum {
    FIRST_EXTRA_GRAMS = 3,
    FEW_TUBES = 7,      /* with fewer, a small gap takes a plan for the whole run */
    PLANNING_STEPS = 6, /* the work of a plan, in steps */
};

bool forest_fits(const Instance *instance) { return instance->side >= 2; }

static void keep_recent(ForestRun *run) {
    buffer_append(&run->operations, run->forest.recent, (size_t)run->forest.recent_count * sizeof(Operation));
    run->forest.recent_count = 0;
}

/* Lays out the wells that the forecast wants, and buys its stock, with each tube in proportion to its usage. */
static void lay_out(ForestRun *run) {
    const Setting *setting = &run->setting;
    Forest *forest = &run->forest;
    Forecast forecast;
    forest_lay_out(forest, setting, 1);
    forecast_init(&forecast, setting, &run->beam->steering, &forest->ledger);
    int wells = clamp_int(forecast.wells, 1, MOST_TREES / 2);
    int grams =
        min_int((int)forecast.stock + FIRST_EXTRA_GRAMS, min_int(setting->instance->target_count, setting->cells) / 2);
    forest_lay_out(forest, setting, wells);
    double owed[FOREST_TUBES] = {0};
    for (int gram = 0; gram < grams; gram++) {
        int tube = 0;
        for (int k = 0; k < setting->tubes; k++)
            if ((owed[k] += setting->usage[k]) > owed[tube]) tube = k;
        owed[tube]--;
        forest_add(forest, forest->tree[gram * wells / grams].root, tube);
        keep_recent(run);
    }
}

static Walls walls_of(const Forest *forest) {
    const Setting *setting = forest->setting;
    Walls walls = {.side = setting->instance->side};
    for (int cell = 0; cell < setting->cells; cell++)
        walls.open[cell / setting->side * walls.side + cell % setting->side] = forest->open[cell];
    return walls;
}

/* Makes the best palette of the beam the only one, and its operations final. */
static void settle(ForestRun *run) {
    beam_read(run->beam, &run->operations);
    forest_copy(&run->forest, beam_best(run->beam));
}

Status forest_plan_purchases(ForestRun *run, Forest *forest, double allowance, Error *error) {
    Beam *beam = run->beam;
    const Ledger *ledger = &forest->ledger;
    (void)error;
    pace_spend(&run->pace, shopping_refine(forest, &beam->steering, allowance, &beam->random));
    /* With few tubes, even the best gap may cost more than a spare gram. */
    double gap_cost = forecast_gap_cost(ledger_binding_gap(ledger), ledger->targets_left, beam->steering.typical_error);
    if (ERROR_POINTS * gap_cost > run->job->instance->gram_cost) shopping_spare(forest, 1, &beam->random);
    return MIXPLAN_OK;
}

/* The n-th gram left over saves about `spare_worth` / n typical errors, and costs D and an operation. */
static void allow_spare_grams(ForestRun *run) {
    double cost = run->job->instance->gram_cost / ERROR_POINTS / run->beam->steering.typical_error + 1;
    shopping_spare(&run->forest, (int)(run->setting.tuning.spare_worth / cost) - run->forest.ledger.spare,
                   &run->beam->random);
}

/* Serves the targets before the ending. Purchases are planned for the last quarter, and again as the rest halves. */
static Status serve_most(ForestRun *run, Error *error) {
    int targets = run->job->instance->target_count, quarter = min_int(targets / 4, 4 * TRANSPORT_TARGETS);
    int next_plan = run->setting.tubes < FEW_TUBES ? targets : quarter;
    double end_share = run->setting.tuning.end_share;
    double ending_steps = fmin(targets, 1000) * end_share / (1 - end_share);
    beam_restart(run->beam, &run->forest);
    for (int left = targets; left > TRANSPORT_TARGETS && !job_stopped(run->job); left--) {
        double allowance = pace_left(&run->pace) / (left - TRANSPORT_TARGETS + ending_steps);
        if (left == next_plan) {
            settle(run);
            if (left <= quarter) allow_spare_grams(run);
            TRY(forest_plan_purchases(run, &run->forest, PLANNING_STEPS * allowance, error));
            beam_restart(run->beam, &run->forest);
            next_plan /= 2;
        }
        pace_step(&run->pace, run->beam, allowance, 1);
    }
    settle(run);
    if (targets <= 4 * TRANSPORT_TARGETS) allow_spare_grams(run);
    return MIXPLAN_OK;
}

/* A run that was stopped is finished by the caller, which needs two operations a target to be sure of it. */
static void serve_until_safe(ForestRun *run) {
    const Ledger *ledger = &run->forest.ledger;
    while (ledger->targets_left > 0 && ledger->operations_left < 2 * ledger->targets_left + ledger->wells) {
        forest_serve_plainly(&run->forest);
        keep_recent(run);
    }
}

static Status serve_all(ForestRun *run, Builder *builder, Error *error) {
    lay_out(run);
    Walls walls = walls_of(&run->forest);
    builder_start(builder, &walls);
    TRY(serve_most(run, error));
    TRY(forest_serve_last(run, error));
    serve_until_safe(run);
    if (run->operations.failed) return FAIL_MEMORY(error);
    const Operation *operations = (const Operation *)(const void *)run->operations.bytes;
    for (size_t i = 0; i < run->operations.size / sizeof *operations; i++)
        builder_apply(builder, setting_translate(&run->setting, operations[i]));
    return MIXPLAN_OK;
}

Status forest_schedule(const Job *job, Builder *builder, Error *error) {
    Arena arena = {0};
    ForestRun run = {.job = job};
    setting_init(&run.setting, job->instance);
    run.pace = pace_start(job, &run.setting.tuning);
    run.beam = beam_open(&run.setting, job, pace_largest_stride(&run.pace), &arena);
    Status status = run.beam ? serve_all(&run, builder, error) : FAIL_MEMORY(error);
    beam_close(run.beam);
    buffer_free(&run.operations);
    arena_free(&arena);
    return status;
}
