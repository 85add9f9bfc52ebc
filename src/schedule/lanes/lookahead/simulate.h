/* Plays a script for the next few targets with real-valued amounts, and says what it would cost.
 *
 * Costs are in prices: the error that one move is worth. Moves go wherever they buy the most, so a target that is e
 * times harder to meter costs about one price more. */
#ifndef MIXPLAN_SCHEDULE_LANES_LOOKAHEAD_SIMULATE_H
#define MIXPLAN_SCHEDULE_LANES_LOOKAHEAD_SIMULATE_H

#include "schedule/lanes/state/setting.h"

enum { MOST_STEPS = 32, QUEUE = 24, NEVER = 127, LEVELS = 24, MOST_OPENING_ADDS = 128 };

/* A lane gets its next gram when it runs short, or at step `due` if that comes first. */
typedef struct {
    uint8_t tube;
    int8_t due;
} Refill;

typedef struct {
    uint8_t corner[CORNERS]; /* the lanes to mix from; one is exchanged if the target lies outside them */
    uint8_t level;           /* of the ceiling on surplus; a higher one allows less */
} ScriptStep;

typedef struct {
    ScriptStep step[MOST_STEPS];
    uint8_t pour[TUBES_IN_USE]; /* the lane that gets each tube's last grams, when the ending starts */
    Refill queue[MOST_LANES][QUEUE];
} LaneScript;

typedef struct {
    Colour colour;
    double grams;
    double credit; /* prices that the steering credits for each gram of it, once bought */
    int refills;   /* taken from its queue so far */
} SimulatedLane;

/* The state before one step. */
typedef struct {
    double cost, misses; /* of the steps so far; and the part of that due to targets out of reach */
    double hub_grams;
    Colour hub_colour;
    uint8_t bought[TUBES_IN_USE];
    SimulatedLane lane[MOST_LANES];
} SimulatedState;

typedef struct {
    const LaneSetting *setting;
    int steps;
    int ending;    /* the ending's targets, if it comes right after the last step; else 0 */
    int tail_step; /* from here on, a home tube goes into its own lane only; 0 without guests */
    int quota[TUBES_IN_USE];
    Colour aim[MOST_STEPS + MOST_ENDING];
    double ceiling[MOST_STEPS];                       /* on surplus, whatever the script allows */
    double weight[MOST_STEPS], miss_cost[MOST_STEPS]; /* in prices; and in prices per unit of error */
    double range;                                     /* the widest range of surplus that metering has use for */
    double least_volume;                              /* of a tetrahedron that is still worth having, times six */
    double steering;                                  /* prices per squared gram off course */
    double on_course[TUBES_IN_USE]; /* grams that the course would have bought and used by the last step */
    double first_carry;             /* the share of its range that the first step leaves as surplus */
    double credit[TUBES_IN_USE];    /* prices that the steering credits for buying a gram of each tube */
    SimulatedState start;
} Simulation;

/* What a script does for the first target. */
typedef struct {
    int add_count;
    struct {
        uint8_t lane, tube;
    } add[MOST_OPENING_ADDS];
    uint8_t corner[CORNERS];
    double low, high; /* the range of grams to mix */
} ScriptOpening;

/* Plays one step from `before` into `after`. Describes it in `opening`, unless that is NULL. */
void simulate_step(const Simulation *simulation, const LaneScript *script, int step, const SimulatedState *before,
                   SimulatedState *after, ScriptOpening *opening);

/* The whole cost of a script that led to the state after the last step. */
double simulate_total(const Simulation *simulation, const LaneScript *script, const SimulatedState *last);

#endif
