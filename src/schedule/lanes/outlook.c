#include "schedule/lanes/outlook.h"

#include "schedule/lanes/rough.h"
#include "schedule/lanes/shortfall.h"
#include "schedule/lanes/tuning.h"

#include <stddef.h>

enum { MOST_REFILLS = 8 }; /* for one target */

/* Grams a cell. The rest of a lane is room for its walls to move. */
static const double FULL_LANE = 0.7;

/* One step in progress. */
typedef struct {
    const Outlook *outlook;
    const Script *script;
    Scene *scene;
    Opening *opening;
    int step, corners;
    uint8_t corner[CORNERS];
    Frame frame;
    double weight[CORNERS]; /* of the aim */
    double given[CORNERS];  /* grams of each corner that the hub's paint stands for */
    double wobble[CORNERS]; /* how far that may be off either way, as the taint is only known roughly */
    double low, ceiling;    /* the least grams to mix that absorb the hub's paint; the most that are allowed */
} Play;

double outlook_ceiling(int level) {
    static const double ceilings[LEVELS] = {0.9,  0.6,  0.45, 0.33,  0.24,   0.17,   0.12, 0.08,
                                            0.05, 0.03, 0.02, 0.012, 0.0075, 0.0045, 3e-3, 1.8e-3,
                                            1e-3, 6e-4, 3e-4, 2e-4,  1e-4,   5e-5,   2e-5, 1e-5};
    return ceilings[level];
}

static bool buy(Play *play, int l, int tube) {
    LaneState *lane = &play->scene->lane[l];
    const Supply *supply = play->outlook->supply;
    if (play->scene->bought[tube] >= play->outlook->quota[tube] ||
        lane->grams + 1 > rough_min(LANES_TUNING.heaviest, FULL_LANE * supply->layout.length[l]))
        return false;
    play->scene->bought[tube]++;
    lane->grams++;
    lane->colour = colour_add_scaled(lane->colour, 1 / lane->grams, colour_sub(supply->colour[tube], lane->colour));

    lane->worth += (play->outlook->worth[tube] - lane->worth) / lane->grams;
    Opening *opening = play->opening;
    if (opening && opening->add_count < MAX_ADDS) {
        opening->add[opening->add_count].lane = (uint8_t)l;
        opening->add[opening->add_count++].tube = (uint8_t)tube;
    }
    return true;
}

/* The nearest tube to `tube` of which there is still some to buy; `tube` itself if there is none. */
static int substitute(const Play *play, int tube) {
    const Supply *supply = play->outlook->supply;
    int best = tube;
    double nearest = INFINITY;
    for (int k = 0; k < supply->held; k++) {
        if (play->scene->bought[k] >= play->outlook->quota[k]) continue;
        Colour offset = colour_sub(supply->colour[k], supply->colour[tube]);
        if (colour_dot(offset, offset) < nearest) {
            nearest = colour_dot(offset, offset);
            best = k;
        }
    }
    return best;
}

static bool refill(Play *play, int l) {
    LaneState *lane = &play->scene->lane[l];
    if (lane->refills == QUEUE) return false;
    int tube = play->script->queue[l][lane->refills].tube;
    const Supply *supply = play->outlook->supply;
    bool sold_out = play->scene->bought[tube] >= play->outlook->quota[tube];
    if (play->step >= play->outlook->tail_step && (sold_out || supply->is_home[tube]))
        tube = supply->home[l];
    else if (sold_out)
        tube = substitute(play, tube);
    if (!buy(play, l, tube)) return false;
    lane->refills++;
    return true;
}

static void add_what_is_due(Play *play) {
    const Supply *supply = play->outlook->supply;

    for (int l = 0; l < supply->layout.lane_count; l++) {
        const LaneState *lane = &play->scene->lane[l];
        while (lane->refills < QUEUE && play->script->queue[l][lane->refills].due <= play->step && refill(play, l))
            continue;
    }
}

/* Finds the aim's weights among the corners. Returns the corner with the least, or -1 if they are flat. */
static int weigh(Play *play) {
    Colour colours[CORNERS];
    for (int j = 0; j < CORNERS; j++) colours[j] = play->scene->lane[play->corner[j]].colour;
    if (!frame_set(&play->frame, &play->outlook->supply->span, colours)) return -1;
    frame_weights(&play->frame, play->outlook->aim[play->step], play->weight);
    int least = 0;
    for (int j = 1; j < play->corners; j++)
        if (play->weight[j] < play->weight[least]) least = j;
    return least;
}

/* The lane that lies farthest beyond the face opposite corner j; -1 if none lies beyond it. */
static int lane_beyond(const Play *play, int j) {
    int best = -1;
    double farthest = -1e-9;
    Colour on_face = play->scene->lane[play->corner[j == 0]].colour;
    for (int l = 0; l < play->outlook->supply->layout.lane_count; l++) {
        double weight = colour_dot(play->frame.gradient[j], colour_sub(play->scene->lane[l].colour, on_face));
        if (weight < farthest) {
            farthest = weight;
            best = l;
        }
    }
    return best;
}

