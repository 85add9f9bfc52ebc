#include "lp/bound/bound.h"
#include "solve/supervise.h"

#include <stdlib.h>

static Status run(const Job *job, void *bound, Error *error) {
    (void)error;
    *(Bound *)bound = bound_compute(job->instance, job->effort, job->overrides, job->control);
    return MIXPLAN_OK;
}

Status mixplan_lower_bound(const Instance *instance, const Options *options, Bound **bound, Error *error) {
    Options alone = options ? *options : options_default();
    alone.threads = 1;
    *bound = malloc(sizeof **bound);
    Status status = *bound ? supervise(instance, &alone, run, *bound, error) : FAIL_MEMORY(error);
    if (status) {
        free(*bound);
        *bound = NULL;
    }
    return status;
}

void mixplan_bound_free(Bound *bound) { free(bound); }
