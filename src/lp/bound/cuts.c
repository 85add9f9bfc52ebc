#include "lp/bound/cuts.h"

#include "base/maths.h"
#include "problem/hull.h"

enum { MOST_FACETS = 35 /* 7 choose 4 */ };

/* Work is counted in lattice steps, each worth about this many looks at a target. */
static const double TARGETS_PER_STEP = 4;

/* With a price on each tube, the cheapest way to mix a colour costs the most that any of these planes says. */
typedef struct {
    int count;
    struct {
        int tubes[4];
        Colour slope;
        double offset;
    } facets[MOST_FACETS];
} Envelope;

/* Steps through the sets of four below `count`, starting from {0, 1, 2, 3}. */
static bool next_four(int four[4], int count) {
    int at = 3;
    while (at >= 0 && four[at] == count - 4 + at) at--;
    if (at < 0) return false;
    for (four[at++]++; at < 4; at++) four[at] = four[at - 1] + 1;
    return true;
}

static double weights_in(const BoundCuts *cuts, const int four[4], Colour point, double weights[4]) {
    Colour corners[4];
    for (int i = 0; i < 4; i++) corners[i] = cuts->tubes[four[i]];
    return hull_barycentric(corners, point, weights);
}

void cuts_start(BoundCuts *cuts, const BoundTuning *tuning, const Colour *tubes, int tube_count, const Colour *targets,
                int target_count) {
    *cuts = (BoundCuts){
        .tuning = tuning, .tubes = tubes, .targets = targets, .tube_count = tube_count, .target_count = target_count};
    if (tube_count <= 4 || tube_count > CUT_TUBES) return;
    int four[4] = {0, 1, 2, 3};
    double largest = 0, unused[4];
    do {
        double volume = weights_in(cuts, four, tubes[0], unused);
        if (volume <= largest) continue;
        largest = volume;
        cuts->spare_count = 0;
        for (int k = 0; k < tube_count; k++)
            if (k != four[0] && k != four[1] && k != four[2] && k != four[3]) cuts->spare[cuts->spare_count++] = k;
    } while (next_four(four, tube_count));
}

/* The highest plane with this slope that stays at or below every tube's price. */
static double offset_under(const BoundCuts *cuts, const double *price, Colour slope) {
    double offset = INFINITY;
    for (int k = 0; k < cuts->tube_count; k++) offset = fmin(offset, price[k] - colour_dot(slope, cuts->tubes[k]));
    return offset;
}

static Envelope envelope_under(const BoundCuts *cuts, const double *price) {
    static const Colour PROBES[4] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {0, 0, 0}};
    Envelope envelope = {0};
    int four[4] = {0, 1, 2, 3};
    do {
        double heights[4] = {0}, weights[4] = {0};
        int probe = 0;
        for (; probe < 4 && weights_in(cuts, four, PROBES[probe], weights) > 0; probe++)
            for (int i = 0; i < 4; i++) heights[probe] += weights[i] * price[four[i]];
        Colour slope = {heights[0] - heights[3], heights[1] - heights[3], heights[2] - heights[3]};
        if (probe < 4 || offset_under(cuts, price, slope) < heights[3] - 1e-9) continue;
        for (int i = 0; i < 4; i++) envelope.facets[envelope.count].tubes[i] = four[i];
        envelope.facets[envelope.count].slope = slope;
        envelope.facets[envelope.count++].offset = heights[3];
    } while (next_four(four, cuts->tube_count));
    return envelope;
}

static int highest_facet(const Envelope *envelope, Colour point, double *height) {
    int highest = 0;
    *height = -INFINITY;
    for (int f = 0; f < envelope->count; f++) {
        double here = envelope->facets[f].offset + colour_dot(envelope->facets[f].slope, point);
        if (here > *height) {
            *height = here;
            highest = f;
        }
    }
    return highest;
}

/* The spare tubes' entries, as a point in three dimensions. */
static Colour spare_part(const BoundCuts *cuts, const double *per_tube) {
    double part[3] = {0};
    for (int i = 0; i < cuts->spare_count; i++) part[i] = per_tube[cuts->spare[i]];
    return (Colour){part[0], part[1], part[2]};
}

/* The spare tubes' grams when every target takes its cheapest recipe. */
static Colour cheapest_sharing(const BoundCuts *cuts, const Envelope *envelope) {
    Colour sums[MOST_FACETS] = {{0, 0, 0}};
    double counts[MOST_FACETS] = {0}, grams[CUT_TUBES] = {0}, height;
    for (int t = 0; t < cuts->target_count; t++) {
        int f = highest_facet(envelope, cuts->targets[t], &height);
        sums[f] = colour_add(sums[f], cuts->targets[t]);
        counts[f]++;
    }
    for (int f = 0; f < envelope->count; f++) {
        double weights[4] = {0};
        if (counts[f] > 0) weights_in(cuts, envelope->facets[f].tubes, colour_scale(1 / counts[f], sums[f]), weights);
        for (int i = 0; i < 4; i++) grams[envelope->facets[f].tubes[i]] += counts[f] * weights[i];
    }
    return spare_part(cuts, grams);
}

