/* Works out the amounts that a recipe needs, and forecasts how closely draws of so many moves can meet them. */
#ifndef MIXPLAN_SCHEDULE_LANES_METER_GAUGE_H
#define MIXPLAN_SCHEDULE_LANES_METER_GAUGE_H

#include "schedule/common/draws.h"
#include "schedule/lanes/meter/matching.h"
#include "schedule/lanes/state/frame.h"

/* One way to mix a target, with the corners' draws still to be found. */
typedef struct {
    Stock stock;           /* after any adds */
    int corner[CORNERS];   /* the lanes to search; as many as the span has corners */
    Draw draw[MOST_LANES]; /* settled for the other lanes; for a corner, nothing or everything */
    Colour aim;
    double low, high; /* the grams to mix, from 1 up */
    double penalty;   /* of this choice to later targets, in units of error */
} LaneRecipe;

typedef struct {
    const LaneRecipe *recipe;
    const LanesTuning *tuning;
    int corners;
    Colour aim;         /* the recipe's; or if that is out of reach, the nearest colour within reach */
    double miss;        /* the distance between the two */
    LanePortion given;  /* the hub's paint and the settled draws */
    Lane lane[CORNERS]; /* the corners' lanes, cut short where a small draw would leave the wall no room for the next */
    double volume;
    double weight[CORNERS], height[CORNERS];
    double arm[CORNERS];                     /* from the aim to each corner */
    double low, width;                       /* the range of grams to mix */
    double amount[CORNERS];                  /* in the middle of that range */
    double wobble[CORNERS];                  /* how far taint moves each amount either way */
    double taint_spread;                     /* how far the hub paint lost to the lanes varies either way, in grams */
    double spacing[CORNERS][MOST_MOVES + 1]; /* grams between neighbouring draws; INFINITY where there are none */
} Gauge;

/* A number of moves for each corner, and what to expect of it. */
typedef struct {
    const Gauge *gauge;
    int moves[CORNERS], total_moves;
    int order[CORNERS];   /* of the corners, for matching */
    double width;         /* the part of the gauge's that there is time to search */
    double natural_width; /* what there would be time for */
    double wobble;        /* the share of the gauge's that is searched */
    double error;
} MeterAttempt;

/* What one attempt may take. */
typedef struct {
    double pairs;  /* on either side of the match */
    double enough; /* an error not worth improving on */
} AttemptLimits;

/* What a draw brings to a mixture aimed at `aim`. */
LanePortion gauge_portion(const Stock *stock, int lane, const Draw *draw, Colour aim);

/* Returns false if the corners are flat, or hold too little paint. */
bool gauge_set(Gauge *gauge, const LaneRecipe *recipe, const Span *span, const LanesTuning *tuning, double most_visits);

/* Its error is INFINITY if some corner has no such draws. */
MeterAttempt gauge_forecast(const Gauge *gauge, const int moves[CORNERS], const AttemptLimits *limits);

/* How far either way from a corner's amount its draws should be listed, in grams. */
double gauge_reach(const MeterAttempt *attempt, int corner);

#endif
