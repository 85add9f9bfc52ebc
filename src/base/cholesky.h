/* Small symmetric positive definite systems. Matrices are stored row by row, and only their lower halves are used. */
#ifndef MIXPLAN_BASE_CHOLESKY_H
#define MIXPLAN_BASE_CHOLESKY_H

#include <math.h>

/* Replaces A by L, where A + ridge * I = L * L'. No pivot falls below the ridge, even after rounding. */
static inline void cholesky_factor(double *matrix, int size, double ridge) {
    for (int i = 0; i < size; i++)
        for (int j = 0; j <= i; j++) {
            double rest = matrix[i * size + j];
            for (int k = 0; k < j; k++) rest -= matrix[i * size + k] * matrix[j * size + k];
            matrix[i * size + j] = j < i ? rest / matrix[j * size + j] : sqrt(ridge + (rest > 0 ? rest : 0));
        }
}

/* Replaces b by the x with L * x = b. */
static inline void cholesky_forward(const double *factor, int size, double *vector) {
    for (int i = 0; i < size; i++) {
        for (int k = 0; k < i; k++) vector[i] -= factor[i * size + k] * vector[k];
        vector[i] /= factor[i * size + i];
    }
}

/* Replaces b by the x with L * L' * x = b. */
static inline void cholesky_solve(const double *factor, int size, double *vector) {
    cholesky_forward(factor, size, vector);
    for (int i = size - 1; i >= 0; i--) {
        for (int k = i + 1; k < size; k++) vector[i] -= factor[k * size + i] * vector[k];
        vector[i] /= factor[i * size + i];
    }
}

#endif