/* Walks from the script's tetrahedron toward one that holds the aim. Returns false if it ends on a flat one. */
static bool enclose(Play *play) {
    int least = weigh(play), spare_lanes = play->outlook->supply->layout.lane_count - play->corners;
    for (int pivots = 0; least >= 0 && play->weight[least] < 0 && pivots < 2 * spare_lanes; pivots++) {
        int lane = lane_beyond(play, least);
        if (lane < 0) break;
        play->corner[least] = (uint8_t)lane;
        least = weigh(play);
    }
    if (least < 0) return false;
    frame_weights(&play->frame, play->scene->hub_colour, play->given);
    double hub_grams =
        play->scene->hub_grams * (1 - LANES_TUNING.taint * play->corners / (play->corners + spare_lanes));
    play->low = 1;
    for (int j = 0; j < play->corners; j++) {
        play->wobble[j] = LANES_TUNING.wobble * play->scene->hub_grams * fabs(play->given[j] - play->weight[j]);
        play->given[j] *= hub_grams;
        double absorbed = play->given[j] + play->wobble[j];
        if (absorbed > play->low * play->weight[j] && play->weight[j] > 0)
            play->low = rough_min(absorbed / play->weight[j], play->ceiling);
    }
    return true;
}

/* Refills one corner that holds too little. Returns false if there is none that can be refilled. */
static bool refill_short_corner(Play *play) {
    double grams = play->low + LANES_TUNING.top_up * rough_min(play->outlook->window, play->ceiling - play->low);
    for (int j = 0; j < play->corners; j++) {
        double amount = grams * rough_min(play->weight[j], 1) - rough_max(play->given[j] - play->wobble[j], -1);
        if (amount > LANES_TUNING.most_share * play->scene->lane[play->corner[j]].grams &&
            refill(play, play->corner[j]))
            return true;
    }
    return false;
}

/* Metering needs some range of grams even where the plan has none. */
static double least_width(const Play *play) { return 0.02 * rough_min(play->ceiling - 1, play->outlook->window); }

/* How far above `low` the grams to mix can go. */
static double window_width(const Play *play) {
    double high = rough_min(play->ceiling, play->low + play->outlook->window);
    for (int j = 0; j < play->corners; j++) {
        double most =
            LANES_TUNING.most_share * play->scene->lane[play->corner[j]].grams + play->given[j] - play->wobble[j];
        if (most < high * play->weight[j] && play->weight[j] > 0) high = most / play->weight[j];
    }
    return rough_max(high - play->low, 0);
}

/* Sets the amounts for a mixture of `grams`, as far as the lanes allow. Returns the error that remains. */
static double set_amounts(const Play *play, double grams, double amount[CORNERS]) {
    double miss = 0;
    for (int j = 0; j < play->corners; j++) {
        double wanted = grams * play->weight[j] - play->given[j];
        double most = LANES_TUNING.most_share * play->scene->lane[play->corner[j]].grams;
        amount[j] = clamp(wanted, 0, most);
        miss += rough_max(play->wobble[j] - wanted, 0) + rough_max(wanted + play->wobble[j] - most, 0);
    }
    return ERROR_PER_GRAM * miss;
}

/* Takes the amounts from the lanes, and taints them. Returns the logarithm of the error that metering would leave,
 * give or take a constant: it grows with the tetrahedron and the lanes' grams, and shrinks with the window. */
static double draw_amounts(Play *play, const double amount[CORNERS], double width) {
    const Layout *layout = &play->outlook->supply->layout;
    Scene *scene = play->scene;
    double taint = scene->hub_grams * LANES_TUNING.taint / layout->lane_count;
    double stain = play->outlook->supply->guests ? 1 : LANES_TUNING.pure_taint;
    double coarse = play->frame.volume + square(play->outlook->least_volume) / play->frame.volume;
    double fine = width + 0.1 * least_width(play);
    for (int j = 0; j < play->corners; j++) {
        LaneState *lane = &scene->lane[play->corner[j]];
        double grams = lane->grams + 0.02, length = layout->length[play->corner[j]];
        coarse *= grams * grams;
        fine *= (1.3 * grams - amount[j]) * length * length;
        lane->grams += taint - amount[j];
        lane->colour = colour_add_scaled(lane->colour, stain * taint / (lane->grams + (stain - 1) * taint + 1e-12),
                                         colour_sub(scene->hub_colour, lane->colour));
    }
    return (rough_log(coarse) - rough_log(fine)) / (play->corners - 1);
}

static double margin_cost(const Play *play) {
    double cost = 0;
    for (int j = 0; j < play->corners; j++) cost += square(clamp(1 - play->weight[j] / LANES_TUNING.margin, 0, 1));
    return LANES_TUNING.margin_cost * cost;
}

