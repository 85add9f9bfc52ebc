/* The search for one target on a group of palettes. `search_run` shows its stages: price the menu, list the parts, join
 * them, and make candidates of the best matches. */
#ifndef MIXPLAN_SCHEDULE_FOREST_BEAM_SEARCH_H
#define MIXPLAN_SCHEDULE_FOREST_BEAM_SEARCH_H

#include "schedule/forest/join/join.h"
#include "schedule/forest/recipe/impact.h"
#include "schedule/forest/recipe/placing.h"

/* A recipe that some palettes of the survey can play. */
typedef struct {
    ForestRecipe recipe;
    Impact impact;
    const Forest *palette; /* one that has its wells */
    PlacedRecipe placed;
    double placing_work;
    enum { UNPLACED, PLACED, UNPLACEABLE } state; /* placing takes long, so it waits until a candidate is wanted */
    Holders holders;                              /* none if the match came to nothing */
} Candidate;

typedef struct {
    Survey survey;
    Menu menu;
    Parts parts;
    Join join;
    Candidate *candidates;
    PatchStore *stores; /* one for each worker */
    int candidate_count;
    double level_offset; /* at the usual breadth, a list needs this level plus twice the logarithm of its length */
    double work;
} TargetSearch;

/* A failure shows in the arena. */
void search_init(TargetSearch *search, const ForestTuning *tuning, Arena *arena, Pool *pool, const Control *control,
                 JoinLimits most);

/* Takes as many of the palettes as one survey holds, and returns their number. They come best first, with the amounts
 * by which they trail the best of the beam. */
int search_open(TargetSearch *search, const Forecast *forecast, const Forest *const *palettes, const double *handicaps,
                int count);

/* `parts` sets the size of the search, and may exceed the capacity. With more `hardness` it looks farther from the
 * target. */
void search_run(TargetSearch *search, double parts, int matches, int hardness, Random *random);

enum { CANDIDATES_PER_TASK = 16 };

static inline int search_candidate_tasks(const TargetSearch *search) {
    return (search->candidate_count + CANDIDATES_PER_TASK - 1) / CANDIDATES_PER_TASK;
}

/* Completes the pieces of the candidates that the entries name in their first item, or marks them as unplaceable. */
void search_place(TargetSearch *search, const Ranked *entries, int count);

#endif
