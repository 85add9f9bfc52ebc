/* The `cover` model: which few tubes surround the targets best. */
#ifndef MIXPLAN_LP_ROLES_COVER_H
#define MIXPLAN_LP_ROLES_COVER_H

#include "lp/glpk/solver.h"

enum { COVER_DIRECTIONS = 26 };

typedef struct {
    const Colour *tubes, *targets;
    int tube_count, target_count;
    int lanes;     /* tubes to choose; from 1 to tube_count */
    double margin; /* room wanted beyond the farthest target, in units of colour */
    const Control *control;
} CoverProblem;

/* The unit vectors along which cover is measured: toward a cube's faces, edges and corners. */
Colour cover_direction(int index);

/* Marks the chosen tubes in `held`, which has one entry a tube. Without an answer, it marks none. */
Status cover_solve(const Model *model, const CoverProblem *problem, bool *held, Error *error);

#endif
