/* What each target received, and from which tubes. */
#ifndef MIXPLAN_VIEW_DELIVERIES_H
#define MIXPLAN_VIEW_DELIVERIES_H

#include "problem/judge.h"
#include "view/running_score.h"

typedef struct {
    int target;
    int operation; /* the one that delivered it, counted from 1 */
    Colour colour;
    double error;
    RunningScore running;  /* afterwards */
    const double *weights; /* each tube's share; they sum to 1, and last until the visit returns */
} Delivery;

typedef void (*DeliveryVisitor)(void *context, const Delivery *delivery);

/* Has the judge replay the plan, and visits each delivery before any fault. */
Status deliveries_visit(const Instance *instance, const Plan *plan, DeliveryVisitor visit, void *context,
                        Verdict *verdict, Error *error);

/* Writes a header and one row for each delivery. */
Status deliveries_write_csv(const Instance *instance, const Plan *plan, FILE *stream, Error *error);

#endif
