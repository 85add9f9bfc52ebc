/* Gathers similar colours into groups, so that a model's size need not grow with their number. */
#ifndef MIXPLAN_PROBLEM_GROUPS_H
#define MIXPLAN_PROBLEM_GROUPS_H

#include "base/arena.h"
#include "problem/colour.h"

typedef struct {
    int count;
    Colour *colours; /* each group's mean */
    double *grams;
    int *group_of; /* for each colour that went in */
} Groups;

/* Halves the colours along their widest axis until there are `most` groups, or one for each colour. With `grams` NULL,
 * each colour counts as one gram. Returns false if the arena has failed. */
bool groups_make(const Colour *colours, const double *grams, int count, int most, Arena *arena, Groups *groups);

#endif
