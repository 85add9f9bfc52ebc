/* Viewer pages for a report's worst cases, each with the baseline's plan beside the solver's. */
#ifndef MIXPLAN_CLI_CASE_PAGES_H
#define MIXPLAN_CLI_CASE_PAGES_H

#include "bench/report/summary.h"

/* Writes a page beside each of the `count` worst plans in the folder `plans`. A case that is no seed is a file in the
 * folder `instances`. A page that cannot be made is left out with a warning; one that cannot be written is a failure.
 */
Status case_pages_write(const Summary *summary, const char *plans, const char *instances, int count, Error *error);

#endif
