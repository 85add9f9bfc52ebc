#include "solve/options.h"

#include "base/buffer.h"
#include "base/hash.h"
#include "base/number.h"
#include "lp/model/catalogue.h"
#include "solve/tuned.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_THREADS = 1024 };

static Status refuse(const char *name, const char *value, const char *wanted, Error *error) {
    return FAIL(error, MIXPLAN_BAD_INPUT, "%s '%.80s' is not %s", name, value, wanted);
}

/* Refuses a value, and lists the names that `name_at` gives until it returns NULL. */
static Status refuse_choice(const char *name, const char *value, const char *(*name_at)(size_t), Error *error) {
    Buffer wanted = {0};
    for (size_t i = 0; name_at(i); i++) buffer_printf(&wanted, "%s%s", i ? ", " : "one of: ", name_at(i));
    Status status = wanted.failed ? FAIL_MEMORY(error) : refuse(name, value, wanted.bytes, error);
    buffer_free(&wanted);
    return status;
}

static Status set_strategy(Options *options, const char *value, Error *error) {
    const Strategy *strategy = strategy_named(value);
    if (!strategy && strcmp(value, "auto") != 0) return refuse_choice("strategy", value, mixplan_strategy_at, error);
    options->strategy = strategy;
    return MIXPLAN_OK;
}

static Status set_effort(Options *options, const char *value, Error *error) {
    double effort;
    if (!number_parse(value, &effort) || effort <= 0)
        return refuse("effort", value, "a positive number, such as 2.5", error);
    options->effort = effort;
    return MIXPLAN_OK;
}

static Status set_time_limit(Options *options, const char *value, Error *error) {
    double seconds;
    if (!number_parse_seconds(value, &seconds) || seconds <= 0)
        return refuse("time-limit", value, "a positive number of seconds, or a time such as 90s, 30m or 8h", error);
    options->time_limit = seconds;
    return MIXPLAN_OK;
}

static Status set_checkpoint(Options *options, const char *value, Error *error) {
    if (!*value) return refuse("checkpoint", value, "a file's name", error);
    char *path = strdup(value);
    if (!path) return FAIL_MEMORY(error);
    free(options->checkpoint);
    options->checkpoint = path;
    return MIXPLAN_OK;
}

static Status set_threads(Options *options, const char *value, Error *error) {
    uint64_t threads;
    if (!number_parse_whole(value, &threads) || threads < 1 || threads > MOST_THREADS)
        return FAIL(error, MIXPLAN_BAD_INPUT, "threads '%.80s' is not a whole number from 1 to %d", value,
                    MOST_THREADS);
    options->threads = (int)threads;
    return MIXPLAN_OK;
}

static Status set_seed(Options *options, const char *value, Error *error) {
    uint64_t seed;
    if (!number_parse_whole(value, &seed)) return refuse("seed", value, "a whole number from 0 to 2^64 - 1", error);
    options->seed = seed;
    return MIXPLAN_OK;
}

static const char *role_at(size_t index) { return index < ROLE_COUNT ? role_name((Role)index) : NULL; }

static Status set_without(Options *options, const char *value, Error *error) {
    if (role_named(value) == ROLE_COUNT) return refuse_choice("role", value, role_at, error);
    options->without |= ROLE_BIT(role_named(value));
    return MIXPLAN_OK;
}

static Status set_model(Options *options, const char *value, Error *error) {
    Model model;
    TRY(model_load(value, &model, error));
    Model *place = &options->models.of[model.role];
    if (!place->chosen) {
        *place = model;
        return MIXPLAN_OK;
    }
    Status status = FAIL(error, MIXPLAN_BAD_INPUT, "%s: the role '%s' already has the model %s", model.name,
                         role_name(model.role), place->name);
    model_free(&model);
    return status;
}

static Status set_tuned(Options *options, const char *value, Error *error) {
    return overrides_parse(&options->overrides, value, error);
}

