#include "solve/likeness.h"

#include "base/maths.h"
#include "problem/hull.h"

enum { LEAST_TARGETS = 400, MOST_TUBES_WITHOUT_GUESTS = 8 };

/* Rounding to five decimals may put a target this far outside the hull, and no farther. */
static const double ROUNDING = 2e-5;

/* A target is on the surface if it leaves the hull when it moves this much farther from the centre. */
static const double SURFACE_DEPTH = 3e-4;

static bool has_contest_sizes(const Instance *instance) {
    return instance->side == CONTEST_SIDE && instance->tube_count >= CONTEST_LEAST_TUBES &&
           instance->tube_count <= CONTEST_MOST_TUBES && instance->target_count >= LEAST_TARGETS;
}

static Colour mean_of(const Colour *colours, int count) {
    Colour mean = {0, 0, 0};
    for (int i = 0; i < count; i++) mean = colour_mix(i, mean, 1, colours[i]);
    return mean;
}

/* Half the sum of the squared distances from each target to the one before. */
static double stride_of(const Instance *instance) {
    double stride = 0;
    for (int t = 1; t < instance->target_count; t++)
        stride += square(colour_distance(instance->targets[t], instance->targets[t - 1])) / 2;
    return stride;
}

static double spread_about(const Instance *instance, Colour centre) {
    double spread = 0;
    for (int t = 0; t < instance->target_count; t++) spread += square(colour_distance(instance->targets[t], centre));
    return spread;
}

/* Random mixtures of K tubes have the tubes' mean, and their variance over K + 1. Two of them are twice that apart. */
static bool is_spread_at_random(const Instance *instance, Colour centre, double tolerance) {
    double expected = 0, spread = spread_about(instance, centre), stride = stride_of(instance);
    for (int k = 0; k < instance->tube_count; k++) expected += square(colour_distance(instance->tubes[k], centre));
    expected *= (double)instance->target_count / instance->tube_count / (instance->tube_count + 1);
    return fabs(spread - expected) < tolerance * expected && fabs(stride - expected) < tolerance * expected;
}

/* With few tubes, random mixtures do reach the surface, and every tube has a lane of its own to serve them from. */
static bool keeps_off_the_surface(const Instance *instance, Colour centre, const AutoTuning *tuning) {
    bool few_tubes = instance->tube_count <= MOST_TUBES_WITHOUT_GUESTS;
    double allowed = few_tubes ? tuning->surface_share * instance->target_count : 0;
    for (int t = 0; t < instance->target_count; t++) {
        Colour target = instance->targets[t];
        Colour beyond = colour_add_scaled(target, SURFACE_DEPTH, colour_sub(target, centre));
        if (hull_nearest(instance->tubes, instance->tube_count, beyond).distance < 1e-9) continue;
        if (--allowed < 0 || hull_nearest(instance->tubes, instance->tube_count, target).distance > ROUNDING)
            return false;
    }
    return true;
}

bool is_like_the_contest(const Instance *instance, const AutoTuning *tuning) {
    Colour centre = mean_of(instance->tubes, instance->tube_count);
    return has_contest_sizes(instance) && is_spread_at_random(instance, centre, tuning->spread_tolerance) &&
           keeps_off_the_surface(instance, centre, tuning);
}

bool is_hard_for_lanes(const Instance *instance, const AutoTuning *tuning) {
    Colour mean = mean_of(instance->targets, instance->target_count);
    return instance->tube_count > MOST_TUBES_WITHOUT_GUESTS &&
           stride_of(instance) < tuning->picture_stride * spread_about(instance, mean);
}
