/* The table of strategies. */
#ifndef MIXPLAN_SOLVE_STRATEGIES_H
#define MIXPLAN_SOLVE_STRATEGIES_H

#include "schedule/common/builder.h"
#include "schedule/common/job.h"

typedef struct {
    const char *name;
    /* Calls `builder_start`, then serves the targets. If it stops short, `finish_plainly` does the rest. */
    Status (*schedule)(const Job *job, Builder *builder, Error *error);
    bool (*fits)(const Instance *instance); /* NULL if it takes any instance */
    unsigned roles;                         /* ROLE_BITs of the models that it solves; none for a baseline */
    bool takes_over;                        /* it looks at the job's handover: see leg.h */
    bool quick;                             /* it makes a fair plan in a small share of the usual time */
    bool fragile;                           /* it may lose a target even on the contest's instances */
    bool from_stock;                        /* it mixes from stock, so even easy targets get some error */
} Strategy;

/* NULL if there is none. "auto" is no row of the table: see auto.h. */
const Strategy *strategy_named(const char *name);

/* Those of the ROLE_BITs that the strategy has no use for. Any strategy can follow a book. */
static inline unsigned strategy_unused_roles(const Strategy *strategy, unsigned roles) {
    return roles & ~strategy->roles & ~ROLE_BIT(ROLE_BOOK);
}

static inline bool strategy_fits(const Strategy *strategy, const Instance *instance) {
    return strategy && (!strategy->fits || strategy->fits(instance));
}

#endif
