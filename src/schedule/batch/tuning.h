/* The batch scheduler's tuned numbers. A "typical error" is the running mean of the points that a delivery costs,
 * beyond its target's distance from the tubes' hull. */
#ifndef MIXPLAN_SCHEDULE_BATCH_TUNING_H
#define MIXPLAN_SCHEDULE_BATCH_TUNING_H

typedef struct {
    double operations_per_target; /* the row applies from here */
    int well_cells;               /* smaller wells give more colours, but each gram moves them farther */
    int site_wells;               /* joined for one delivery, at two toggles for each but the first */
} BatchShape;

static const BatchShape BATCH_SHAPES[] = {{0, 6, 1}, {2.1, 4, 2}, {3, 3, 3}};

static const struct {
    double stock_per_cell;          /* grams; more stock is a steadier base, but leaves less room to correct it */
    double stock_per_target;        /* grams for each target left; less makes the ending without purchases shorter */
    double stock_band;              /* share of the wanted stock by which an excess raises a gram's price e-fold */
    double gram_price;              /* typical errors, when the stock is as wanted */
    double evenness;                /* typical errors for each square gram by which a well is off the mean */
    double first_error;             /* points: the typical error before there is any */
    double error_memory;            /* deliveries over which the typical error is averaged */
    double price_step;              /* log change of an operation's price, for each one used beyond the allowance */
    double least_price, most_price; /* of an operation, in typical errors */
    double worth;       /* typical errors that a target saves by sharing a batch; more makes larger clusters */
    double wait_price;  /* typical errors for each turn that a well is kept for a sharer */
    int horizon;        /* coming targets that may share a batch */
    int additions;      /* listed for each weight, at effort 1 */
    int most_additions; /* at any effort */
    int shortlist;      /* tubes that the models may use */
    int extra_grams;    /* that the models may add beyond what the screen proposed */
    int nodes;          /* of branch and bound */
    double full_effort; /* below this, the screen skips sites and the built-in models skip batches */
    double seconds;     /* that a target takes at effort 1; sets the effort when there is only a time limit */
} BATCH_TUNING = {
    .stock_per_cell = 0.38,
    .stock_per_target = 0.55,
    .stock_band = 0.2,
    .gram_price = 0.7,
    .evenness = 0.1,
    .first_error = 300,
    .error_memory = 50,
    .price_step = 0.03,
    .least_price = 0.002,
    .most_price = 2,
    .worth = 1,
    .wait_price = 0.003,
    .horizon = 100,
    .additions = 2000,
    .most_additions = 100000,
    .shortlist = 6,
    .extra_grams = 3,
    .nodes = 2000,
    .full_effort = 0.25,
    .seconds = 0.004,
};

#endif
