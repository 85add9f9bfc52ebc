#include "schedule/lanes/lookahead.h"

#include "base/maths.h"
#include "schedule/lanes/course.h"
#include "schedule/lanes/ending.h"
#include "schedule/lanes/tuning.h"

#include <string.h>

enum { RESCUES = 3, MOST_CORRECTION = 50 };

/* Lanes without guests have few choices, so they get this share of the edits. */
static const double PURE_SHARE = 0.3;

void lookahead_start(Lookahead *lookahead, const Job *job, const Supply *supply) {
    lookahead->job = job;
    lookahead->supply = supply;
    lookahead->runs = 0;
    memset(lookahead->correction, 0, sizeof lookahead->correction);
    steering_first_script(supply, &lookahead->script);
    Colour homes[CORNERS] = {{0}};
    for (int j = 0; j < supply->span.corners; j++) homes[j] = supply->colour[supply->home[j]];
    Frame frame;
    frame_set(&frame, &supply->span, homes);
    lookahead->outlook.least_volume = LANES_TUNING.flatness * frame.volume;
}

static void set_steps(Outlook *outlook, const Ledger *ledger, double move_price) {
    const Supply *supply = outlook->supply;
    int to_ending = ledger_targets_left(ledger) - supply->ending;
    int horizon = (int)(supply->guests ? LANES_TUNING.horizon : LANES_TUNING.pure_horizon);
    bool in_sight = to_ending <= horizon;
    outlook->steps = min_int(to_ending, horizon);
    outlook->tail_step =
        supply->guests
            ? max_int(ledger_targets_left(ledger) - course_tail(supply, ledger->target + ledger_targets_left(ledger)),
                      0)
            : 0;
    outlook->ending = in_sight ? supply->ending : 0;
    for (int i = 0; i < outlook->steps + outlook->ending; i++) outlook->aim[i] = ledger_aim(ledger, i);
    double ending_room = LANES_TUNING.ending_surplus;
    if (in_sight)
        ending_room *= ending_depth(supply->colour, supply->held, &outlook->aim[outlook->steps], outlook->ending,
                                    ledger_mean_goal(ledger));
    double weight = 1, far_miss = supply->guests ? LANES_TUNING.far_miss / LANES_TUNING.far_growth : 0;
    for (int i = 0; i < outlook->steps; i++) {
        outlook->weight[i] = weight;
        outlook->ceiling[i] = ending_room * square(to_ending - i);
        outlook->miss_cost[i] = weight / fmax(move_price, fmax(i ? far_miss : 0, LANES_TUNING.least_miss));
        weight *= LANES_TUNING.discount;
        far_miss = fmin(far_miss * LANES_TUNING.far_growth, LANES_TUNING.farthest_miss);
    }
}

/* A squared cost alone would settle at whatever deviation makes it strong enough. The corrections remove that. */
static void set_steering(Lookahead *lookahead, const Ledger *ledger) {
    const Supply *supply = lookahead->supply;
    Outlook *outlook = &lookahead->outlook;
    int beyond = ledger_targets_left(ledger) - outlook->steps - supply->ending;
    double stiffness = LANES_TUNING.steering + LANES_TUNING.late_steering / (beyond + 1 + LANES_TUNING.horizon);
    outlook->steering = stiffness * (outlook->tail_step > 0 ? 1 : LANES_TUNING.pure_steering);
    const double *planned = &supply->planned[(ledger->target + outlook->steps) * supply->held];
    for (int k = 0; k < supply->held; k++) {
        double unused = ledger_unused(ledger, k), *correction = &lookahead->correction[k];
        *correction = clamp(*correction + LANES_TUNING.learning * unused, -MOST_CORRECTION, MOST_CORRECTION);
        double lead = supply->guests && outlook->tail_step == 0 ? 0 : *correction * LANES_TUNING.steering / stiffness;
        outlook->due[k] = ledger->quota[k] - supply->leftover[k] - planned[k] + lead;
        outlook->worth[k] = outlook->tail_step > 0 ? 2 * LANES_TUNING.steering * (*correction + unused) : 0;
    }
}

