/* Picks the scheduler for an instance. */
#ifndef MIXPLAN_SOLVE_AUTO_H
#define MIXPLAN_SOLVE_AUTO_H

#include "solve/strategies.h"

/* The best scheduler that fits the instance and solves models for all these roles, or NULL if none does. With no
 * roles there always is one. */
const Strategy *auto_pick(const Instance *instance, unsigned roles);

#endif
