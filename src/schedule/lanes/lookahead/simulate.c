#include "schedule/lanes/lookahead/simulate.h"

#include "base/rough.h"
#include "schedule/lanes/lookahead/room.h"

#include <assert.h>
#include <stddef.h>

enum { MOST_REFILLS = 8 }; /* for one target */

static const double FLAT_MISS = 10; /* farther than any two colours, for corners that give no weights */

/* One step in progress. */
typedef struct {
    const Simulation *simulation;
    const LanesTuning *tuning;
    const LaneScript *script;
    SimulatedState *state;
    ScriptOpening *opening;
    int step, corners;
    uint8_t corner[CORNERS];
    Frame frame;
    double weight[CORNERS]; /* of the aim */
    double given[CORNERS];  /* grams of each corner that the hub's paint stands for */
    double wobble[CORNERS]; /* how far that may be off either way, as the taint is only known roughly */
    double low, ceiling;    /* the least grams to mix that absorb the hub's paint; the most that are allowed */
} SimulatedStep;

/* The most surplus that a level allows, in grams. */
static double level_ceiling(int level) {
    static const double ceilings[LEVELS] = {0.9,  0.6,  0.45, 0.33,  0.24,   0.17,   0.12, 0.08,
                                            0.05, 0.03, 0.02, 0.012, 0.0075, 0.0045, 3e-3, 1.8e-3,
                                            1e-3, 6e-4, 3e-4, 2e-4,  1e-4,   5e-5,   2e-5, 1e-5};
    return ceilings[level];
}

static bool buy(SimulatedStep *play, int l, int tube) {
    SimulatedLane *lane = &play->state->lane[l];
    const LaneSetting *setting = play->simulation->setting;
    if (play->state->bought[tube] >= play->simulation->quota[tube] ||
        lane->grams + 1 > rough_min(play->tuning->heaviest, play->tuning->full_lane * setting->layout.path[l].length))
        return false;
    play->state->bought[tube]++;
    lane->grams++;
    lane->colour = colour_add_scaled(lane->colour, 1 / lane->grams, colour_sub(setting->colour[tube], lane->colour));

    lane->credit += (play->simulation->credit[tube] - lane->credit) / lane->grams;
    ScriptOpening *opening = play->opening;
    if (opening && opening->add_count < MOST_OPENING_ADDS) {
        opening->add[opening->add_count].lane = (uint8_t)l;
        opening->add[opening->add_count++].tube = (uint8_t)tube;
    }
    return true;
}

/* The nearest tube to `tube` of which there is still some to buy; `tube` itself if there is none. */
static int substitute(const SimulatedStep *play, int tube) {
    const LaneSetting *setting = play->simulation->setting;
    int best = tube;
    double nearest = INFINITY;
    for (int k = 0; k < setting->tubes; k++) {
        if (play->state->bought[k] >= play->simulation->quota[k]) continue;
        Colour offset = colour_sub(setting->colour[k], setting->colour[tube]);
        if (colour_dot(offset, offset) < nearest) {
            nearest = colour_dot(offset, offset);
            best = k;
        }
    }
    return best;
}

static bool refill(SimulatedStep *play, int l) {
    SimulatedLane *lane = &play->state->lane[l];
    if (lane->refills == QUEUE) return false;
    int tube = play->script->queue[l][lane->refills].tube;
    const LaneSetting *setting = play->simulation->setting;
    bool sold_out = play->state->bought[tube] >= play->simulation->quota[tube];
    if (play->step >= play->simulation->tail_step && (sold_out || setting->is_home[tube]))
        tube = setting->home[l];
    else if (sold_out)
        tube = substitute(play, tube);
    if (!buy(play, l, tube)) return false;
    lane->refills++;
    return true;
}

static void add_what_is_due(SimulatedStep *play) {
    const LaneSetting *setting = play->simulation->setting;

    for (int l = 0; l < setting->layout.lane_count; l++) {
        const SimulatedLane *lane = &play->state->lane[l];
        while (lane->refills < QUEUE && play->script->queue[l][lane->refills].due <= play->step && refill(play, l))
            continue;
    }
}

/* Finds the aim's weights among the corners. Returns the corner with the least, or -1 if they are flat. */
static int weigh(SimulatedStep *play) {
    Colour colours[CORNERS];
    for (int j = 0; j < CORNERS; j++) colours[j] = play->state->lane[play->corner[j]].colour;
    if (!frame_set(&play->frame, &play->simulation->setting->span, colours)) return -1;
    frame_weights(&play->frame, play->simulation->aim[play->step], play->weight);
    int least = 0;
    for (int j = 1; j < play->corners; j++)
        if (play->weight[j] < play->weight[least]) least = j;
    return least;
}

/* The lane that lies farthest beyond the face opposite corner j; -1 if none lies beyond it. */
static int lane_beyond(const SimulatedStep *play, int j) {
    int best = -1;
    double farthest = -1e-9;
    Colour on_face = play->state->lane[play->corner[j == 0]].colour;
    for (int l = 0; l < play->simulation->setting->layout.lane_count; l++) {
        double weight = colour_dot(play->frame.gradient[j], colour_sub(play->state->lane[l].colour, on_face));
        if (weight < farthest) {
            farthest = weight;
            best = l;
        }
    }
    return best;
}

