#include "schedule/forest/forest.h"

#include "base/maths.h"
#include "schedule/forest/backdating.h"
#include "schedule/forest/run.h"
#include "schedule/forest/shopping.h"

enum {
    FIRST_EXTRA_GRAMS = 3,
    FIRST_PLAN = 256,     /* targets left */
    LAST_PLAN = 64,       /* targets left; after that, only swaps change the plan */
    USAGE_TARGETS = 8,    /* between updates of what the targets left would use */
    WINDOW_TARGETS = 128, /* between look-aheads, at default effort */
    WINDOW_DELAY = 4,     /* targets that are served while the model is solved */
};

/* The ending takes its share of the work for so many targets, whatever their true number. */
enum { LEAST_SHARED = 512, MOST_SHARED = 1024 };

bool forest_fits(const Instance *instance) { return instance->side >= 2; }

static void keep_recent(ForestRun *run) {
    buffer_append(&run->operations, run->forest.recent, (size_t)run->forest.recent_count * sizeof(Operation));
    run->forest.recent_count = 0;
}

/* Buys the stock that the forecast wants, with each tube in proportion to its usage. No well starts empty: its blends
 * would all be copies of others. */
static void lay_out(ForestRun *run) {
    const Setting *setting = &run->setting;
    Forest *forest = &run->forest;
    Forecast forecast;
    forest_lay_out(forest, setting, 1);
    forecast_init(&forecast, setting, &run->beam->steering, &forest->ledger);
    int grams =
        min_int((int)forecast.stock + FIRST_EXTRA_GRAMS, min_int(setting->instance->target_count, setting->cells) / 2);
    int wells = clamp_int(fmin(forecast.wells, grams), 1, MOST_TREES / 2);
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

/* The n-th gram left over saves about `spare_worth` / n typical errors, and costs D and an operation. */
static void allow_spare_grams(ForestRun *run) {
    double cost = run->job->instance->gram_cost / ERROR_POINTS / run->beam->steering.typical_error + 1;
    shopping_spare(&run->forest, (int)(run->setting.tuning.spare_worth / cost) - run->forest.ledger.spare,
                   &run->beam->random);
}

/* Starts the beam again from its best palette, with a new plan of purchases. */
static Status replan(ForestRun *run, double allowance, Error *error) {
    int left = beam_best(run->beam)->ledger.targets_left;
    settle(run);
    if (left <= FIRST_PLAN) allow_spare_grams(run);
    TRY(forest_plan_purchases(run, error));
    if (left <= LAST_PLAN) forest_refine_purchases(run, &run->forest, allowance);
    beam_restart(run->beam, &run->forest);
    return MIXPLAN_OK;
}

/* Purchases are planned for the last few hundred targets, and again whenever the number left has halved. */
static bool is_time_to_plan(const Setting *setting, const Ledger *ledger) {
    int left = ledger->targets_left;
    if (!ledger->planned) return left <= FIRST_PLAN || setting->tubes < setting->tuning.few_tubes;
    return left >= LAST_PLAN && !(left & (left - 1));
}

/* Serves the targets before the tries at the ending. */
static Status serve_most(ForestRun *run, Error *error) {
    const ForestTuning *tuning = &run->setting.tuning;
    int targets = run->job->instance->target_count, last = (int)tuning->end_from;
    int span = clamp_int(WINDOW_TARGETS / fmin(run->pace.effort, 1), 1, MIXPLAN_MAX_TARGETS);
    double share = tuning->end_share * pace_caution(&run->pace);
    double ending_steps = clamp(targets, LEAST_SHARED, MOST_SHARED) * share / (1 - share);
    Colour demand = setting_demand(&run->setting, 0);
    beam_restart(run->beam, &run->forest);
    for (int left = targets; !job_stopped(run->job); left--) {
        double allowance = pace_left(&run->pace) / (max_int(left - last, 0) + ending_steps);
        if (left > last && left % USAGE_TARGETS == 0)
            setting_find_usage(&run->setting, colour_scale(1.0 / left, demand));
        if (is_time_to_plan(&run->setting, &beam_best(run->beam)->ledger)) TRY(replan(run, 2 * allowance, error));
        if (left <= last) break;
        if ((targets - left) % span == 0) TRY(forest_ask_window(run, span, error));
        if ((targets - left) % span == WINDOW_DELAY) TRY(forest_hear_window(run, &run->beam->steering, error));
        pace_step(&run->pace, run->beam, allowance);
        demand = colour_sub(demand, run->instance.targets[targets - left]);
    }
    settle(run);
    return forest_hear_window(run, &run->beam->steering, error);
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
    Forest first = run->forest;
    TRY(serve_most(run, error));
    TRY(forest_serve_last(run, error));
    serve_until_safe(run);
    if (run->operations.failed) return FAIL_MEMORY(error);
    Operation *operations = (Operation *)(void *)run->operations.bytes;
    size_t count = backdating_resolve(&first, operations, run->operations.size / sizeof *operations);
    Walls walls = walls_of(&first);
    builder_start(builder, &walls);
    for (size_t i = 0; i < count; i++) builder_apply(builder, setting_translate(&run->setting, operations[i]));
    return MIXPLAN_OK;
}

/* Returns false if memory runs out. */
static bool open_run(ForestRun *run, Arena *arena) {
    const Job *job = run->job;
    run->instance = *job->instance;
    run->instance.targets = ARENA_NEW(arena, Colour, job->instance->target_count);
    if (!run->instance.targets) return false;
    memcpy(run->instance.targets, job->instance->targets, (size_t)job->instance->target_count * sizeof(Colour));
    setting_init(&run->setting, &run->instance, job->overrides);
    run->pace = pace_start(job, &run->setting.tuning);
    run->beam = beam_open(&run->setting, job, pace_largest_stride(&run->pace), arena);
    return run->beam;
}

Status forest_schedule(const Job *job, Builder *builder, Error *error) {
    Arena arena = {0};
    ForestRun run = {.job = job};
    Status status = open_run(&run, &arena) ? serve_all(&run, builder, error) : FAIL_MEMORY(error);
    pool_end_aside(job->pool); /* a failure may have left a question open */
    beam_close(run.beam);
    buffer_free(&run.operations);
    arena_free(&arena);
    return status;
}
