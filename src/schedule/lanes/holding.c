#include "schedule/lanes/holding.h"

#include "base/maths.h"
#include "lp/roles/cover.h"
#include "problem/hull.h"
#include "schedule/lanes/course.h"
#include "schedule/lanes/tuning.h"

enum { SAMPLED_TARGETS = 1000, SWAP_ROUNDS = 2 };

static void swap_places(int *order, int one, int other) {
    int kept = order[one];
    order[one] = order[other];
    order[other] = kept;
}

/* Moves to the front `corners` of the indices whose colours stand farthest off each other's flat. Returns the last
 * one's distance from the flat of the others. */
static double lead_with_corners(const Colour *colours, int *index, int count, int corners) {
    Colour chosen[CORNERS] = {colours[index[0]]};
    double farthest = 0;
    for (int j = 0; j < corners; j++) {
        Span flat = span_of(chosen, max_int(j, 1));
        int best = j;
        farthest = 0;
        for (int i = j; i < count; i++) {
            double distance = colour_distance(colours[index[i]], span_project(&flat, colours[index[i]]));
            if (distance <= farthest) continue;
            farthest = distance;
            best = i;
        }
        swap_places(index, j, best);
        chosen[j] = colours[index[j]];
    }
    return farthest;
}

/* Returns false if there is no room, or that colour is held already. */
static bool hold(const Instance *instance, Supply *supply, int tube) {
    Colour colour = span_project(&supply->span, instance->tubes[tube]);
    for (int k = 0; k < supply->held; k++)
        if (colour_distance(supply->colour[k], colour) < 1e-9) return false;
    if (supply->held == MAX_HELD) return false;
    supply->tube[supply->held] = tube;
    supply->colour[supply->held++] = colour;
    return true;
}

static int farthest_along(const Instance *instance, Colour direction) {
    int best = 0;
    for (int k = 1; k < instance->tube_count; k++)
        if (colour_dot(instance->tubes[k], direction) > colour_dot(instance->tubes[best], direction)) best = k;
    return best;
}

/* The tube that would bring the targets nearest to the hull of those held, to first order; -1 if none would help. */
static int most_wanted_tube(const Instance *instance, const Supply *supply) {
    double gain[MIXPLAN_MAX_TUBES] = {0};
    for (int t = 0; t < instance->target_count; t += 1 + instance->target_count / (SAMPLED_TARGETS + 1)) {
        HullPoint nearest = hull_nearest(supply->colour, supply->held, instance->targets[t]);
        if (nearest.distance < 1e-7) continue;
        Colour outward = colour_unit(colour_sub(instance->targets[t], nearest.colour));
        for (int k = 0; k < instance->tube_count; k++)
            gain[k] += clamp(colour_dot(colour_sub(instance->tubes[k], nearest.colour), outward), 0, nearest.distance);
    }
    int best = 0;
    for (int k = 1; k < instance->tube_count; k++)
        if (gain[k] > gain[best]) best = k;
    return gain[best] > 1e-6 ? best : -1;
}

void holding_choose_tubes(const Instance *instance, Supply *supply) {
    int order[MIXPLAN_MAX_TUBES] = {0};
    for (int k = 0; k < instance->tube_count; k++) order[k] = k;
    supply->span = span_of(instance->tubes, instance->tube_count);
    supply->held = 0;
    lead_with_corners(instance->tubes, order, instance->tube_count, supply->span.corners);
    for (int j = 0; j < supply->span.corners; j++) hold(instance, supply, order[j]);
    if (instance->tube_count > MAX_HELD) {
        for (int tube; (tube = most_wanted_tube(instance, supply)) >= 0 && hold(instance, supply, tube);) continue;
        for (int d = 0; d < COVER_DIRECTIONS; d++) hold(instance, supply, farthest_along(instance, cover_direction(d)));
    }
    for (int k = 0; k < instance->tube_count; k++) hold(instance, supply, k);
    supply->centre = (Colour){0, 0, 0};
    for (int k = 0; k < supply->held; k++)
        supply->centre = colour_add_scaled(supply->centre, 1.0 / supply->held, supply->colour[k]);
}

/* The model sees the hull along a few directions only, so a goal may still stick out between them. Swaps homes, which
 * lead `order`, with other tubes while that brings the tail further in. */
static void swap_homes(const Supply *supply, int targets, int *order) {
    double risk = course_tail_risk(supply, order, targets);
    for (int round = 0; round < SWAP_ROUNDS; round++)
        for (int l = 0; l < supply->layout.lane_count; l++)
            for (int i = supply->layout.lane_count; i < supply->held && risk >= COURSE_SAFE / 2; i++) {
                swap_places(order, l, i);
                double trial = course_tail_risk(supply, order, targets);
                if (trial < 0.95 * risk)
                    risk = trial;
                else
                    swap_places(order, l, i);
            }
}

Status holding_choose_homes(const Job *job, Supply *supply, Error *error) {
    int lanes = supply->layout.lane_count, corners = supply->span.corners, count = 0;
    int order[MAX_HELD] = {0};
    bool chosen[MAX_HELD] = {false};
    int targets = job->instance->target_count, covered = supply->guests ? course_tail(supply, targets) : targets;
    CoverProblem problem = {.tubes = supply->colour,
                            .targets = supply->goal + targets - covered,
                            .tube_count = supply->held,
                            .target_count = covered,
                            .lanes = lanes,
                            .margin = LANES_TUNING.cover_margin,
                            .control = job->control};
    if (job_uses(job, ROLE_COVER)) TRY(cover_solve(job_model(job, ROLE_COVER), &problem, chosen, error));
    for (int k = 0; k < supply->held; k++)
        if (chosen[k]) order[count++] = k;
    for (int k = 0; k < supply->held; k++)
        if (!chosen[k]) order[count++] = k;
    if (job_uses(job, ROLE_COVER) && job_may_overrule(job, ROLE_COVER)) swap_homes(supply, targets, order);
    if (lead_with_corners(supply->colour, order, lanes, corners) < 1e-3)
        lead_with_corners(supply->colour, order, supply->held, corners);
    for (int l = 0; l < lanes; l++) supply->home[l] = order[l];
    for (int i = 0; i < supply->held; i++) supply->is_home[order[i]] = i < lanes;
    return MIXPLAN_OK;
}
