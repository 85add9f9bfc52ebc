#include "schedule/lanes/lanes.h"

#include "schedule/common/leg.h"
#include "schedule/lanes/serve/ending.h"
#include "schedule/lanes/serve/recipes.h"
#include "schedule/lanes/serve/retries.h"
#include "schedule/lanes/serve/takeover.h"
#include "schedule/lanes/setup/setup.h"

enum { LEAST_SIDE = 13, LEAST_OPERATIONS_PER_TARGET = 8, LEAST_OPERATIONS = 30 };

typedef struct {
    const Job *job;
    LaneSetting setting;
    LaneLedger ledger;
    LanePace pace;
    Lookahead lookahead;
    RecipeTools tools;
    Retries retries;
} LanesRun;

bool lanes_fit(const Instance *instance) {
    return instance->side >= LEAST_SIDE && span_of(instance->tubes, instance->tube_count).corners > 1 &&
           instance->operation_limit >= LEAST_OPERATIONS + (double)LEAST_OPERATIONS_PER_TARGET * instance->target_count;
}

/* Serves one target before the ending. */
static Status serve_steadily(LanesRun *run, Error *error) {
    LaneLedger *ledger = &run->ledger;
    double moves = pacing_steady_moves(&run->pace);
    MeterBudget budget = pacing_budget(&run->pace, moves, ledger_spare_moves(ledger));
    RecipeChoice choice;
    lookahead_run(&run->lookahead, ledger, &run->pace, &budget);
    TRY(recipes_choose(&run->tools, &run->lookahead, ledger, &budget, &choice, error)); /* weigh, gauge and match */
    const ScriptOpening *opening = &run->lookahead.chain[choice.chain].opening;
    for (int i = 0; i < opening->add_count; i++) ledger_add(ledger, opening->add[i].lane, opening->add[i].tube);
    ledger_deliver(ledger, choice.metered.recipe < 0 ? NULL : choice.metered.draw);
    lookahead_advance(&run->lookahead, choice.chain);
    pacing_record(&run->pace, &budget, moves, &choice.metered);
    return MIXPLAN_OK;
}

static bool is_beaten(const LanesRun *run) {
    const double *outside = run->setting.outside;
    int served = run->ledger.target;
    return job_is_beaten(run->job, served, run->ledger.pourer.builder->palette.error - outside[served],
                         outside[run->job->instance->target_count]);
}

static Status serve_all(LanesRun *run, Leg *leg, Error *error) {
    int first_left = ledger_targets_left(&run->ledger);
    while (ledger_targets_left(&run->ledger) > 0 && !run->ledger.exhausted && !job_stopped(run->job) &&
           !is_beaten(run)) {
        int left = ledger_targets_left(&run->ledger);
        if (left < first_left && pacing_must_pause(&run->pace)) {
            leg->end = LEG_PAUSED;
            leg->unspent = (double)left / first_left;
            lanes_hand_over(&run->pace, &leg->to);
            break;
        }
        double usual_error = pacing_usual_error(&run->pace);
        retries_note(&run->retries);
        if (left == run->setting.ending) ending_start(&run->ledger, &run->pace, &run->lookahead);
        if (left > run->setting.ending)
            TRY(serve_steadily(run, error));
        else
            TRY(ending_serve(&run->ledger, &run->pace, run->tools.meter, error));
        retries_review(&run->retries, usual_error); /* may go back some targets */
    }
    return MIXPLAN_OK;
}

static Status set_up(LanesRun *run, Leg *leg, Builder *builder, Arena *arena, Error *error) {
    TRY(lanes_set_up(run->job, arena, &run->setting, error));
    if (leg->end == LEG_DECLINED) return MIXPLAN_OK;
    TRY(recipes_open(run->job, &run->setting, arena, &run->tools, error));
    ledger_start(&run->ledger, &run->setting, builder);
    if (leg->from && !lanes_take_over(&run->ledger, leg->from)) {
        leg->end = LEG_DECLINED;
        return MIXPLAN_OK;
    }
    lookahead_start(&run->lookahead, run->job, &run->setting);
    run->pace = pacing_start(run->job, &run->ledger);
    if (leg->from) lanes_recall_pace(&run->pace, leg->from);
    run->retries.ledger = &run->ledger;
    run->retries.pace = &run->pace;
    run->retries.lookahead = &run->lookahead;
    return MIXPLAN_OK;
}

Status lanes_schedule(const Job *job, Builder *builder, Error *error) {
    Arena arena = {0};
    LanesRun *run = ARENA_NEW(&arena, LanesRun, 1);
    if (!run) return FAIL_MEMORY(error);
    run->job = job;
    Leg only = {0}, *leg = job->leg ? job->leg : &only;
    Status status = set_up(run, leg, builder, &arena, error);
    if (!status && leg->end != LEG_DECLINED) status = serve_all(run, leg, error);
    weigher_close(run->tools.weigher);
    arena_free(&arena);
    return status;
}
