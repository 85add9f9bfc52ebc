#include "schedule/direct/mixing.h"

#include "base/maths.h"
#include "schedule/direct/choice.h"

/* A lane that is to leave fewer grams than this is meant to run out, and so must not get ahead of its plan. */
static const double LEAST_LEFTOVER = 0.01;

enum {
    MOST_SLIP = 3,   /* moves by which one target counts as over or under its share */
    ADD_COST = 3,    /* operations, if the wall has to make room */
    LANE_RESERVE = 3 /* operations that are kept for each lane's end */
};

/* An order, and the tube whose lane is in each of its places. */
typedef struct {
    DrawOrder order;
    int tube[TUBES_IN_USE];
} DirectMixture;

static Lane lane_of(const DirectRun *run, int tube) {
    return lane_path_read(&run->comb.path[tube], &run->builder->palette);
}

/* Whether a plain finish would still be possible after so many operations. */
static bool can_afford(const DirectRun *run, int operations) {
    return operations + 2 * builder_targets_left(run->builder) <= builder_operations_left(run->builder);
}

/* The moves that are free, once the deliveries, the purchases and the emptying of the lanes are set aside, and what a
 * plain finish might need. */
static double spare_moves(const DirectRun *run) {
    int operations = builder_operations_left(run->builder) - builder_targets_left(run->builder);
    for (int k = 0; k < run->recipes.tubes; k++) operations -= run->account[k].quota + LANE_RESERVE;
    return operations / 2.0;
}

static int draws_left(const DirectRun *run) {
    int draws = 0;
    for (int k = 0; k < run->recipes.tubes; k++) draws += run->account[k].draws;
    return draws;
}

/* A target's error if the moves left were shared out evenly, and no share were a simple fraction. */
static double expected_error(const DirectRun *run) {
    double targets = builder_targets_left(run->builder);
    return direct_expected_error(run->recipes.instance, &run->tuning, run->recipes.tubes, draws_left(run) / targets,
                                 spare_moves(run) / targets);
}

/* Even mixes take few moves while every lane holds a simple fraction, so feedback alone would let the price fall until
 * moves chase specks of error. That spoils the fractions, and the moves then run out before the price has caught up. */
static double least_price(const DirectRun *run) {
    return fmax(run->tuning.least_price * expected_error(run),
                run->tuning.enough / ERROR_POINTS / run->recipes.instance->target_count);
}

/* Buys as much as a draw of `amount` needs, unless that draw can simply empty the lane. */
static Lane stock_lane(DirectRun *run, int tube, double amount) {
    Lane lane = lane_of(run, tube);
    while (run->account[tube].quota > 0 && can_afford(run, ADD_COST) && amount > run->tuning.most_share * lane.grams &&
           fabs(amount - lane.grams) > run->price && lane.grams + 1 <= lane_wall_for_gram(&lane)) {
        lane_path_add(&run->comb.path[tube], &lane, run->recipes.tube[tube], run->builder);
        run->account[tube].quota--;
        lane = lane_of(run, tube);
    }
    return lane;
}

/* Grams that a tube has, bought or not, beyond its plan. */
static double grams_ahead(const DirectRun *run, int tube) {
    return lane_of(run, tube).grams + run->account[tube].quota - run->account[tube].needed;
}

/* Each amount also makes up for part of what its lane has given too much or too little. */
static DirectMixture mixture_for(DirectRun *run, const double *shares) {
    DirectMixture mixture = {0};
    DrawOrder *order = &mixture.order;
    double total = 0;
    for (int k = 0; k < run->recipes.tubes; k++) {
        if (shares[k] <= 0) continue;
        LaneAccount *account = &run->account[k];
        double ahead = grams_ahead(run, k);
        ahead = ahead > 0 ? ahead * (account->leftover < LEAST_LEFTOVER) : fmin(ahead + account->leftover, 0);
        double amount = fmax(shares[k] + ahead / clamp(account->draws, 1, run->tuning.catching_up), SPECK);
        order->aim = colour_mix(total, order->aim, amount, run->recipes.colour[k]);
        total += order->amount[order->count] = amount;
        mixture.tube[order->count++] = k;
        account->needed -= shares[k];
    }
    double wanted = fmax(1 - palette_well(&run->builder->palette, run->comb.hub)->grams, 0);
    for (int i = 0; i < order->count; i++) {
        order->amount[i] *= wanted / total;
        order->lane[i] = stock_lane(run, mixture.tube[i], order->amount[i]);
    }
    return mixture;
}

/* Near a tube's end its lane may be a little short. The others then give more, and failing that a lane that has paint
 * to spare. Returns false if none has any. */
static bool cover_shortage(DirectRun *run, DirectMixture *mixture) {
    DrawOrder *order = &mixture->order;
    for (unsigned asked = 0;;) {
        double missing = 1 - palette_well(&run->builder->palette, run->comb.hub)->grams, room = 0;
        for (int i = 0; i < order->count; i++) {
            missing -= order->amount[i] = fmin(order->amount[i], order->lane[i].grams);
            room += order->lane[i].grams - order->amount[i];
            asked |= 1U << mixture->tube[i];
        }
        for (int i = 0; i < order->count && missing > 0; i++)
            order->amount[i] += fmin(missing / (room + SPECK), 1) * (order->lane[i].grams - order->amount[i]);
        if (missing <= room + 1e-9) return true;
        int richest = -1;
        for (int k = 0; k < run->recipes.tubes; k++)
            if (!(asked >> k & 1) && lane_of(run, k).grams + run->account[k].quota > SPECK &&
                (richest < 0 || grams_ahead(run, k) + run->account[k].leftover >
                                    grams_ahead(run, richest) + run->account[richest].leftover))
                richest = k;
        if (richest < 0) return false;
        order->lane[order->count] = stock_lane(run, richest, missing - room);
        order->amount[order->count] = missing - room;
        mixture->tube[order->count++] = richest;
    }
}