static const struct {
    mixplan_option_info info;
    Status (*set)(Options *options, const char *value, Error *error);
} TABLE[] = {
    {{"strategy", "NAME", "auto (the default), forest, lanes, direct or batch; or a baseline: nearest, greedy or nnls"},
     set_strategy},
    {{"effort", "X", "scales the work: any positive number (default 1)"}, set_effort},
    {{"time-limit", "TIME", "finish within this: seconds, or as in 30m or 8h; without --effort, use it all"},
     set_time_limit},
    {{"threads", "N", "changes the speed, never the plan (default: all cores)"}, set_threads},
    {{"seed", "N", "for the search's random choices (default 0)"}, set_seed},
    {{"model", "NAME|FILE", "a built-in or your own MathProg model, one for each role; may end in :PARAMETER=NUMBER"},
     set_model},
    {{"without", "ROLE", "do without the model in this role, to see what it is worth; may be repeated"}, set_without},
    {{"set", "NAME=VALUE", "for experiments: override a number that 'mixplan tuning' lists; may be repeated"},
     set_tuned},
    {{"checkpoint", "FILE", "save the run's state here, so that after any stop the same command goes on"},
     set_checkpoint},
};

const mixplan_option_info *mixplan_option_at(size_t index) {
    return index < (size_t)COUNT_OF(TABLE) ? &TABLE[index].info : NULL;
}

static const char *option_at(size_t index) { return mixplan_option_at(index) ? TABLE[index].info.name : NULL; }

Status mixplan_options_set(Options *options, const char *name, const char *value, Error *error) {
    if (!name || !value) return FAIL(error, MIXPLAN_BAD_INPUT, "an option needs a name and a value");
    for (int i = 0; i < COUNT_OF(TABLE); i++)
        if (!strcmp(TABLE[i].info.name, name)) return TABLE[i].set(options, value, error);
    return refuse_choice("option", name, option_at, error);
}

Options options_default(void) { return (Options){.time_limit = INFINITY, .models = models_built_in()}; }

unsigned options_chosen_roles(const Options *options) {
    unsigned roles = 0;
    for (int role = 0; role < ROLE_COUNT; role++)
        if (options->models.of[role].chosen) roles |= ROLE_BIT(role);
    return roles;
}

uint64_t options_hash(const Options *options) {
    uint64_t hash = hash_text(options->strategy ? options->strategy->name : "auto");
    hash = hash_word(hash_number(hash_number(hash, options->effort), options->time_limit), options->seed);
    /* Sums, since the order of roles and numbers may change between releases. */
    for (int role = 0; role < ROLE_COUNT; role++) {
        const Model *model = &options->models.of[role];
        if (options->without & ROLE_BIT(role)) hash += hash_text(role_name((Role)role));
        if (model->chosen)
            hash += hash_word(hash_text(model->from_file ? model->text : model->name),
                              hash_text(model->settings ? model->settings : ""));
    }
    NamedNumber named;
    for (int i = 0; tuned_number_at(i, &named); i++) {
        const double *value = overrides_find(&options->overrides, named.number);
        if (value) hash += hash_number(hash_text(named.name), *value);
    }
    return hash;
}

Status mixplan_options_create(Options **options, Error *error) {
    *options = malloc(sizeof **options);
    if (!*options) return FAIL_MEMORY(error);
    **options = options_default();
    return MIXPLAN_OK;
}

void mixplan_options_set_progress(Options *options, mixplan_progress_callback callback, void *context) {
    options->progress = callback;
    options->progress_context = context;
}

void mixplan_options_set_best(Options *options, mixplan_best_callback callback, void *context) {
    options->best = callback;
    options->best_context = context;
}

void mixplan_options_free(Options *options) {
    for (int role = 0; options && role < ROLE_COUNT; role++) model_free(&options->models.of[role]);
    if (options) free(options->checkpoint);
    free(options);
}
