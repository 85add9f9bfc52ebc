/* What each kind of task counts as work: about its nanoseconds on one core of a recent server. Effort is paced by these
 * counts and never by the clock, so that plans repeat. They are measurements, and define the unit of effort. */
#ifndef MIXPLAN_SCHEDULE_FOREST_TUNING_WORK_H
#define MIXPLAN_SCHEDULE_FOREST_TUNING_WORK_H

#define WORK_PER_TARGET 12e6 /* the whole allowance, at effort 1 */
#define WORK_PER_SEARCH 20e3
#define WORK_PER_NODE 25.0 /* a cell of a surveyed well; this and the detours are means over new and recalled wells */
#define WORK_PER_DETOUR 14.0
#define WORK_PER_DETOUR_NODE 0.3
#define WORK_PER_CONTACT 35.0 /* a wall between two surveyed wells */
#define WORK_PER_FAMILY 95.0
#define WORK_PER_PART 9.0
#define WORK_PER_KEY 7.5
#define WORK_PER_MARK 2.0 /* a key put into a filter */
#define WORK_PER_BLEND_HIT 14.0
#define WORK_PER_BASE 38.0            /* a part whose neighbours are found */
#define WORK_PER_BLEND_COLLISION 38.0 /* a pair of blends in one bin */
#define WORK_PER_PIVOT_COLLISION 15.0 /* more for one, with a pivot */
#define WORK_PER_ENTRY 16.0           /* a part put into a grid */
#define WORK_PER_POINT 6.0            /* a part and a slot, made ready for look-ups */
#define WORK_PER_LOOK_UP 1.0
#define WORK_PER_PART_HIT 48.0
#define WORK_PER_PAIR 5.0            /* an entry read after a hit */
#define WORK_PER_SIZED_PAIR 115.0    /* a pair of blends whose sizes are tried */
#define WORK_PER_VERNIER_PAIR 700.0  /* one whose verniers are tried too */
#define WORK_PER_VERNIER_MIXTURE 7.0 /* a first mixture that is tried for those */
#define WORK_PER_VERNIER 150.0       /* found, and priced */
#define WORK_PER_MATCH 2800.0        /* found, and priced in full */
#define WORK_PER_PLACING 1200.0      /* a recipe whose pieces are looked for */
#define WORK_PER_PATCH 45.0          /* a past merge of its wells */
#define WORK_PER_VISIT 50.0          /* to a patch, in the search for a piece */
#define WORK_PER_RANK 150.0
#define WORK_PER_TIDYING 4000.0
#define WORK_PER_TALLY 22.0 /* a well of a palette */
#define WORK_PER_CHILD 5000.0
#define WORK_PER_SHARE 1.5 /* a supply and a taker in an iteration of the transport problem */
#define WORK_PER_SWAP 30.0 /* a trial in the search for purchases */

#define WORK_PER_WINDOW 6e6
#define WORK_PER_PLAN 4e6
#define WORK_PER_PLANNED_TARGET 3e4

#endif
