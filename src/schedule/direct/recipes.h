/* Picks the tubes that get a lane, and gives each target a recipe of as few of them as its colour allows. */
#ifndef MIXPLAN_SCHEDULE_DIRECT_RECIPES_H
#define MIXPLAN_SCHEDULE_DIRECT_RECIPES_H

#include "base/arena.h"
#include "schedule/common/tubes.h"
#include "schedule/direct/tuning.h"

/* Tubes are numbered here by their place among those in use. */
typedef struct {
    const Instance *instance;
    const DirectTuning *tuning;
    int tubes;
    int tube[TUBES_IN_USE]; /* the instance's number for each */
    Colour colour[TUBES_IN_USE];
    double *shares;          /* a row of `tubes` for each target */
    int grams[TUBES_IN_USE]; /* to buy, which is at least the sum of the shares */
} DirectRecipes;

static inline double *direct_shares(const DirectRecipes *recipes, int target) {
    return recipes->shares + (size_t)target * (size_t)recipes->tubes;
}

/* Starts with the instance and the tuning, and sets all else but the grams. It keeps at most `most_tubes`. Within
 * that, it keeps all that `purchases` buys, if that is not NULL. Returns false if memory runs out. */
bool direct_find_recipes(DirectRecipes *recipes, int most_tubes, const int *purchases, Arena *arena);

/* Leaves out the shares that are too small to matter, and scales the rest to one gram. */
void direct_clean_shares(const DirectRecipes *recipes, int target);

/* The draws that a target takes. A tube's own colour takes none. */
int direct_draws(const DirectRecipes *recipes, int target);

/* The mean number of draws, over a sample of the targets and with any tubes. */
double direct_usual_draws(const Instance *instance, const DirectTuning *tuning);

/* A rough forecast of a target's error, with so many lanes, and so many draws and moves a target. */
double direct_expected_error(const Instance *instance, const DirectTuning *tuning, int lanes, double draws,
                             double moves);

#endif