/* Walks from the script's tetrahedron toward one that holds the aim. Returns false if it ends on a flat one. */
static bool enclose(SimulatedStep *play) {
    int least = weigh(play), spare_lanes = play->simulation->setting->layout.lane_count - play->corners;
    for (int pivots = 0; least >= 0 && play->weight[least] < 0 && pivots < 2 * spare_lanes; pivots++) {
        int lane = lane_beyond(play, least);
        if (lane < 0) break;
        play->corner[least] = (uint8_t)lane;
        least = weigh(play);
    }
    if (least < 0) return false;
    frame_weights(&play->frame, play->state->hub_colour, play->given);
    double hub_grams =
        play->state->hub_grams * (1 - play->tuning->taint * play->corners / (play->corners + spare_lanes));
    play->low = 1;
    for (int j = 0; j < play->corners; j++) {
        play->wobble[j] = play->tuning->wobble * play->state->hub_grams * fabs(play->given[j] - play->weight[j]);
        play->given[j] *= hub_grams;
        double absorbed = play->given[j] + play->wobble[j];
        if (absorbed > play->low * play->weight[j] && play->weight[j] > 0)
            play->low = rough_min(absorbed / play->weight[j], play->ceiling);
    }
    return true;
}

/* Refills one corner that holds too little. Returns false if there is none that can be refilled. */
static bool refill_short_corner(SimulatedStep *play) {
    double grams = play->low + play->tuning->top_up * rough_min(play->simulation->range, play->ceiling - play->low);
    for (int j = 0; j < play->corners; j++) {
        double amount = grams * rough_min(play->weight[j], 1) - rough_max(play->given[j] - play->wobble[j], -1);
        if (amount > play->tuning->most_share * play->state->lane[play->corner[j]].grams &&
            refill(play, play->corner[j]))
            return true;
    }
    return false;
}

/* Metering needs some range of grams even where the plan has none. */
static double least_width(const SimulatedStep *play) {
    return play->tuning->least_width * rough_min(play->ceiling - 1, play->simulation->range);
}

/* How far above `low` the grams to mix can go. */
static double range_width(const SimulatedStep *play) {
    double high = rough_min(play->ceiling, play->low + play->simulation->range);
    for (int j = 0; j < play->corners; j++) {
        double most =
            play->tuning->most_share * play->state->lane[play->corner[j]].grams + play->given[j] - play->wobble[j];
        if (most < high * play->weight[j] && play->weight[j] > 0) high = most / play->weight[j];
    }
    return rough_max(high - play->low, 0);
}

/* Sets the amounts for a mixture of `grams`, as far as the lanes allow. Returns the error that remains. */
static double set_amounts(const SimulatedStep *play, double grams, double amount[CORNERS]) {
    double miss = 0;
    for (int j = 0; j < play->corners; j++) {
        double wanted = grams * play->weight[j] - play->given[j];
        double most = play->tuning->most_share * play->state->lane[play->corner[j]].grams;
        amount[j] = clamp(wanted, 0, most);
        miss += rough_max(play->wobble[j] - wanted, 0) + rough_max(wanted + play->wobble[j] - most, 0);
    }
    return play->tuning->miss_error * miss;
}

/* Takes the amounts from the lanes, and taints them. Returns the logarithm of the error that metering would leave,
 * give or take a constant: it grows with the tetrahedron and the lanes' grams, and shrinks with the range. */
static double draw_amounts(SimulatedStep *play, const double amount[CORNERS], double width) {
    const LanesTuning *tuning = play->tuning;
    const Layout *layout = &play->simulation->setting->layout;
    SimulatedState *state = play->state;
    double taint = state->hub_grams * tuning->taint / layout->lane_count;
    double stain = play->simulation->setting->guests ? 1 : tuning->pure_taint;
    double coarse = play->frame.volume + square(play->simulation->least_volume) / play->frame.volume;
    double fine = width + tuning->width_floor * least_width(play);
    for (int j = 0; j < play->corners; j++) {
        SimulatedLane *lane = &state->lane[play->corner[j]];
        double grams = lane->grams + tuning->grams_floor, length = layout->path[play->corner[j]].length;
        coarse *= grams * grams;
        fine *= (tuning->draw_room * grams - amount[j]) * length * length;
        lane->grams += taint - amount[j];
        double tainted_share = stain * taint / (lane->grams + (stain - 1) * taint + 1e-12);
        lane->colour = colour_add_scaled(lane->colour, tainted_share, colour_sub(state->hub_colour, lane->colour));
    }
    return (rough_log(coarse) - rough_log(fine)) / (play->corners - 1);
}

static double margin_cost(const SimulatedStep *play) {
    double cost = 0;
    for (int j = 0; j < play->corners; j++) cost += square(clamp(1 - play->weight[j] / play->tuning->margin, 0, 1));
    return play->tuning->margin_cost * cost;
}

