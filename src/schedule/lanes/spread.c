#include "schedule/lanes/spread.h"

#include "schedule/lanes/rough.h"

/* A symmetric matrix, by rows. */
typedef struct {
    Colour row[3];
} Matrix;

static void add_outer_product(Matrix *matrix, double weight, Colour vector) {
    for (int axis = 0; axis < 3; axis++)
        matrix->row[axis] = colour_add_scaled(matrix->row[axis], weight * colour_axis(vector, axis), vector);
}

static Colour solve(const Matrix *matrix, Colour right) {
    const Colour *row = matrix->row;
    Colour first = colour_cross(row[1], row[2]);
    Colour scaled = {colour_dot(first, right), colour_dot(colour_cross(row[2], row[0]), right),
                     colour_dot(colour_cross(row[0], row[1]), right)};
    return colour_scale(1 / colour_dot(row[0], first), scaled);
}

double spread_shortfall(const Span *span, const Paints *paints, const Colour *aims, int aim_count, double margin) {
    double grams = 1e-12, shortfall = 0;
    Colour mean = {0, 0, 0};
    for (int i = 0; i < paints->count; i++) grams += paints->grams[i];
    for (int i = 0; i < paints->count; i++)
        mean = colour_add_scaled(mean, paints->grams[i] / grams, paints->colours[i]);
    Matrix covariance = {{{0}}};
    for (int axis = 0; axis < 3; axis++)
        add_outer_product(&covariance, axis + 1 < span->corners ? 1e-10 : 1, span->axis[axis]);
    for (int i = 0; i < paints->count; i++)
        add_outer_product(&covariance, paints->grams[i] / grams, colour_sub(paints->colours[i], mean));
    for (int i = 0; i < paints->count; i++) {
        Colour slope = solve(&covariance, colour_sub(paints->colours[i], mean));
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
