/* Runs a scheduler to study one of its models: to measure the model, or to take one of its problems away. */
#ifndef MIXPLAN_SOLVE_STUDY_H
#define MIXPLAN_SOLVE_STUDY_H

#include "lp/glpk/export.h"
#include "lp/glpk/listener.h"
#include "solve/options.h"

/* What one formulation did on one instance. */
typedef struct {
    mixplan_verdict verdict;
    const char *strategy;
    double seconds;
} StudyResult;

/* Plans with `model` in its role, and adds to the listener's tally. A model with no text stands for doing without the
 * role. With no strategy in the options, it takes the one that `auto` picks for that role. */
Status study_attempt(const Instance *instance, const Options *options, const Model *model, Listener *listener,
                     StudyResult *attempt, Error *error);

typedef struct {
    const Model *model;
    Format format;
    const Instance *instance; /* NULL for sample data */
    int problem;              /* with an instance: which of the problems that the model is given, counted from 0 */
    const char *data_path;    /* without one: a file of data, or NULL */
} ExportRequest;

/* An instance's problems are those of the strategy in the options. With none there, they are those of `recipes` for the
 * role `weights`, and of the strategy that `auto` picks for the others. */
Status study_export(const ExportRequest *request, const Options *options, Buffer *text, Error *error);

#endif
