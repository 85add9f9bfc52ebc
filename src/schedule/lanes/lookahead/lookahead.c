#include "schedule/lanes/lookahead/lookahead.h"

#include "base/maths.h"
#include "schedule/lanes/lookahead/room.h"

#include <assert.h>
#include <string.h>

void lookahead_start(Lookahead *lookahead, const Job *job, const LaneSetting *setting) {
    lookahead->job = job;
    lookahead->setting = setting;
    lookahead->runs = 0;
    anneal_first_script(setting, &lookahead->script);
    Colour homes[CORNERS] = {{0}};
    for (int j = 0; j < setting->span.corners; j++) homes[j] = setting->colour[setting->home[j]];
    Frame frame;
    frame_set(&frame, &setting->span, homes);
    lookahead->simulation.least_volume = setting->tuning.flatness * frame.volume;
}

static void set_steps(Simulation *simulation, const LaneLedger *ledger, double move_price) {
    const LanesTuning *tuning = &simulation->setting->tuning;
    const LaneSetting *setting = simulation->setting;
    int to_ending = ledger_targets_left(ledger) - setting->ending;
    int horizon = setting->guests ? tuning->horizon : tuning->pure_horizon;
    bool in_sight = to_ending <= horizon;
    simulation->steps = min_int(to_ending, horizon);
    simulation->tail_step = setting->guests ? max_int(ledger_targets_left(ledger) - setting->tail, 0) : 0;
    assert(simulation->steps >= 0 && simulation->steps <= MOST_STEPS);
    simulation->ending = in_sight ? setting->ending : 0;
    for (int i = 0; i < simulation->steps + simulation->ending; i++) simulation->aim[i] = ledger_aim(ledger, i);
    double ending_room = tuning->ending_surplus;
    if (in_sight)
        ending_room *= room_for_colour(setting->colour, setting->tubes, &simulation->aim[simulation->steps],
                                       simulation->ending, ledger_mean_goal(ledger));
    double weight = 1, far_miss = setting->guests ? tuning->far_miss / tuning->far_growth : 0;
    for (int i = 0; i < simulation->steps; i++) {
        simulation->weight[i] = weight;
        simulation->ceiling[i] = ending_room * square(to_ending - i);
        simulation->miss_cost[i] = weight / fmax(move_price, fmax(i ? far_miss : 0, tuning->least_miss));
        weight *= tuning->discount;
        far_miss = fmin(far_miss * tuning->far_growth, tuning->farthest_miss);
    }
}

static void set_steering(Lookahead *lookahead, const LaneLedger *ledger) {
    const LanesTuning *tuning = &ledger->setting->tuning;
    const LaneSetting *setting = lookahead->setting;
    Simulation *simulation = &lookahead->simulation;
    int beyond = ledger_targets_left(ledger) - simulation->steps - setting->ending;
    double stiffness = tuning->steering + tuning->late_steering / (beyond + 1 + tuning->horizon);
    simulation->steering = stiffness * (simulation->tail_step > 0 ? 1 : tuning->pure_steering);
    const double *planned = &setting->course[(ledger->target + simulation->steps) * setting->tubes];
    for (int k = 0; k < setting->tubes; k++) {
        simulation->on_course[k] = ledger->quota[k] - setting->leftover[k] - planned[k];
        simulation->credit[k] = simulation->tail_step > 0 ? 2 * tuning->steering * ledger_unused(ledger, k) : 0;
    }
}

static void set_simulation(Lookahead *lookahead, const LaneLedger *ledger, const LanePace *pace,
                           const MeterBudget *budget) {
    const LanesTuning *tuning = &ledger->setting->tuning;
    const Stock *stock = ledger_stock(ledger);
    Simulation *simulation = &lookahead->simulation;
    simulation->setting = lookahead->setting;
    simulation->range = pace->range;
    simulation->first_carry = tuning->carry;
    set_steps(simulation, ledger, budget->move_price);
    set_steering(lookahead, ledger);
    simulation->start = (SimulatedState){.hub_grams = stock->hub_grams, .hub_colour = stock->hub_colour};
    for (int l = 0; l < stock->lane_count; l++) {
        const Lane *lane = &stock->lane[l];
        simulation->start.lane[l] = (SimulatedLane){lane->colour, lane->grams};
    }
    for (int k = 0; k < simulation->setting->tubes; k++) {
        simulation->quota[k] = min_int(ledger->quota[k], UINT8_MAX);
        for (int l = 0; l < stock->lane_count; l++)
            simulation->start.lane[l].credit += ledger->makeup[l][k] * simulation->credit[k];
    }
}