static void set_outlook(Lookahead *lookahead, const Ledger *ledger, const Pace *pace, const MeterBudget *budget) {
    const Stock *stock = ledger_stock(ledger);
    Outlook *outlook = &lookahead->outlook;
    outlook->supply = lookahead->supply;
    outlook->window = pace->window;
    outlook->first_carry = LANES_TUNING.carry;
    set_steps(outlook, ledger, budget->move_price);
    set_steering(lookahead, ledger);
    outlook->start = (Scene){.hub_grams = stock->hub_grams, .hub_colour = stock->hub_colour};
    for (int l = 0; l < stock->lane_count; l++) {
        const Lane *lane = &stock->lane[l];
        outlook->start.lane[l] = (LaneState){lane->colour, lane->grams};
        if (lane->wall > (1 - LANES_TUNING.crowding) * lane->length)
            outlook->window = fmax(outlook->window, LANES_TUNING.crowded_window);
    }
    for (int k = 0; k < outlook->supply->held; k++) {
        outlook->quota[k] = min_int(ledger->quota[k], UINT8_MAX);
        for (int l = 0; l < stock->lane_count; l++)
            outlook->start.lane[l].worth += ledger->blend[l][k] * outlook->worth[k];
    }
}

static void run_chain(void *context, int index, int worker) {
    (void)worker;
    Lookahead *lookahead = context;
    Random random = random_stream(lookahead->job->seed, lookahead->runs * MAX_CHAINS + (uint64_t)index);
    lookahead->chain[index].script = lookahead->script;
    steering_anneal(&lookahead->outlook, lookahead->edits, &random, &lookahead->chain[index]);
}

static bool same_opening(const Opening *a, const Opening *b) {
    int lanes_a = 0, lanes_b = 0;
    for (int j = 0; j < CORNERS; j++) {
        lanes_a |= 1 << a->corner[j];
        lanes_b |= 1 << b->corner[j];
    }
    return lanes_a == lanes_b && a->add_count == b->add_count &&
           !memcmp(a->add, b->add, (size_t)a->add_count * sizeof a->add[0]);
}

static void rank_chains(Lookahead *lookahead, int count) {
    Chain *chain = lookahead->chain;
    lookahead->chain_count = 0;
    for (int i = 0; i < count; i++) {
        int cheapest = i;
        for (int j = i + 1; j < count; j++)
            if (chain[j].cost < chain[cheapest].cost) cheapest = j;
        Chain next = chain[cheapest];
        chain[cheapest] = chain[i];
        bool repeated = false;
        for (int j = 0; j < lookahead->chain_count; j++)
            repeated = repeated || same_opening(&chain[j].opening, &next.opening);
        if (!repeated) chain[lookahead->chain_count++] = next;
    }
}

static double edits_in_all(const Lookahead *lookahead, double work) {
    const Outlook *outlook = &lookahead->outlook;
    double edits = fmax(LANES_TUNING.edits * work, LANES_TUNING.least_edits * fmin(work / QUICK_WORK, 1));
    if (!lookahead->supply->guests) edits *= PURE_SHARE;
    bool late =
        lookahead->supply->guests ? outlook->tail_step < 2 * outlook->steps || outlook->ending : outlook->ending;
    return late ? edits * LANES_TUNING.ending_edits : edits;
}

void lookahead_run(Lookahead *lookahead, const Ledger *ledger, const Pace *pace, const MeterBudget *budget) {
    set_outlook(lookahead, ledger, pace, budget);
    double work = pace->work / (pacing_has_ample_moves(pace) ? square(LANES_TUNING.ample_shift) : 1);
    int chains = 2 * clamp_int(sqrt(work) * LANES_TUNING.chains / 2, 1, MAX_CHAINS / 2);
    double edits = edits_in_all(lookahead, work) / chains;
    for (int round = 0; round <= RESCUES; round++) {
        lookahead->edits = clamp_int(edits, 20, 1 << 24);
        pool_run(lookahead->job->pool, chains, run_chain, lookahead);
        lookahead->runs++;
        rank_chains(lookahead, chains);
        lookahead->script = lookahead->chain[0].script;
        if (lookahead->chain[0].near_misses < 1 || job_stopped(lookahead->job)) break;
        if (lookahead->chain[0].next.misses > 20 && lookahead->supply->guests) edits *= 2;
    }
}

void lookahead_advance(Lookahead *lookahead, int chain) {
    lookahead->script = steering_advance(lookahead->supply, &lookahead->chain[chain]);
}