/* A lane that is to be emptied has no choice at all. Of the others, small amounts are the hardest to meter. */
static double fineness(const DrawOrder *order, int i) {
    return fmin(order->amount[i], order->lane[i].grams - order->amount[i]) *
           (order->lane[i].length - order->lane[i].wall + 1);
}

static void put_coarsest_first(DirectMixture *mixture) {
    const DirectMixture unsorted = *mixture;
    for (int i = 0; i < unsorted.order.count; i++) {
        int place = 0;
        for (int j = 0; j < unsorted.order.count; j++) {
            int comparison = compare_doubles(fineness(&unsorted.order, j), fineness(&unsorted.order, i));
            place += comparison ? comparison < 0 : j < i;
        }
        mixture->order.lane[place] = unsorted.order.lane[i];
        mixture->order.amount[place] = unsorted.order.amount[i];
        mixture->tube[place] = unsorted.tube[i];
    }
}

/* Every cut comes before any release, so that all the draws find the same paint in the hub. */
static void pour(DirectRun *run, const DirectMixture *mixture, const Draw *draws) {
    int gate[TUBES_IN_USE];
    for (int i = 0; i < mixture->order.count; i++)
        gate[i] =
            lane_path_cut(&run->comb.path[mixture->tube[i]], mixture->order.lane[i].wall, &draws[i], run->builder);
    for (int i = 0; i < mixture->order.count; i++)
        if (gate[i]) lane_path_toggle(&run->comb.path[mixture->tube[i]], gate[i], run->builder);
}

static bool draw_recipe(DirectRun *run, const double *shares, double visits) {
    double moves = spare_moves(run), per_draw = moves / max_int(draws_left(run), 1);
    DirectMixture mixture = mixture_for(run, shares);
    DrawOrder *order = &mixture.order;
    for (int i = 0; i < order->count; i++) run->account[mixture.tube[i]].draws -= order->count > 1;
    if (!cover_shortage(run, &mixture)) return false;
    put_coarsest_first(&mixture);
    order->hub = *palette_well(&run->builder->palette, run->comb.hub);
    order->price = run->price;
    order->wall_price = fmax(run->price, run->usual_error);
    order->visits = visits;
    order->most_moves = clamp_int((spare_moves(run) - draws_left(run)) / order->count, 1, MOST_MOVES);
    Draw draws[TUBES_IN_USE];
    if (!direct_choose_draws(order, &run->tuning, draws)) return false;
    int operations = 0;
    for (int i = 0; i < order->count; i++) operations += draw_operations(&order->lane[i], &draws[i]);
    if (!can_afford(run, operations)) return false;
    pour(run, &mixture, draws);
    double error = colour_distance(palette_well(&run->builder->palette, run->comb.hub)->colour, order->aim);
    run->usual_error += (error - run->usual_error) / run->tuning.error_memory;
    double overuse = clamp(moves - spare_moves(run) - per_draw * order->count, -MOST_SLIP, MOST_SLIP);
    double gain = run->tuning.price_gain + 1.0 / (run->builder->palette.deliveries + 2) +
                  1.0 / (builder_targets_left(run->builder) + 2);
    run->price = clamp(run->price * exp(gain * overuse), least_price(run), 1);
    return true;
}

/* A tube's own colour goes straight into the hub. */
static bool add_whole_gram(DirectRun *run, const double *shares) {
    for (int k = 0; k < run->recipes.tubes; k++)
        if (shares[k] == 1 && run->account[k].quota > 0) {
            run->account[k].quota--;
            run->account[k].needed--;
            return builder_add(run->builder, run->comb.hub, run->recipes.tube[k]);
        }
    return false;
}

bool direct_mix(DirectRun *run, double visits) {
    const double *shares = direct_shares(&run->recipes, run->builder->palette.deliveries);
    return add_whole_gram(run, shares) || draw_recipe(run, shares, visits);
}

void direct_start_mixing(DirectRun *run) {
    const Instance *instance = run->recipes.instance;
    const DirectRecipes *recipes = &run->recipes;
    int draws[TUBES_IN_USE];
    for (int k = 0; k < recipes->tubes; k++) {
        LaneAccount *account = &run->account[k];
        *account =
            (LaneAccount){.quota = recipes->grams[k], .needed = recipes->grams[k], .leftover = recipes->grams[k]};
        for (int t = 0; t < instance->target_count; t++) {
            double share = direct_shares(recipes, t)[k];
            account->leftover -= share;
            account->draws += share > 0 && share < 1;
        }
        draws[k] = account->draws;
    }
    comb_lay_out(&run->comb, instance->side, draws, recipes->tubes);
    builder_start(run->builder, &run->comb.walls);
    run->price = expected_error(run) + 1e-9;
}