static double squared_grams(const Simulation *simulation, const SimulatedState *state) {
    double sum = 0;
    for (int l = 0; l < simulation->setting->layout.lane_count; l++) sum += square(state->lane[l].grams);
    return sum;
}

/* Mixes the target and adds its cost to the state. Returns the distance by which it is missed. */
static double mix(SimulatedStep *play) {
    const Simulation *simulation = play->simulation;
    double width = range_width(play), amount[CORNERS] = {0};
    double grams = play->low + (play->step ? play->tuning->carry : simulation->first_carry) * width;
    if (play->opening) {
        play->opening->low = play->low;
        play->opening->high = play->low + rough_max(width, least_width(play));
    }
    double miss = set_amounts(play, grams, amount), cost = draw_amounts(play, amount, width);
    if (simulation->setting->layout.lane_count > play->corners) cost += margin_cost(play);
    if (simulation->setting->guests) cost += play->tuning->idle_cost * squared_grams(simulation, play->state);
    play->state->cost += simulation->weight[play->step] * cost;
    play->state->hub_grams = grams - 1;
    play->state->hub_colour = simulation->aim[play->step];
    return miss;
}

void simulate_step(const Simulation *simulation, const LaneScript *script, int step, const SimulatedState *before,
                   SimulatedState *after, ScriptOpening *opening) {
    assert(step >= 0 && step < simulation->steps && script->step[step].level < LEVELS);
    memcpy(after, before,
           offsetof(SimulatedState, lane) + (size_t)simulation->setting->layout.lane_count * sizeof(SimulatedLane));
    SimulatedStep play;
    play.simulation = simulation;
    play.tuning = &simulation->setting->tuning;
    play.script = script;
    play.state = after;
    play.opening = opening;
    play.step = step;
    play.corners = simulation->setting->span.corners;
    play.ceiling = 1 + rough_min(level_ceiling(script->step[step].level), simulation->ceiling[step]);
    memcpy(play.corner, script->step[step].corner, sizeof play.corner);
    if (opening) *opening = (ScriptOpening){.low = 1, .high = play.ceiling};

    add_what_is_due(&play);
    bool solid = enclose(&play);
    for (int i = 0; solid && i < MOST_REFILLS && refill_short_corner(&play); i++) solid = enclose(&play);
    double miss = solid ? mix(&play) : FLAT_MISS;
    after->misses += miss * simulation->miss_cost[step];
    after->cost += miss * simulation->miss_cost[step];
    if (!opening) return;
    memcpy(opening->corner, play.corner, sizeof play.corner);
}

/* Paint counts as used once it has left its lane, or filling lanes would be an easy way to keep to plan. For a lane
 * that takes guests, that is reckoned to first order, through its credit. */
static double steering_cost(const Simulation *simulation, const SimulatedState *last) {
    const LaneSetting *setting = simulation->setting;
    double off_plan[TUBES_IN_USE] = {0}, cost = 0, blended = 0;
    for (int l = 0; l < setting->layout.lane_count; l++) {
        if (simulation->tail_step > 0)
            blended += last->lane[l].grams / setting->tubes;
        else
            off_plan[setting->home[l]] = -last->lane[l].grams;
        cost += last->lane[l].credit * last->lane[l].grams;
    }
    for (int k = 0; k < setting->tubes; k++)
        cost += simulation->steering * square(off_plan[k] + last->bought[k] - blended - simulation->on_course[k]);
    return cost;
}

/* Pours what is still to buy, and sees how well the lanes could then be shared out. */
static double ending_cost(const Simulation *simulation, const LaneScript *script, const SimulatedState *last) {
    const LanesTuning *tuning = &simulation->setting->tuning;
    const LaneSetting *setting = simulation->setting;
    int lanes = setting->layout.lane_count;
    Colour colours[MOST_LANES];
    double grams[MOST_LANES], overflow = 0;
    for (int l = 0; l < lanes; l++) {
        colours[l] = last->lane[l].colour;
        grams[l] = last->lane[l].grams;
    }
    for (int k = 0; k < setting->tubes; k++) {
        int l = script->pour[k], poured = simulation->quota[k] - last->bought[k];
        if (poured <= 0) continue;
        grams[l] += poured;
        colours[l] = colour_add_scaled(colours[l], poured / grams[l], colour_sub(setting->colour[k], colours[l]));
    }
    for (int l = 0; l < lanes; l++)
        overflow += rough_max(grams[l] - tuning->full_lane * setting->layout.path[l].length, 0);
    Paints paints = {lanes, colours, grams};
    const Colour *aims = &simulation->aim[simulation->steps];
    return tuning->ending_cost *
           (overflow + room_shortfall(&setting->span, &paints, aims, simulation->ending, tuning->ending_margin));
}

double simulate_total(const Simulation *simulation, const LaneScript *script, const SimulatedState *last) {
    double cost = last->cost + simulation->setting->tuning.heavy_cost * squared_grams(simulation, last);
    if (simulation->ending && simulation->setting->guests) cost += ending_cost(simulation, script, last);
    return cost + steering_cost(simulation, last);
}
