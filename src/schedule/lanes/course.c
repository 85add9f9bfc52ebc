#include "schedule/lanes/course.h"

#include "base/maths.h"
#include "lp/purchases/sharing.h"
#include "problem/hull.h"
#include "schedule/lanes/tuning.h"

/* Of any tube's grams, the tail may take this share at most. */
static const double TAIL_SHARE = 0.6;

int course_tail(const Supply *supply, int targets) {
    return supply->guests ? clamp_int(supply->ending + LANES_TUNING.tail, 1, max_int(targets / 2, 1)) : 0;
}

/* How far the homes fall short of a point a little beyond the goal, as a share of that little; from 0 up. */
static double shortfall(const Supply *supply, const int *home, Colour goal) {
    Colour homes[MAX_LANES], push = colour_scale(LANES_TUNING.tail_room, colour_sub(goal, supply->centre));
    for (int l = 0; l < supply->layout.lane_count; l++) homes[l] = supply->colour[home[l]];
    Colour beyond = hull_nearest(supply->colour, supply->held, colour_add(goal, push)).colour;
    return hull_nearest(homes, supply->layout.lane_count, beyond).distance / (colour_distance(beyond, goal) + 1e-6);
}

double course_tail_risk(const Supply *supply, const int *home, int targets) {
    double risk = 0;
    for (int t = targets - course_tail(supply, targets); t < targets; t++)
        risk += shortfall(supply, home, supply->goal[t]);
    return risk;
}

static double *row_of(const Supply *supply, int target) { return &supply->planned[target * supply->held]; }

/* Fills `change` with what turns each recipe of the tail into the most even one from the home tubes, where those reach
 * the goal with room to spare. */
static bool tail_changes(const Supply *supply, int first, int tail, double *change, Arena *arena) {
    int lanes = supply->layout.lane_count;
    Colour homes[MAX_LANES];
    for (int l = 0; l < lanes; l++) homes[l] = supply->colour[supply->home[l]];
    Groups takers;
    Sharing sharing;
    if (!groups_make(supply->goal + first, NULL, tail, tail, arena, &takers)) return false;
    if (!sharing_start(&sharing, homes, lanes, &takers, arena)) return false;
    sharing_solve(&sharing, NULL, lanes, (Colour){0, 0, 0}, NULL);
    for (int t = 0; t < tail; t++) {
        if (shortfall(supply, supply->home, supply->goal[first + t]) > COURSE_SAFE) continue;
        double *row = &change[t * supply->held];
        for (int k = 0; k < supply->held; k++) row[k] = -row_of(supply, first + t)[k];
        for (int l = 0; l < lanes; l++) row[supply->home[l]] += sharing.weights[takers.group_of[t] * lanes + l];
    }
    return true;
}

/* The ending is safest with lanes of far-apart colours, so the guests are used up before it. The earlier targets'
 * recipes change to keep each tube's total. */
static bool keep_homes_for_tail(Supply *supply, int targets, Arena *arena) {
    int tail = course_tail(supply, targets), first = targets - tail;
    if (tail == 0 || first == 0) return true;
    double *change = ARENA_NEW(arena, double, tail * supply->held);
    if (!change || !tail_changes(supply, first, tail, change, arena)) return false;
    double moved[MAX_HELD] = {0}, earlier[MAX_HELD] = {0}, scale = 1;
    for (int k = 0; k < supply->held; k++) {
        for (int t = 0; t < tail; t++) moved[k] += change[t * supply->held + k];
        for (int t = 0; t < first; t++) earlier[k] += row_of(supply, t)[k];
        if (moved[k] > 1e-9) scale = fmin(scale, TAIL_SHARE * earlier[k] / moved[k]);
    }
    for (int k = 0; k < supply->held; k++) {
        for (int t = 0; t < tail; t++) row_of(supply, first + t)[k] += scale * change[t * supply->held + k];
        for (int t = 0; t < first; t++) row_of(supply, t)[k] -= scale * moved[k] / first;
    }
    return true;
}

/* Moves the steering to the earlier targets, so that the last ones, with no time to catch up, use what comes naturally.
 */
static void steer_early(Supply *supply, int targets, const double *steered) {
    for (int t = 0; t < targets; t++) {
        double done = (double)t / targets;
        double pace = clamp((LANES_TUNING.steered_by - done) * targets, 0, 1) / LANES_TUNING.steered_by;
        for (int k = 0; k < supply->held; k++) row_of(supply, t)[k] += (pace - 1) * steered[k] / targets;
    }
}

bool course_set(Supply *supply, int targets, const double *steered, Arena *arena) {
    steer_early(supply, targets, steered);
    if (!keep_homes_for_tail(supply, targets, arena)) return false;
    for (int t = targets - 1; t >= 0; t--)
        for (int k = 0; k < supply->held; k++) row_of(supply, t)[k] += row_of(supply, t + 1)[k];
    return true;
}