/* Gilbert's method: finds prices at which every exact sharing costs more than `point`, unless it lies among them. */
static bool separate(BoundCuts *cuts, Colour point, double *price, double *budget) {
    for (int step = 0; *budget > 0 && step < cuts->tuning->separation_steps; step++) {
        Colour away = {1, 1, 1};
        if (cuts->extreme_count)
            away = colour_sub(hull_nearest(cuts->extremes, cuts->extreme_count, point).colour, point);
        double distance = colour_norm(away);
        if (distance < 1e-6) return false;
        for (int k = 0; k < cuts->tube_count; k++) price[k] = 1e-6 * sqrt(k + 2); /* breaks ties between facets */
        for (int i = 0; i < cuts->spare_count; i++) price[cuts->spare[i]] += colour_axis(away, i) / distance;
        Envelope envelope = envelope_under(cuts, price);
        Colour extreme = cheapest_sharing(cuts, &envelope);
        *budget -= cuts->target_count / TARGETS_PER_STEP;
        bool first = cuts->extreme_count == 0;
        if (cuts->extreme_count == MOST_EXTREMES) cuts->extreme_count = 0;
        cuts->extremes[cuts->extreme_count++] = extreme;
        if (!first && colour_dot(colour_sub(extreme, point), away) > cuts->tuning->separation * square(distance))
            return true;
    }
    return false;
}

/* The cut for the prices scale * price + tilt . tube. It is true whatever those are: no slope is longer than 1, every
 * plane stays under the prices, and no price is negative. */
static BoundCut certify(const BoundCuts *cuts, const double *price, Envelope envelope, double scale, Colour tilt) {
    BoundCut cut = {{0}, 0};
    for (int k = 0; k < cuts->tube_count; k++) cut.price[k] = scale * price[k] + colour_dot(tilt, cuts->tubes[k]);
    double lowest = offset_under(cuts, cut.price, (Colour){0, 0, 0}), height;
    for (int k = 0; k < cuts->tube_count; k++) cut.price[k] -= lowest;
    for (int f = 0; f < envelope.count; f++) {
        Colour slope = colour_add_scaled(tilt, scale, envelope.facets[f].slope);
        envelope.facets[f].slope = colour_norm(slope) > 1 ? colour_unit(slope) : slope;
        envelope.facets[f].offset = offset_under(cuts, cut.price, envelope.facets[f].slope);
    }
    for (int t = 0; t < cuts->target_count; t++) {
        highest_facet(&envelope, cuts->targets[t], &height);
        cut.worth += height;
    }
    return cut;
}

static double value_of(const BoundCuts *cuts, const BoundCut *cut, const double *grams) {
    double value = cut->worth;
    for (int k = 0; k < cuts->tube_count; k++) value -= cut->price[k] * grams[k];
    return value;
}

/* Scales and tilts the prices to get the most out of them for these grams, by a compass search. */
static BoundCut sharpen(const BoundCuts *cuts, const double *price, const double *grams, double enough,
                        double *budget) {
    Envelope envelope = envelope_under(cuts, price);
    Colour middle = {0, 0, 0};
    double radius = 1e-3;
    for (int f = 0; f < envelope.count; f++)
        middle = colour_add_scaled(middle, 1.0 / envelope.count, envelope.facets[f].slope);
    for (int f = 0; f < envelope.count; f++) radius = fmax(radius, colour_distance(middle, envelope.facets[f].slope));
    BoundCut best = {{0}, 0};
    double at[4] = {1, 0, 0, 0}, stride = 0.5; /* the scale, then the tilt, in units that just fit the slopes */
    for (int step = 0, failures = 0; step < cuts->tuning->sharpening_steps && value_of(cuts, &best, grams) < enough;
         step++) {
        double trial[4] = {at[0], at[1], at[2], at[3]};
        if (step) trial[step / 2 % 4] += step % 2 ? stride : -stride;
        Colour tilt = colour_add_scaled((Colour){trial[1], trial[2], trial[3]}, -trial[0] / radius, middle);
        BoundCut cut = certify(cuts, price, envelope, trial[0] / radius, tilt);
        *budget -= cuts->target_count / TARGETS_PER_STEP;
        if (value_of(cuts, &cut, grams) > value_of(cuts, &best, grams)) {
            best = cut;
            failures = 0;
            for (int i = 0; i < 4; i++) at[i] = trial[i];
        } else if (++failures % 8 == 0) {
            stride /= 2;
        }
        if (*budget <= 0) break;
    }
    return best;
}

double cuts_least_error(BoundCuts *cuts, const double *grams, const double *delivered, double enough, double *budget) {
    double least = 0, price[CUT_TUBES] = {0};
    for (int i = 0; i < cuts->cut_count; i++) least = fmax(least, value_of(cuts, &cuts->cuts[i], grams));
    if (least >= enough || !cuts->spare_count || !separate(cuts, spare_part(cuts, delivered), price, budget))
        return least;
    BoundCut cut = sharpen(cuts, price, grams, enough, budget);
    if (cuts->cut_count < MOST_CUTS) cuts->cuts[cuts->cut_count++] = cut;
    return fmax(least, value_of(cuts, &cut, grams));
}
