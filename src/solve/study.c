#include "solve/study.h"

#include "lp/model/catalogue.h"
#include "solve/auto.h"
#include "solve/supervise.h"

/* Borrows the model's strings, so the result is never freed. */
static Options with_model(const Options *options, const Model *model, Listener *listener) {
    Options studied = *options;
    studied.models.of[model->role] = *model;
    studied.models.of[model->role].listener = listener;
    return studied;
}

Status study_attempt(const Instance *instance, const Options *options, const Model *model, Listener *listener,
                     StudyResult *attempt, Error *error) {
    Options studied = model->text ? with_model(options, model, listener) : *options;
    if (!model->text) {
        studied.without |= ROLE_BIT(model->role);
        if (!studied.strategy) studied.strategy = auto_pick(instance, &options->overrides, ROLE_BIT(model->role));
    }
    mixplan_solution *solution;
    TRY(mixplan_solve(instance, &studied, &solution, error));
    *attempt = (StudyResult){*solution->verdict, solution->strategy, solution->seconds};
    bool cancelled = solution->cancelled;
    mixplan_solution_free(solution);
    return cancelled ? FAIL(error, MIXPLAN_BAD_INPUT, "interrupted") : MIXPLAN_OK;
}

/* Runs until the listener has the data that it wants. */
static Status overhear(const ExportRequest *request, const Options *options, Listener *listener, Error *error) {
    const Model *model = request->model;
    Options studied = with_model(options, model, listener);
    studied.threads = 1; /* so that the problems come in a fixed order */
    mixplan_recipes *recipes = NULL;
    mixplan_solution *solution = NULL;
    Status status = model->role == ROLE_WEIGHTS && !options->strategy
                        ? mixplan_find_recipes(request->instance, &studied, &recipes, error)
                        : mixplan_solve(request->instance, &studied, &solution, error);
    mixplan_recipes_free(recipes);
    mixplan_solution_free(solution);
    if (listener->problems >= listener->wanted) return MIXPLAN_OK;
    if (status) return status;
    return FAIL(error, MIXPLAN_BAD_INPUT,
                "%s: there is no problem %d: this instance gives the model %d, counted from 0", model->name,
                request->problem, listener->problems);
}

typedef struct {
    LpData data;
    Format format;
    Buffer *text;
} Writing;

static Status write_export(const Job *job, void *context, Error *error) {
    (void)job;
    Writing *writing = context;
    return lp_export(&writing->data, writing->format, writing->text, error);
}

Status study_export(const ExportRequest *request, const Options *options, Buffer *text, Error *error) {
    Writing writing = {{.model = request->model}, request->format, text};
    Listener listener = {.lock = PTHREAD_MUTEX_INITIALIZER, .wanted = request->problem + 1};
    Status status = request->instance ? overhear(request, options, &listener, error)
                                      : model_sample_data(&writing.data, request->data_path, error);
    if (request->instance) writing.data.text = listener.data;
    Options plain = options_default();
    plain.threads = 1;
    if (!status) status = supervise(&(Instance){0}, &plain, write_export, &writing, error);
    buffer_free(&writing.data.text);
    return status;
}
