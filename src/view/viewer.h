/* One offline HTML page that plays a plan, or two side by side. Its markup, style and scripts are in page/. */
#ifndef MIXPLAN_VIEW_VIEWER_H
#define MIXPLAN_VIEW_VIEWER_H

#include "problem/judge.h"

typedef struct {
    const char *name;
    const Plan *plan;
    const Verdict *verdict;
} ViewedPlan;

typedef struct {
    const char *instance_name;
    const Instance *instance;
    ViewedPlan plans[2];
    int plan_count;
    int focus; /* the first plan's operation at which the page opens; 0 for the start, or for a fault if there is one */
} View;

Status viewer_write(const View *view, FILE *stream, Error *error);

#endif
