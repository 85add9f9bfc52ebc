/* Symmetric matrices over the three axes of a colour, such as covariances. */
#ifndef MIXPLAN_PROBLEM_SYMMETRIC_H
#define MIXPLAN_PROBLEM_SYMMETRIC_H

#include "problem/colour.h"

typedef struct {
    double cc, mm, yy, cm, cy, my;
} Symmetric;

static inline Colour symmetric_times(const Symmetric *s, Colour v) {
    return (Colour){s->cc * v.c + s->cm * v.m + s->cy * v.y, s->cm * v.c + s->mm * v.m + s->my * v.y,
                    s->cy * v.c + s->my * v.m + s->yy * v.y};
}

/* v'Sv */
static inline double symmetric_form(const Symmetric *s, Colour v) { return colour_dot(v, symmetric_times(s, v)); }

/* The trace of the product. */
static inline double symmetric_inner(const Symmetric *a, const Symmetric *b) {
    return a->cc * b->cc + a->mm * b->mm + a->yy * b->yy + 2 * (a->cm * b->cm + a->cy * b->cy + a->my * b->my);
}

/* a + weight * b */
static inline Symmetric symmetric_add_scaled(Symmetric a, double weight, Symmetric b) {
    return (Symmetric){a.cc + weight * b.cc, a.mm + weight * b.mm, a.yy + weight * b.yy,
                       a.cm + weight * b.cm, a.cy + weight * b.cy, a.my + weight * b.my};
}

static inline Symmetric symmetric_outer(Colour v) {
    return (Symmetric){v.c * v.c, v.m * v.m, v.y * v.y, v.c * v.m, v.c * v.y, v.m * v.y};
}

/* For a positive definite matrix. Rounding may take a small determinant to zero, so the caller gives its least. */
static inline Symmetric symmetric_inverse(Symmetric s, double least) {
    Symmetric cofactors = {s.mm * s.yy - s.my * s.my, s.cc * s.yy - s.cy * s.cy, s.cc * s.mm - s.cm * s.cm,
                           s.cy * s.my - s.cm * s.yy, s.cm * s.my - s.cy * s.mm, s.cm * s.cy - s.cc * s.my};
    double determinant = s.cc * cofactors.cc + s.cm * cofactors.cm + s.cy * cofactors.cy;
    return symmetric_add_scaled((Symmetric){0}, 1 / (determinant > least ? determinant : least), cofactors);
}

#endif