static void run_chain(void *context, int index, int worker) {
    (void)worker;
    Lookahead *lookahead = context;
    Random random = random_stream(lookahead->job->seed, lookahead->runs * MOST_CHAINS + (uint64_t)index);
    lookahead->chain[index].script = lookahead->script;
    anneal_run(&lookahead->simulation, lookahead->edits, &random, &lookahead->chain[index]);
}

static bool same_opening(const ScriptOpening *a, const ScriptOpening *b) {
    int lanes_a = 0, lanes_b = 0;
    for (int j = 0; j < CORNERS; j++) {
        lanes_a |= 1 << a->corner[j];
        lanes_b |= 1 << b->corner[j];
    }
    return lanes_a == lanes_b && a->add_count == b->add_count &&
           !memcmp(a->add, b->add, (size_t)a->add_count * sizeof a->add[0]);
}

static void rank_chains(Lookahead *lookahead, int count) {
    AnnealChain *chain = lookahead->chain;
    lookahead->chain_count = 0;
    for (int i = 0; i < count; i++) {
        int cheapest = i;
        for (int j = i + 1; j < count; j++)
            if (chain[j].cost < chain[cheapest].cost) cheapest = j;
        AnnealChain next = chain[cheapest];
        chain[cheapest] = chain[i];
        bool repeated = false;
        for (int j = 0; j < lookahead->chain_count; j++)
            repeated = repeated || same_opening(&chain[j].opening, &next.opening);
        if (!repeated) chain[lookahead->chain_count++] = next;
    }
}

static double edits_in_all(const Lookahead *lookahead, double work) {
    const LanesTuning *tuning = &lookahead->setting->tuning;
    const Simulation *simulation = &lookahead->simulation;
    double edits = fmax(tuning->edits * work, tuning->least_edits);
    if (!lookahead->setting->guests) edits *= tuning->pure_edits;
    bool late = lookahead->setting->guests ? simulation->tail_step < 2 * simulation->steps || simulation->ending
                                           : simulation->ending;
    return late ? edits * tuning->ending_edits : edits;
}

void lookahead_run(Lookahead *lookahead, const LaneLedger *ledger, const LanePace *pace, const MeterBudget *budget) {
    const LanesTuning *tuning = &ledger->setting->tuning;
    set_simulation(lookahead, ledger, pace, budget);
    double work = pace->work * (pacing_has_ample_moves(pace) ? tuning->ample_edits : 1);
    int chains = 2 * clamp_int(sqrt(work) * tuning->chains / 2, 1, MOST_CHAINS / 2);
    double edits = edits_in_all(lookahead, work) / chains;
    for (int round = 0; round <= tuning->reruns; round++) {
        lookahead->edits = clamp_int(edits, tuning->chain_edits, 1 << 24);
        pool_run(lookahead->job->pool, chains, run_chain, lookahead);
        lookahead->runs++;
        rank_chains(lookahead, chains);
        lookahead->script = lookahead->chain[0].script;
        if (lookahead->chain[0].near_misses < tuning->rerun_miss || job_stopped(lookahead->job)) break;
        if (lookahead->chain[0].next.misses > tuning->doubling_miss && lookahead->setting->guests) edits *= 2;
    }
}

void lookahead_advance(Lookahead *lookahead, int chain) {
    assert(chain >= 0 && chain < lookahead->chain_count);
    lookahead->script = anneal_advance(lookahead->setting, &lookahead->chain[chain]);
}
