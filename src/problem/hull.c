#include "problem/hull.h"

#include <assert.h>

/* Six times a volume, or a squared sine, below which a shape counts as flat. */
static const double FLAT = 1e-13;

enum { MOST_STEPS = 200 };

double hull_barycentric(const Colour corners[4], Colour point, double weights[4]) {
    Colour a = colour_sub(corners[0], corners[3]), b = colour_sub(corners[1], corners[3]);
    Colour c = colour_sub(corners[2], corners[3]), p = colour_sub(point, corners[3]);
    Colour bc = colour_cross(b, c);
    double volume = colour_dot(a, bc);
    if (fabs(volume) < FLAT) return 0;
    weights[0] = colour_dot(p, bc) / volume;
    weights[1] = colour_dot(p, colour_cross(c, a)) / volume;
    weights[2] = colour_dot(p, colour_cross(a, b)) / volume;
    weights[3] = 1 - weights[0] - weights[1] - weights[2];
    return fabs(volume);
}

int hull_nearest_corner(const Colour *colours, int count, Colour point) {
    int nearest = 0;
    double least = INFINITY;
    for (int i = 0; i < count; i++) {
        Colour miss = colour_sub(colours[i], point);
        if (colour_dot(miss, miss) < least) {
            least = colour_dot(miss, miss);
            nearest = i;
        }
    }
    return nearest;
}

/* Weights of the nearest point on the line, plane or space through two, three or four corners. */
static bool affine_weights(const Colour corners[4], int count, Colour point, double weights[4]) {
    if (count == 4) return hull_barycentric(corners, point, weights) > 0;
    Colour a = colour_sub(corners[1], corners[0]), p = colour_sub(point, corners[0]);
    if (count == 2) {
        if (colour_dot(a, a) == 0) return false;
        weights[1] = colour_dot(p, a) / colour_dot(a, a);
        weights[0] = 1 - weights[1];
        return true;
    }
    Colour b = colour_sub(corners[2], corners[0]), normal = colour_cross(a, b);
    double area = colour_dot(normal, normal);
    if (area <= FLAT * FLAT * colour_dot(a, a) * colour_dot(b, b)) return false;
    weights[1] = colour_dot(colour_cross(p, b), normal) / area;
    weights[2] = colour_dot(colour_cross(a, p), normal) / area;
    weights[0] = 1 - weights[1] - weights[2];
    return true;
}

/* Moves from the weights in `mix` toward `goal` until a weight reaches zero, and drops the corners that did. Returns
 * whether it got all the way. */
static bool move_toward(HullPoint *mix, const double goal[4]) {
    double step = 1;
    int blocking = -1, kept = 0;
    for (int i = 0; i < mix->count; i++)
        if (goal[i] < 0 && mix->weight[i] < step * (mix->weight[i] - goal[i])) {
            step = mix->weight[i] / (mix->weight[i] - goal[i]);
            blocking = i;
        }
    for (int i = 0; i < mix->count; i++) {
        double weight = mix->weight[i] + step * (goal[i] - mix->weight[i]);
        if (i == blocking || weight <= 0) continue;
        mix->index[kept] = mix->index[i];
        mix->weight[kept++] = weight;
    }
    mix->count = kept;
    return blocking < 0;
}

/* The nearest point of the simplex that `mix` spans with one more corner. */
static HullPoint with_corner(HullPoint mix, int corner, const Colour *colours, Colour point) {
    assert(mix.count < 4); /* a tetrahedron has no room for another corner */
    mix.index[mix.count] = corner;
    mix.weight[mix.count++] = 0;
    for (bool arrived = false; !arrived && mix.count > 1;) {
        Colour corners[4];
        double goal[4];
        for (int i = 0; i < mix.count; i++) corners[i] = colours[mix.index[i]];
        if (!affine_weights(corners, mix.count, point, goal)) return (HullPoint){.distance = INFINITY};
        arrived = move_toward(&mix, goal);
    }
    mix.colour = (Colour){0, 0, 0};
    for (int i = 0; i < mix.count; i++)
        mix.colour = colour_add_scaled(mix.colour, mix.weight[i], colours[mix.index[i]]);
    mix.distance = colour_distance(mix.colour, point);
    return mix;
}

/* Wolfe's method: add the corner that lies farthest toward the point, until none brings the mixture closer. */
HullPoint hull_nearest(const Colour *colours, int count, Colour point) {
    int first = hull_nearest_corner(colours, count, point);
    HullPoint mix = {1, {first}, {1}, colours[first], colour_distance(colours[first], point)};
    for (int step = 0; step < MOST_STEPS && mix.count < 4 && mix.distance > 1e-15; step++) {
        Colour toward = colour_sub(point, mix.colour);
        int farthest = -1;
        double most = 1e-14 * mix.distance;
        for (int i = 0; i < count; i++) {
            double reach = colour_dot(colour_sub(colours[i], mix.colour), toward);
            if (reach > most) {
                most = reach;
                farthest = i;
            }
        }
        if (farthest < 0) break;
        HullPoint closer = with_corner(mix, farthest, colours, point);
        if (closer.distance >= mix.distance) break;
        mix = closer;
    }
    return mix;
}
