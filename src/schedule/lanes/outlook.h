/* Plays a script for the next few targets with real-valued amounts, and says what it would cost.
 *
 * Costs are in prices: the error that one move is worth. Moves go wherever they buy the most, so a target that is e
 * times harder to meter costs about one price more. */
#ifndef MIXPLAN_SCHEDULE_LANES_OUTLOOK_H
#define MIXPLAN_SCHEDULE_LANES_OUTLOOK_H

#include "schedule/lanes/supply.h"

enum { MAX_STEPS = 32, QUEUE = 24, NEVER = 127, LEVELS = 24, MAX_ADDS = 128 };

/* The error of a gram too many or too few of one lane. Its true value is lower in flat tetrahedra, which are risky. */
#define ERROR_PER_GRAM 0.3

/* A lane gets its next gram when it runs short, or at step `due` if that comes first. */
typedef struct {
    uint8_t tube;
    int8_t due;
} Refill;

typedef struct {
    uint8_t corner[CORNERS]; /* the lanes to mix from; one is exchanged if the target lies outside them */
    uint8_t level;           /* of the ceiling on surplus; see outlook_ceiling */
} Step;

typedef struct {
    Step step[MAX_STEPS];
    uint8_t pour[MAX_HELD]; /* the lane that gets each tube's last grams, when the ending starts */
    Refill queue[MAX_LANES][QUEUE];
} Script;

typedef struct {
    Colour colour;
    double grams;
    double worth; /* prices that the steering credits for each gram of it, once bought */
    int refills;  /* taken from its queue so far */

} LaneState;

/* The state before one step. */
typedef struct {
    double cost, misses; /* of the steps so far; and the part of that due to targets out of reach */
    double hub_grams;
    Colour hub_colour;
    uint8_t bought[MAX_HELD];
    LaneState lane[MAX_LANES];
} Scene;

typedef struct {
    const Supply *supply;
    int steps;
    int ending;    /* the ending's targets, if it comes right after the last step; else 0 */
    int tail_step; /* from here on, a home tube goes into its own lane only; 0 without guests */
    int quota[MAX_HELD];
    Colour aim[MAX_STEPS + MAX_ENDING];
    double ceiling[MAX_STEPS];                      /* on surplus, whatever the script allows */
    double weight[MAX_STEPS], miss_cost[MAX_STEPS]; /* in prices; and in prices per unit of error */
    double window;                                  /* the widest range of surplus that metering has use for */
    double least_volume;                            /* of a tetrahedron that is still worth having, times six */
    double steering;                                /* prices per squared gram off plan */
    double due[MAX_HELD];   /* grams that the plan would have bought and used by the last step */
    double first_carry;     /* the share of its window that the first step leaves as surplus */
    double worth[MAX_HELD]; /* prices that the steering credits for buying a gram of each tube */
    Scene start;
} Outlook;

/* What a script does for the first target. */
typedef struct {
    int add_count;
    struct {
        uint8_t lane, tube;
    } add[MAX_ADDS];
    uint8_t corner[CORNERS];
    double low, high; /* the range of grams to mix */
    double miss;      /* the distance by which the target is out of reach */
} Opening;

/* The most surplus that a level allows, in grams. */
double outlook_ceiling(int level);

/* Plays one step from `before` into `after`. Describes it in `opening`, unless that is NULL. */
void outlook_step(const Outlook *outlook, const Script *script, int step, const Scene *before, Scene *after,
                  Opening *opening);

/* The whole cost of a script that led to the scene after the last step. */
double outlook_total(const Outlook *outlook, const Script *script, const Scene *last);

#endif
