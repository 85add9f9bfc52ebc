/* One offline HTML page that plays a plan. Its markup, style and scripts are in page/. */
#ifndef MIXPLAN_VIEW_VIEWER_H
#define MIXPLAN_VIEW_VIEWER_H

#include "problem/judge.h"

typedef struct {
    const char *instance_name, *plan_name;
    const Instance *instance;
    const Plan *plan;
    const Verdict *verdict;
    int focus; /* the operation at which the page opens; 0 for the start, or for the fault if there is one */
} View;

Status viewer_write(const View *view, FILE *stream, Error *error);

#endif
