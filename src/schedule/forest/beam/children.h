/* Chooses the children: the best pairs of a palette of the beam and a candidate recipe for it. Each is ranked by the
 * forecast without being played, and equal mixtures are taken once. */
#ifndef MIXPLAN_SCHEDULE_FOREST_BEAM_CHILDREN_H
#define MIXPLAN_SCHEDULE_FOREST_BEAM_CHILDREN_H

#include "schedule/forest/beam/search.h"

/* A palette of the beam. */
typedef struct {
    Forest *forest;
    Tally tally;
    double rank;
    double correction; /* the part of the rank that the tally does not show */
    int mark;          /* in the lineage */
} BeamMember;

/* A child is a Ranked with these items. Its value is its rank less that of the beam's best. */
enum { CHILD_PARENT, CHILD_RECIPE };

typedef struct {
    TopK best;
    PlacedRecipe *recipes;
    int recipe_count, most_recipes;
    double least_error; /* of the best child's recipe, from the aim */
    float least_value;
    TopK queue;
    Ranked *first_offers; /* one for each candidate, on their way to the queue */
    uint64_t *seen;       /* a hash set of the children's errors */
    size_t seen_mask, seen_count;
    double work;
} Children;

/* A failure shows in the arena. */
void children_init(Children *children, Arena *arena, int most_children, int most_matches);

/* Starts on a new target. */
void children_clear(Children *children, int count);

/* Tries the search's candidates on the palettes that can play them. The surveyed palettes are `members[first]` and
 * those after it. Uses up the candidates' holders. */
void children_offer(Children *children, TargetSearch *search, const BeamMember *members, int first);

#endif
