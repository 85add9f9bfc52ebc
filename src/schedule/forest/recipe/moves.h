/* A recipe spelled out as pours, cuts and merges on numbered wells. It still has no geometry: a cut names only a size.
 */
#ifndef MIXPLAN_SCHEDULE_FOREST_RECIPE_MOVES_H
#define MIXPLAN_SCHEDULE_FOREST_RECIPE_MOVES_H

#include "schedule/forest/recipe/recipe.h"

typedef enum {
    MOVE_POUR, /* a gram of `tube` goes into `well` */
    MOVE_CUT,  /* `well` keeps so many `cells`, and its rest becomes `other` */
    MOVE_MERGE /* `well` takes in `other` */
} MoveKind;

typedef struct {
    uint8_t kind, well, other, tube, payer;
    int16_t cells;
} Move;

enum {
    MOST_SOURCES = SIDES * MOST_LINKS + 1, /* with a pivot */
    MOST_MOVED_WELLS = MOST_SOURCES + MOST_CUTS,
    MOST_MERGES = MOST_SOURCES + 1, /* with two verniers */
    MOST_MOVES = MOST_ADDS + MOST_CUTS + MOST_MERGES
};

typedef struct {
    const SurveyedWell *source[MOST_SOURCES]; /* the first wells; each cut makes one more */
    Move move[MOST_MOVES];
    int sources, wells, count;
    int mixture; /* the well that delivers */
} Moves;

void moves_of(const ForestRecipe *recipe, const Survey *survey, Moves *moves);

#endif
