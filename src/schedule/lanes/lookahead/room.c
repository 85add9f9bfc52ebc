#include "schedule/lanes/lookahead/room.h"

#include "base/rough.h"
#include "problem/hull.h"
#include "problem/symmetric.h"

static const double LEAST_VARIANCE = 1e-10, MOST_DEPTH = 0.5, LEAST_DEPTH = 1e-3;

double room_shortfall(const Span *span, const Paints *paints, const Colour *aims, int aim_count, double margin) {
    double grams = 1e-12, shortfall = 0;
    Colour mean = {0, 0, 0};
    for (int i = 0; i < paints->count; i++) grams += paints->grams[i];
    for (int i = 0; i < paints->count; i++)
        mean = colour_add_scaled(mean, paints->grams[i] / grams, paints->colours[i]);
    Symmetric covariance = {0};
    for (int axis = 0; axis < 3; axis++)
        covariance = symmetric_add_scaled(covariance, axis + 1 < span->corners ? LEAST_VARIANCE : 1,
                                          symmetric_outer(span->axis[axis]));
    for (int i = 0; i < paints->count; i++)
        covariance = symmetric_add_scaled(covariance, paints->grams[i] / grams,
                                          symmetric_outer(colour_sub(paints->colours[i], mean)));
    Symmetric inverse = symmetric_inverse(covariance, LEAST_VARIANCE * LEAST_VARIANCE * LEAST_VARIANCE);
    for (int i = 0; i < paints->count; i++) {
        Colour slope = symmetric_times(&inverse, colour_sub(paints->colours[i], mean));
        double at_zero = 1 - colour_dot(slope, mean), below = 0, taken = 0;
        for (int t = 0; t < aim_count; t++) {
            double factor = at_zero + colour_dot(slope, aims[t]);
            below += rough_max(margin - factor, 0);
            taken += factor;
        }
        below += rough_max(taken - grams - 1e-9, 0);
        shortfall += below * paints->grams[i] / grams;
    }
    return shortfall;
}

double room_for_colour(const Colour *colours, int count, const Colour *aims, int aim_count, Colour other) {
    double depth = MOST_DEPTH;
    for (int t = 0; t < aim_count && count > 0; t++) {
        Colour away = colour_sub(aims[t], other);
        while (depth > LEAST_DEPTH &&
               hull_nearest(colours, count, colour_add_scaled(aims[t], depth, away)).distance > 1e-9)
            depth /= 2;
    }
    return depth;
}
