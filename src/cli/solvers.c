#include "cli/solvers.h"

#include "base/number.h"
#include "cli/sweep.h"

#include <string.h>

enum { MOST_SOLVERS = 2 * MOST_SWEEP_POINTS };

typedef struct {
    Solver *solvers;
    int count;
    Terms terms;
    Sweep shared; /* of the arguments that go to every strategy */
} Roster;

static bool is_flag(const Given *given, const char *name) { return !strcmp(given->flag->name, name); }

/* Keeps the marks of which settings are used, since every point has the same ones in the same order. */
static void take_settings(const SweepPoint *point, Terms *terms) {
    terms->setting_count = 0;
    for (int i = 0; i < point->arguments.given_count; i++) {
        const Given *given = &point->arguments.given[i];
        if (given->flag->help && !is_flag(given, "threads")) continue;
        GivenOption *setting = &terms->settings[terms->setting_count++];
        *setting = (GivenOption){given->flag->name, given->value, point->picks[i], setting->used};
    }
}

static Status read_terms(const Arguments *arguments, Arena *arena, Roster *roster, Error *error) {
    Terms *terms = &roster->terms;
    Arguments shared = arguments_except(arguments, "strategy", "solver", arena);
    terms->settings = ARENA_NEW(arena, GivenOption, arguments->given_count + 1);
    if (arena->failed) return FAIL_MEMORY(error);
    TRY(sweep_make(&shared, arena, &roster->shared, error));
    take_settings(&roster->shared.points[0], terms);
    const char *timeout = argument(arguments, "timeout");
    if (timeout && (!number_parse(timeout, &terms->timeout) || terms->timeout <= 0))
        return FAIL(error, MIXPLAN_BAD_INPUT, "--timeout '%.80s' is not a positive number of seconds", timeout);
    for (int p = 0; p < roster->shared.count; p++) {
        mixplan_options *checked; /* a bad value is refused even if no strategy takes it */
        TRY(arguments_to_options(&roster->shared.points[p].arguments, &checked, error));
        mixplan_options_free(checked);
    }
    return MIXPLAN_OK;
}

/* A strategy that ignores a swept model comes out the same at several points, so a repeat of a solver from
 * `first_of_sweep` on is dropped. */
static Status add_solver(Roster *roster, bool is_command, const char *text, int first_of_sweep, Error *error) {
    if (roster->count == MOST_SOLVERS)
        return FAIL(error, MIXPLAN_BAD_INPUT, "the benchmark is above the limit of %d solvers", MOST_SOLVERS);
    Solver *solver = &roster->solvers[roster->count++];
    TRY(is_command ? solver_from_command(solver, text, &roster->terms, error)
                   : solver_from_strategy(solver, text, &roster->terms, error));
    for (int other = 0; other < roster->count - 1; other++) {
        if (strcmp(roster->solvers[other].name, solver->name) != 0) continue;
        if (other < first_of_sweep) return FAIL(error, MIXPLAN_BAD_INPUT, "two solvers are named '%s'", solver->name);
        solver_free(solver);
        roster->count--;
        break;
    }
    return MIXPLAN_OK;
}

static Status add_strategy(Roster *roster, const Given *given, Arena *arena, Error *error) {
    Sweep own;
    TRY(sweep_one(given, arena, &own, error));
    int first = roster->count;
    for (const SweepPoint *point = own.points; point < own.points + own.count; point++)
        for (int p = 0; p < roster->shared.count; p++) {
            take_settings(&roster->shared.points[p], &roster->terms);
            roster->terms.strategy_pick = point->picks[0];
            TRY(add_solver(roster, false, point->arguments.given->value, first, error));
        }
    return MIXPLAN_OK;
}

static Status mark_rerun(Roster *roster, const char *name, Error *error) {
    for (int i = 0; i < roster->count; i++)
        if (!strcmp(roster->solvers[i].name, name)) {
            roster->solvers[i].rerun = true;
            return MIXPLAN_OK;
        }
    return FAIL(error, MIXPLAN_BAD_INPUT, "--rerun '%.200s' is not a solver of this command, as '%s' is", name,
                roster->solvers[0].name);
}

static Status fill_roster(const Arguments *arguments, Arena *arena, Roster *roster, Error *error) {
    TRY(read_terms(arguments, arena, roster, error));
    for (const Given *given = arguments->given; given < arguments->given + arguments->given_count; given++) {
        if (is_flag(given, "strategy")) TRY(add_strategy(roster, given, arena, error));
        if (is_flag(given, "solver")) TRY(add_solver(roster, true, given->value, roster->count, error));
    }
    if (!roster->count) TRY(add_strategy(roster, &(Given){&(Flag){"strategy"}, "auto"}, arena, error));
    for (const Given *given = arguments->given; given < arguments->given + arguments->given_count; given++)
        if (is_flag(given, "rerun")) TRY(mark_rerun(roster, given->value, error));
    return terms_check_used(&roster->terms, error);
}

Status arguments_to_solvers(const Arguments *arguments, const CaseChoice *cases, Arena *arena, Solver **solvers,
                            int *count, Error *error) {
    Roster roster = {ARENA_NEW(arena, Solver, MOST_SOLVERS), .terms.cases = cases};
    Status status = roster.solvers ? fill_roster(arguments, arena, &roster, error) : FAIL_MEMORY(error);
    *solvers = roster.solvers;
    *count = roster.count;
    return status;
}
