/* The forest scheduler's tuned numbers. Their values are in one table, in tuning.c. */
#ifndef MIXPLAN_SCHEDULE_FOREST_TUNING_H
#define MIXPLAN_SCHEDULE_FOREST_TUNING_H

typedef struct {
    /* How a step's work is divided. Sizes are for a step of default effort. */
    double width;               /* palettes in the beam */
    double width_growth;        /* the width grows as this power of the effort */
    double parts;               /* parts listed */
    double breadth;             /* at 1.6 that number is steady; more favours targets with few pieces on their side */
    double queries;             /* look-ups of parts, with and without a tube, per part */
    double meetings;            /* pairs that share a cell of the grid, per part */
    double matches;             /* pairs of blends priced in full, besides those for each palette */
    double matches_per_palette; /* more find better states, and cost time */
    double part_matches;        /* pairs of parts, as a share of those; at most 1 */
    double reach;               /* typical errors by which a match may trail the best, and still be priced */
    double pitch;               /* the finest grid, in typical errors; a finer one loses matches at its borders */
    double hard_pitch;          /* multiplies it and the reach for each further search of a hard target */
    double hard;                /* typical errors above which a target is searched again */
    double hard_growth;         /* multiplies the size of each further search */

    /* The round of blends. */
    double blend_keys;     /* blends in the tables, per part */
    double blend_queries;  /* look-ups, per part */
    double blend_meetings; /* pairs that share a cell of the grid, per part */
    double blend_pitch;    /* the finest grid of bearings, in typical errors */
    double tube_margin;    /* levels by which a tube may trail the best placed, and still go into blends with a well */
    double blend_reach;    /* multiplies `reach`, since the best of them may prove to have no trims */

    /* Levels order the parts. A step's level is about twice the logarithm of the choices that it offers. */
    double cut_level;      /* a cut */
    double merge_level;    /* a merge */
    double mode_level;     /* extra for merging before the cut */
    double add_level;      /* a tube, when there are ten */
    double add_slope;      /* extra for a part's own tube, per unit of a gram's price */
    double uneven_level;   /* extra for a tube, per unit of its price for making the plan uneven */
    double tilt;           /* extra for paint on the wrong side of the target */
    double far_level;      /* extra for paint far from the target */
    double handicap_level; /* extra per typical error by which the part's best palette trails */
    double jitter;         /* random extra, so that a second search lists other parts */

    /* The forecast. Prices are in typical errors. */
    double first_error;        /* the typical error before any is known */
    double memory;             /* targets over which it is averaged */
    double first_toggle_price; /* feedback takes it from here */
    double wells;              /* on 400 cells; more wells give more pieces, but coarser ones */
    double stock;              /* grams on 400 cells; all of it must be used up by the end */
    double first_stock;        /* share of it bought at the start; a gram bought in a recipe brings candidates too */
    double stock_growth;       /* grams a target, until the rest is bought */
    double well_gain;          /* price of a well, per well too many */
    double stock_gain;         /* price of a gram, per gram too many */
    double stock_alarm;        /* by which that grows as the surplus grows to the whole wanted stock */
    double add_gain;           /* the same, summed over time */
    double even_cells;         /* against wells of uneven size */
    double even_grams;         /* against wells of uneven content */
    double even_plan;          /* against tubes that run out early */
    double variety;            /* worth of a gram of pure tube over a gram of the middle colour */
    double window_share;       /* of that worth, which the duals of the `window` model direct */
    double ahead;              /* weight of the coming targets' distance from the stock */
    double ahead_span;         /* targets that it looks at, per well */
    double spare_worth;        /* typical errors saved by the first gram left over; the n-th saves 1/n of it */
    double few_tubes;          /* with fewer, a small gap takes a plan of purchases for the whole run */
    double steering_cost;      /* multiplies the price of an uneven plan when it is weighed against a new one */
    double steering_reserve;   /* share of the room to steer recipes that the planned purchases leave unused */

    /* The ending. */
    double end_share;       /* of all work */
    double end_from;        /* targets left when the tries begin */
    double end_tries;       /* its work is that of so many from the start, at default effort */
    double end_failure;     /* typical errors a target, above which the best ending counts as failed */
    double end_overtime;    /* a failed ending then gets this many times its work again */
    double end_shake;       /* a try scales four of the prices below by up to e to this power, either way */
    double end_width;       /* multiplies the width at the very end; its root divides the parts */
    double end_span;        /* targets over which the other `end_` extras fade in */
    double end_wells;       /* wanted per target left */
    double last_wells;      /* wanted at the very end */
    double end_stock;       /* grams wanted per target left */
    double end_scale;       /* raises all prices by this share */
    double end_error;       /* added to the typical error */
    double end_gain;        /* multiplies the gains on wells and stock */
    double end_variety;     /* multiplies the worth of variety */
    double end_matches;     /* extra recipes priced in full */
    double end_reach;       /* extra reach, since the search's prices say little there */
    double end_meetings;    /* extra for the blends, as a multiple: few mixtures leave the rest in good shape */
    double end_heft;        /* levels taken off a part for each gram, as light wells seldom add up to one */
    double end_hard;        /* multiplies `hard` */
    double end_hard_growth; /* multiplies `hard_growth`: another try is the better cure */
    double end_gathering;   /* share of a toggle that each well costs, for the merge that will gather it */
    double end_toggles;     /* held back, besides one merge for each well */
    double clump_from;      /* targets left from which wells are merged for one that has no good recipe */
    double clump_error;     /* typical errors above which a recipe is not good */
    double exact_from;      /* targets left from which each palette gets a transport problem of its own */
    double transport_from;  /* targets left from which the transport problem prices paint */
    double tight_from;      /* targets left from which it has its full weight */
    double tightness;       /* weight of the transport problem */
    double alarm;           /* that weight has doubled when the tightness per target is one over this */
    double plan_tightness;  /* its weight in the choice of purchases */
    double softness;        /* variance of the miss that it forgives */
    double blandness;       /* share by which it pulls the stock toward its mean, to feel limits early */
} ForestTuning;

ForestTuning forest_tuning(double operations_per_target, int tubes);

#endif