static double squared_grams(const Outlook *outlook, const Scene *scene) {
    double sum = 0;
    for (int l = 0; l < outlook->supply->layout.lane_count; l++) sum += square(scene->lane[l].grams);
    return sum;
}

/* Mixes the target and adds its cost to the scene. Returns the distance by which it is missed. */
static double mix(Play *play) {
    const Outlook *outlook = play->outlook;
    double width = window_width(play), amount[CORNERS] = {0};
    double grams = play->low + (play->step ? LANES_TUNING.carry : outlook->first_carry) * width;
    if (play->opening) {
        play->opening->low = play->low;
        play->opening->high = play->low + rough_max(width, least_width(play));
    }
    double miss = set_amounts(play, grams, amount), cost = draw_amounts(play, amount, width);
    if (outlook->supply->layout.lane_count > play->corners) cost += margin_cost(play);
    if (outlook->supply->guests) cost += LANES_TUNING.idle_cost * squared_grams(outlook, play->scene);
    play->scene->cost += outlook->weight[play->step] * cost;
    play->scene->hub_grams = grams - 1;
    play->scene->hub_colour = outlook->aim[play->step];
    return miss;
}

void outlook_step(const Outlook *outlook, const Script *script, int step, const Scene *before, Scene *after,
                  Opening *opening) {
    memcpy(after, before, offsetof(Scene, lane) + (size_t)outlook->supply->layout.lane_count * sizeof(LaneState));
    Play play;
    play.outlook = outlook;
    play.script = script;
    play.scene = after;
    play.opening = opening;
    play.step = step;
    play.corners = outlook->supply->span.corners;
    play.ceiling = 1 + rough_min(outlook_ceiling(script->step[step].level), outlook->ceiling[step]);
    memcpy(play.corner, script->step[step].corner, sizeof play.corner);
    if (opening) *opening = (Opening){.low = 1, .high = play.ceiling};

    add_what_is_due(&play);
    bool solid = enclose(&play);
    for (int i = 0; solid && i < MOST_REFILLS && refill_short_corner(&play); i++) solid = enclose(&play);
    double miss = solid ? mix(&play) : 10;
    after->misses += miss * outlook->miss_cost[step];
    after->cost += miss * outlook->miss_cost[step];
    if (!opening) return;
    memcpy(opening->corner, play.corner, sizeof play.corner);

    opening->miss = miss;
}

/* Paint counts as used once it has left its lane, or filling lanes would be an easy way to keep to plan. For a lane
 * that takes guests, that is reckoned to first order, through its worth. */
static double steering_cost(const Outlook *outlook, const Scene *last) {
    const Supply *supply = outlook->supply;
    double off_plan[MAX_HELD] = {0}, cost = 0, blended = 0;
    for (int l = 0; l < supply->layout.lane_count; l++) {
        if (outlook->tail_step > 0)
            blended += last->lane[l].grams / supply->held;
        else
            off_plan[supply->home[l]] = -last->lane[l].grams;
        cost += last->lane[l].worth * last->lane[l].grams;
    }
    for (int k = 0; k < supply->held; k++)
        cost += outlook->steering * square(off_plan[k] + last->bought[k] - blended - outlook->due[k]);
    return cost;
}

/* Pours what is still to buy, and sees how well the lanes could then be shared out. */
static double ending_cost(const Outlook *outlook, const Script *script, const Scene *last) {
    const Supply *supply = outlook->supply;
    int lanes = supply->layout.lane_count;
    Colour colours[MAX_LANES];
    double grams[MAX_LANES], overflow = 0;
    for (int l = 0; l < lanes; l++) {
        colours[l] = last->lane[l].colour;
        grams[l] = last->lane[l].grams;
    }
    for (int k = 0; k < supply->held; k++) {
        int l = script->pour[k], poured = outlook->quota[k] - last->bought[k];
        if (poured <= 0) continue;
        grams[l] += poured;
        colours[l] = colour_add_scaled(colours[l], poured / grams[l], colour_sub(supply->colour[k], colours[l]));
    }
    for (int l = 0; l < lanes; l++) overflow += rough_max(grams[l] - FULL_LANE * supply->layout.length[l], 0);
    Paints paints = {lanes, colours, grams};
    const Colour *aims = &outlook->aim[outlook->steps];
    return LANES_TUNING.ending_cost *
           (overflow + sharing_shortfall(&supply->span, &paints, aims, outlook->ending, LANES_TUNING.ending_margin));
}

double outlook_total(const Outlook *outlook, const Script *script, const Scene *last) {
    double cost = last->cost + LANES_TUNING.heavy_cost * squared_grams(outlook, last);
    if (outlook->ending && outlook->supply->guests) cost += ending_cost(outlook, script, last);
    return cost + steering_cost(outlook, last);
}
