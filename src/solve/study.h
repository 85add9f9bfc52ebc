/* Runs a scheduler to study one of its models: to measure the model, or to take some of its problems away. */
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

/* Plans with `leader`, and has each of the rivals solve all of its problems. Each needs a listener, and is given the
 * authority MODEL_RIVALS. */
Status study_rivals(const Instance *instance, const Options *options, const Model *leader, Model *rivals, int count,
                    StudyResult *attempt, Error *error);

typedef struct {
    const Model *model;
    Format format;
    const Instance *instance; /* NULL for sample data */
    ProblemChoice problems;   /* with an instance */
    const Model *leader;      /* with an instance: the model whose run poses the problems, or NULL for `model` */
    const char *data_path;    /* without one: a file of data, or NULL */
    Status (*deliver)(const void *context, int problem, const char *text, Error *error);
    const void *context;
} ExportRequest;

/* Delivers each problem in turn, or none if the run lacks one of them. An instance's problems are those of the strategy
 * in the options, or of the one that `auto` picks. For the role `weights`, with neither a strategy nor a leader, they
 * are those of `recipes`. */
Status study_export(const ExportRequest *request, const Options *options, Error *error);

#endif
