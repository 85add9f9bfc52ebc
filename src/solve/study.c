#include "solve/study.h"

#include "lp/model/catalogue.h"
#include "solve/auto.h"
#include "solve/supervise.h"

#include <inttypes.h>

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
        if (model->role == ROLE_GRAMS || model->role == ROLE_CLUSTER)
            studied.without |= ROLE_BIT(ROLE_HORIZON); /* as batch does when it studies those */
        if (!studied.strategy) studied.strategy = auto_pick(instance, &options->overrides, ROLE_BIT(model->role));
    }
    mixplan_solution *solution;
    TRY(mixplan_solve(instance, &studied, &solution, error));
    *attempt = (StudyResult){*solution->verdict, solution->strategy, solution->seconds};
    bool cancelled = solution->cancelled;
    mixplan_solution_free(solution);
    return cancelled ? FAIL(error, MIXPLAN_BAD_INPUT, "interrupted") : MIXPLAN_OK;
}

Status study_rivals(const Instance *instance, const Options *options, const Model *leader, Model *rivals, int count,
                    StudyResult *attempt, Error *error) {
    for (Model *rival = rivals; rival < rivals + count; rival++) {
        if (rival->role != leader->role)
            return FAIL(error, MIXPLAN_BAD_INPUT,
                        "%s: its role is '%s', so it cannot solve the problems of %s, whose role is '%s'", rival->name,
                        role_name(rival->role), leader->name, role_name(leader->role));
        rival->authority = MODEL_RIVALS;
    }
    Options in_order = *options;
    in_order.threads = 1;
    Listener listener = {.lock = PTHREAD_MUTEX_INITIALIZER, .rivals = rivals, .rival_count = count};
    return study_attempt(instance, &in_order, leader, &listener, attempt, error);
}

static Status run_for_problems(const ExportRequest *request, const Options *options, Listener *listener, Error *error) {
    Model model = *request->model;
    model.listener = listener;
    Options studied = with_model(options, &model, listener);
    studied.threads = 1;
    StudyResult unused;
    if (request->leader) return study_rivals(request->instance, options, request->leader, &model, 1, &unused, error);
    if (model.role != ROLE_WEIGHTS || options->strategy)
        return study_attempt(request->instance, &studied, &model, listener, &unused, error);
    mixplan_recipes *recipes;
    Status status = mixplan_find_recipes(request->instance, &studied, &recipes, error);
    mixplan_recipes_free(recipes);
    return status;
}

/* Runs until the listener has the problems that it wants. It then ends the run with a failure. */
static Status overhear(const ExportRequest *request, const Options *options, Listener *listener, Error *error) {
    Status status = run_for_problems(request, options, listener, error);
    const ProblemChoice *wanted = &request->problems;
    size_t kept = listener_kept_count(listener);
    if (listener->kept.failed) return FAIL_MEMORY(error);
    if (wanted->numbers ? kept == wanted->count : kept && !status) return MIXPLAN_OK;
    if (status) return status;
    return FAIL(error, MIXPLAN_BAD_INPUT,
                "%s: there is no problem %" PRIu64 ": this instance gives the model %d, counted from 0",
                request->model->name, wanted->numbers ? wanted->numbers[kept] : 0, listener->problems);
}

/* Frees the data. */
static Status deliver(const ExportRequest *request, int number, LpData *data, const LpLimits *limits, Error *error) {
    Buffer text = {0};
    Status status = lp_export(data, request->format, limits, &text, error);
    if (!status) status = request->deliver(request->context, number, text.bytes, error);
    buffer_free(&text);
    return status;
}

typedef struct {
    const ExportRequest *request;
    Listener listener;
} Writing;

static Status write_sample(const Job *job, void *context, Error *error) {
    (void)job;
    const ExportRequest *request = ((const Writing *)context)->request;
    LpData data = {.model = request->model};
    LpLimits limits = {.last_first = model_declares(request->model, "MOVES")};
    Status status = model_sample_data(&data, request->data_path, error);
    if (!status) status = deliver(request, 0, &data, &limits, error);
    buffer_free(&data.text);
    return status;
}

static Status write_kept(const Job *job, void *context, Error *error) {
    (void)job;
    Writing *writing = context;
    for (size_t i = 0; i < listener_kept_count(&writing->listener); i++) {
        KeptProblem *problem = &listener_kept(&writing->listener)[i];
        LpData data = {.model = writing->request->model, .text = problem->data};
        problem->data = (Buffer){0};
        TRY(deliver(writing->request, problem->number, &data, &problem->limits, error));
    }
    return MIXPLAN_OK;
}

Status study_export(const ExportRequest *request, const Options *options, Error *error) {
    Writing writing = {request, {.lock = PTHREAD_MUTEX_INITIALIZER, .wanted = &request->problems}};
    Status status = request->instance ? overhear(request, options, &writing.listener, error) : MIXPLAN_OK;
    Options plain = options_default();
    plain.threads = 1;
    if (!status)
        status = supervise(&(Instance){0}, &plain, request->instance ? write_kept : write_sample, &writing, error);
    listener_free(&writing.listener);
    return status;
}
