/* Lists whole-gram batches that are worth a model's attention: for each target, and for each cluster of a target with
 * its nearest neighbours, the grams of each total whose colour comes nearest to the cluster's mean. */
#ifndef MIXPLAN_LP_BOOK_CANDIDATES_H
#define MIXPLAN_LP_BOOK_CANDIDATES_H

#include "base/arena.h"
#include "lp/book/tuning.h"
#include "lp/model/data.h"
#include "problem/instance.h"

/* Adds `CANDIDATES`, `candidate` and `reach`. No batch is listed twice, or exceeds `capacity` grams. Returns false if
 * the arena has failed. */
bool candidates_describe(const Instance *instance, int capacity, const BookTuning *tuning, LpData *data, Arena *arena);

#endif
