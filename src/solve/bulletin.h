/* Carries the bound and each better plan from the thread that found them to the one that asked for the solve. */
#ifndef MIXPLAN_SOLVE_BULLETIN_H
#define MIXPLAN_SOLVE_BULLETIN_H

#include "solve/planning.h"

#include <pthread.h>

typedef struct {
    const Options *options; /* the caller's, with its callbacks */
    pthread_mutex_t lock;
    bool news;
    Solution latest; /* without a plan until there is one, and once it has been passed on */
} Bulletin;

/* Returns options whose progress callback also passes on the bulletin's news. They borrow the caller's models. */
Options bulletin_open(Bulletin *bulletin, const Options *options);
void bulletin_close(Bulletin *bulletin);

/* Copies the solution, which may have just a bound. If memory runs out, this one is skipped. */
void bulletin_post(Bulletin *bulletin, const Solution *solution);

#endif
