/* The search for one target on a group of palettes: survey, parts, join, and the full price of the best matches. */
#ifndef MIXPLAN_SCHEDULE_FOREST_SEARCH_H
#define MIXPLAN_SCHEDULE_FOREST_SEARCH_H

#include "schedule/forest/join.h"
#include "schedule/forest/script.h"

/* A recipe that some palettes of the survey can play. */
typedef struct {
    Script script;
    Impact impact;
    const Forest *palette;                        /* one that has its wells */
    int trimmings;                                /* that its placing took */
    enum { UNPLACED, PLACED, UNPLACEABLE } state; /* placing takes long, so it waits until a finding is wanted */
    Holders holders;                              /* none if the match came to nothing */
} Finding;

typedef struct {
    Survey survey;
    Menu menu;
    Parts parts;
    Join join;
    Finding *findings;
    int finding_count;
    double level_offset; /* at the usual breadth, a list needs this level plus twice the logarithm of its length */
    double work;
} Search;

/* A failure shows in the arena. */
void search_init(Search *search, Arena *arena, Pool *pool, const Control *control, JoinLimits most);

/* Takes as many of the palettes as one survey holds, and returns their number. They come best first, with the amounts
 * by which they trail the best of the beam. */
int search_open(Search *search, const Forecast *forecast, const Forest *const *palettes, const double *handicaps,
                int count);

/* `parts` sets the size of the search, and may exceed the capacity. With more `hardness` it looks farther from the
 * target. */
void search_run(Search *search, double parts, int matches, int hardness, Random *random);

enum { FINDINGS_PER_TASK = 16 };

static inline int search_finding_tasks(const Search *search) {
    return (search->finding_count + FINDINGS_PER_TASK - 1) / FINDINGS_PER_TASK;
}

/* Completes the scripts of the findings that the picks name in their first item, or marks them as unplaceable. */
void search_place(Search *search, const Pick *picks, int count);

#endif
