#include "schedule/common/tubes.h"

#include "base/maths.h"
#include "problem/hull.h"

enum { NEAR_SAMPLE = 64, WANTED_SAMPLE = 1000 };

static const double WITHIN_REACH = 1e-9;

typedef struct {
    const Instance *instance;
    int count, *number;
    Colour *colour;
} TubeChoice;

/* Returns false if `tube` is -1, there is no room, or its colour is in use already. */
static bool take(TubeChoice *choice, int tube) {
    if (tube < 0 || choice->count == TUBES_IN_USE) return false;
    Colour colour = choice->instance->tubes[tube];
    for (int k = 0; k < choice->count; k++)
        if (colour_distance(choice->colour[k], colour) <= WITHIN_REACH) return false;
    choice->number[choice->count] = tube;
    choice->colour[choice->count++] = colour;
    return true;
}

/* The tube with the highest merit; -1 if none has any. */
static int best_tube(const Instance *instance, const double *merit) {
    int best = 0;
    for (int k = 1; k < instance->tube_count; k++)
        if (merit[k] > merit[best]) best = k;
    return merit[best] > WITHIN_REACH ? best : -1;
}

static int farthest_outside(const Instance *instance, const Colour *hull, int count) {
    double distance[MIXPLAN_MAX_TUBES] = {0};
    for (int k = 0; k < instance->tube_count; k++) distance[k] = hull_nearest(hull, count, instance->tubes[k]).distance;
    return best_tube(instance, distance);
}

/* The tube that would bring the targets nearest to the hull of those taken, to first order. */
static int most_wanted(const TubeChoice *choice) {
    const Instance *instance = choice->instance;
    double gain[MIXPLAN_MAX_TUBES] = {0};
    for (int t = 0; t < instance->target_count; t += 1 + instance->target_count / (WANTED_SAMPLE + 1)) {
        HullPoint nearest = hull_nearest(choice->colour, choice->count, instance->targets[t]);
        if (nearest.distance <= WITHIN_REACH) continue;
        Colour outward = colour_unit(colour_sub(instance->targets[t], nearest.colour));
        for (int k = 0; k < instance->tube_count; k++)
            gain[k] += clamp(colour_dot(colour_sub(instance->tubes[k], nearest.colour), outward), 0, nearest.distance);
    }
    return best_tube(instance, gain);
}

int tubes_choose(const Instance *instance, int near, int number[TUBES_IN_USE], Colour colour[TUBES_IN_USE]) {
    int count = instance->tube_count;
    if (count <= TUBES_IN_USE) {
        for (int k = 0; k < count; k++) colour[k] = instance->tubes[number[k] = k];
        return count;
    }
    TubeChoice choice = {instance, 0, number, colour};
    /* A wide tetrahedron comes first, so that the choice has several colours whenever the instance has. */
    take(&choice, max_int(farthest_outside(instance, instance->tubes, 1), 0));
    for (int corner = 1; corner < 4; corner++) take(&choice, farthest_outside(instance, colour, choice.count));
    while (take(&choice, most_wanted(&choice))) continue;
    int stride = 1 + instance->target_count / NEAR_SAMPLE;
    for (int t = 0; t < instance->target_count && near > 0; t += stride)
        near -= take(&choice, hull_nearest_corner(instance->tubes, count, instance->targets[t]));

    while (take(&choice, farthest_outside(instance, colour, choice.count))) continue;
    for (int k = 0; k < count; k++) take(&choice, k);
    return choice.count;
}

Colour tubes_goal(const Colour *tubes, int count, Colour target) {
    HullPoint nearest = hull_nearest(tubes, count, target);
    return nearest.distance > WITHIN_REACH ? nearest.colour : target;
}
