#include "bench/run/solver.h"

#include "base/hash.h"
#include "base/number.h"
#include "solve/options.h"
#include "solve/tuned.h"
#include "text/csv.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_OPTIONS = 64, LONGEST_NAME = 200 };

/* Without --timeout: a solver with a time limit gets twice that and a second more. */
static const double LIMIT_FACTOR = 2, LIMIT_GRACE_SECONDS = 1;

static bool names_a_role(const char *option) { return !strcmp(option, "model") || !strcmp(option, "without"); }

static Status set_name(Solver *solver, const char *text, size_t length, Error *error) {
    if (!(solver->name = strndup(text, length))) return FAIL_MEMORY(error);
    Buffer printable = {0};
    csv_append_printable(&printable, solver->name);
    Status status = printable.failed ? FAIL_MEMORY(error) : MIXPLAN_OK;
    if (!status && (!length || length > LONGEST_NAME || printable.size != length))
        status =
            FAIL(error, MIXPLAN_BAD_INPUT,
                 "'%.80s' cannot name a solver: use 1 to %d bytes of UTF-8 on one line, with no space at either end",
                 printable.bytes, LONGEST_NAME);
    buffer_free(&printable);
    return status;
}

static Status extend_name(Solver *solver, const char *pick, Error *error) {
    if (!pick) return MIXPLAN_OK;
    Buffer name = {0};
    buffer_printf(&name, "%s %s", solver->name, pick);
    free(solver->name);
    solver->name = NULL;
    Status status = name.failed ? FAIL_MEMORY(error) : set_name(solver, name.bytes, name.size, error);
    buffer_free(&name);
    return status;
}

static double timeout_for(const Terms *terms, double time_limit, double otherwise) {
    if (terms->timeout > 0) return terms->timeout;
    return isfinite(time_limit) ? LIMIT_FACTOR * time_limit + LIMIT_GRACE_SECONDS : otherwise;
}

static void describe(Solver *solver, const char *name, const char *value) {
    buffer_printf(&solver->description, "%s%s=", solver->description.size ? " " : "", name);
    csv_append_printable(&solver->description, value);
}

static void describe_number(Solver *solver, const char *name, double value) {
    char text[32];
    snprintf(text, sizeof text, "%.15g", value);
    describe(solver, name, text);
}

static void describe_terms(Solver *solver, const Terms *terms) {
    const Variation *variation = &terms->cases->variation;
    for (int which = 0; which < SIZE_COUNT; which++)
        if (variation->sizes[which] != MIXPLAN_DRAWN)
            describe_number(solver, size_letter(which), variation->sizes[which]);
    if (variation->paints) describe(solver, "paints", variation->paints->name);
    if (variation->picture) describe(solver, "targets", variation->picture->name);
    if (isfinite(solver->timeout)) describe_number(solver, "timeout", solver->timeout);
}

/* Turns the statements "param folds := 3;" back into ":folds=3", as they were typed. */
static void describe_settings(Solver *solver, const char *statements) {
    char name[128], value[128], mark = ':';
    for (int length = 0; sscanf(statements, " param %127s := %127[^;];%n", name, value, &length) == 2 && length;
         mark = ',') {
        buffer_printf(&solver->description, "%c%s=%s", mark, name, value);
        statements += length;
    }
}

/* A model goes by its text, not its file's name: an edit counts as another option, and a move does not. */
static void describe_roles(Solver *solver) {
    for (int role = 0; role < ROLE_COUNT; role++) {
        const Model *model = &solver->options->models.of[role];
        if (model->chosen)
            buffer_printf(&solver->description, " model=%s:%016" PRIx64, role_name(role), hash_text(model->text));
        if (model->chosen && model->settings) describe_settings(solver, model->settings);
        if (solver->options->without & ROLE_BIT(role)) describe(solver, "without", role_name(role));
    }
}

/* In the order of `mixplan tuning`, whatever the order and the spelling in which they were typed. */
static void describe_overrides(Solver *solver) {
    NamedNumber named;
    for (int i = 0; tuned_number_at(i, &named); i++) {
        const double *value = overrides_find(&solver->options->overrides, named.number);
        if (value) buffer_printf(&solver->description, " set=%s=%s", named.name, number_format(*value).text);
    }
}

/* The options of a strategy as they are set, by their place in the library's list. */
typedef struct {
    Solver *solver;
    const char *values[MOST_OPTIONS];
} OptionsDraft;

static Status set(OptionsDraft *draft, const char *name, const char *value, Error *error) {
    if (!strcmp(name, "checkpoint"))
        return FAIL(error, MIXPLAN_BAD_INPUT, "a checkpoint is for one run; a benchmark resumes from its results file");
    TRY(mixplan_options_set(draft->solver->options, name, value, error));
    bool repeats = names_a_role(name) || !strcmp(name, "set"); /* these are described from the options */
    for (size_t i = 0; i < MOST_OPTIONS && mixplan_option_at(i); i++)
        if (!strcmp(mixplan_option_at(i)->name, name) && !repeats) draft->values[i] = value;
    return MIXPLAN_OK;
}

/* In one order and one spelling, so that "--effort 2.0" resumes what "--effort 2" began, and "1m" what "60" did. */
static void describe_values(const OptionsDraft *draft) {
    for (size_t i = 0; i < MOST_OPTIONS; i++) {
        const char *value = draft->values[i];
        uint64_t whole;
        double number;
        if (value && !number_parse_whole(value, &whole) && number_parse_seconds(value, &number))
            describe_number(draft->solver, mixplan_option_at(i)->name, number);
        else if (value)
            describe(draft->solver, mixplan_option_at(i)->name, value);
    }
}

static unsigned named_roles(const Options *options) { return options_chosen_roles(options) | options->without; }

static Status take_setting(OptionsDraft *draft, GivenOption *setting, Error *error) {
    const Strategy *strategy = draft->solver->options->strategy;
    if (strategy && names_a_role(setting->name)) {
        Options *alone;
        TRY(mixplan_options_create(&alone, error));
        Status status = mixplan_options_set(alone, setting->name, setting->value, error);
        bool unused = strategy_unused_roles(strategy, named_roles(alone));
        mixplan_options_free(alone);
        if (status || unused) return status;
    }
    setting->used = true;
    TRY(extend_name(draft->solver, setting->pick, error));
    return set(draft, setting->name, setting->value, error);
}

static bool starts_option(const char *text) {
    size_t length = strcspn(text, "=");
    for (size_t i = 0; text[length] && mixplan_option_at(i); i++)
        if (!strncmp(mixplan_option_at(i)->name, text, length) && !mixplan_option_at(i)->name[length]) return true;
    return false;
}

/* A value ends only at a comma that an option follows, since a model's settings have commas of their own. */
static const char *take_value(char **text) {
    char *value = *text, *comma = strchr(value, ',');
    while (comma && !starts_option(comma + 1)) comma = strchr(comma + 1, ',');
    if (comma) *comma = '\0';
    *text = comma ? comma + 1 : NULL;
    return value;
}

/* Cuts up `text`, which is "STRATEGY[,OPTION=VALUE]...". */
static Status set_options(Solver *solver, char *text, Terms *terms, Error *error) {
    OptionsDraft draft = {solver};
    TRY(mixplan_options_create(&solver->options, error));
    TRY(set(&draft, "strategy", take_value(&text), error));
    TRY(set(&draft, "threads", "1", error));
    for (int i = 0; i < terms->setting_count; i++) TRY(take_setting(&draft, &terms->settings[i], error));
    while (text) {
        const char *name = strsep(&text, "=");
        TRY(set(&draft, name, take_value(&text), error));
    }
    const Strategy *strategy = solver->options->strategy;
    unsigned unused = strategy ? strategy_unused_roles(strategy, named_roles(solver->options)) : 0;
    if (unused)
        return FAIL(error, MIXPLAN_BAD_INPUT, "%s: the strategy '%s' uses no model in the role '%s'", solver->name,
                    strategy->name, role_name((Role)__builtin_ctz(unused)));
    describe_values(&draft);
    return MIXPLAN_OK;
}

Status solver_from_strategy(Solver *solver, const char *text, Terms *terms, Error *error) {
    *solver = (Solver){0};
    size_t head = strcspn(text, "=,");
    bool named = text[head] == '=';
    TRY(set_name(solver, text, named ? head : strlen(text), error));
    if (named) TRY(extend_name(solver, terms->strategy_pick, error));
    char *rest = strdup(named ? text + head + 1 : text);
    Status status = rest ? set_options(solver, rest, terms, error) : FAIL_MEMORY(error);
    free(rest);
    TRY(status);
    solver->timeout = timeout_for(terms, solver->options->time_limit, INFINITY);
    solver->threads = solver->options->threads;
    describe_roles(solver);
    describe_overrides(solver);
    describe_terms(solver, terms);
    return solver->description.failed ? FAIL_MEMORY(error) : MIXPLAN_OK;
}

Status solver_from_command(Solver *solver, const char *text, const Terms *terms, Error *error) {
    *solver = (Solver){0};
    const char *equals = strchr(text, '=');
    if (!equals || !equals[1 + strspn(equals + 1, " ")])
        return FAIL(error, MIXPLAN_BAD_INPUT, "--solver '%.200s' is not NAME=COMMAND, such as rival=./a.out", text);
    TRY(set_name(solver, text, (size_t)(equals - text), error));
    solver->command = equals + 1;
    double time_limit = INFINITY;
    for (int i = 0; i < terms->setting_count; i++)
        if (!strcmp(terms->settings[i].name, "time-limit")) number_parse_seconds(terms->settings[i].value, &time_limit);
    solver->timeout = timeout_for(terms, time_limit, COMMAND_SECONDS);
    describe_terms(solver, terms);
    describe(solver, "command", solver->command);
    return solver->description.failed ? FAIL_MEMORY(error) : MIXPLAN_OK;
}

Status terms_check_used(const Terms *terms, Error *error) {
    for (const GivenOption *setting = terms->settings; setting < terms->settings + terms->setting_count; setting++)
        if (!setting->used && names_a_role(setting->name))
            return FAIL(error, MIXPLAN_BAD_INPUT, "--%s %s: no strategy in this benchmark uses a model in that role",
                        setting->name, setting->value);
    return MIXPLAN_OK;
}

void solver_free(Solver *solver) {
    free(solver->name);
    mixplan_options_free(solver->options);
    buffer_free(&solver->description);
}
