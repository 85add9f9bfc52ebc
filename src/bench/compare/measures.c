#include "bench/compare/measures.h"

#include <string.h>

enum {
    OF_PROBLEMS = OF_SAME_PROBLEMS | OF_ONE_PROBLEM,
    OF_RUNS = OF_PLANS | OF_SAME_PROBLEMS,
    OF_ALL = OF_PLANS | OF_PROBLEMS
};

const MeasureInfo MEASURES[MEASURE_COUNT] = {
    [MEASURE_SCORE] = {"score", OF_PLANS, 0, 14},
    [MEASURE_ERROR] = {"error", OF_PLANS, 7, 9},
    [MEASURE_WASTE] = {"waste", OF_PLANS, 1, 9},
    [MEASURE_OBJECTIVE] = {"objective", OF_PROBLEMS, 3, 12},
    [MEASURE_RELAXATION] = {"relaxation", OF_PROBLEMS, 3, 12},
    [MEASURE_RECIPE_ERROR] = {"recipe_error", OF_ALL, 7, 9},
    [MEASURE_GAP] = {"gap", OF_ALL, 3, 9},
    [MEASURE_ROWS] = {"rows", OF_ALL, 0, 9},
    [MEASURE_COLUMNS] = {"columns", OF_ALL, 0, 9},
    [MEASURE_NONZEROS] = {"nonzeros", OF_ALL, 0, 9},
    [MEASURE_SOLVES] = {"solves", OF_RUNS, 0, 9},
    [MEASURE_UNSOLVED] = {"unsolved", OF_SAME_PROBLEMS, 3, 9},
    [MEASURE_UNPROVEN] = {"unproven", OF_RUNS, 3, 9},
    [MEASURE_ITERATIONS] = {"iterations", OF_ALL, 1, 9},
    [MEASURE_NODES] = {"nodes", OF_ALL, 1, 9},
    [MEASURE_TRANSLATE_MS] = {"translate_ms", OF_PROBLEMS, 2, 6},
    [MEASURE_SOLVE_MS] = {"solve_ms", OF_ALL, 2, 6},
    [MEASURE_SECONDS] = {"seconds", OF_PLANS, 2, 6},
};

void totals_add(Totals *sum, const Totals *more) {
    sum->instances += more->instances;
    sum->targets += more->targets;
    sum->log_score += more->log_score;
    sum->error += more->error;
    sum->wasted_grams += more->wasted_grams;
    sum->seconds += more->seconds;
    tally_add(&sum->tally, &more->tally);
}

static double mean(double sum, double count) { return count > 0 ? sum / count : NAN; }

double measure_of(const Totals *totals, Measure measure) {
    const ListenerTally *tally = &totals->tally;
    double score = exp(mean(totals->log_score, totals->instances));
    const double values[MEASURE_COUNT] = {
        [MEASURE_SCORE] = totals->instances == 1 ? round(score) : score,
        [MEASURE_ERROR] = mean(totals->error, totals->targets),
        [MEASURE_WASTE] = mean(totals->wasted_grams, totals->instances),
        [MEASURE_OBJECTIVE] = mean(tally->objective, tally->answers),
        [MEASURE_RELAXATION] = mean(tally->relaxation, tally->answers),
        [MEASURE_RECIPE_ERROR] = mean(tally->recipe_error, tally->recipes),
        [MEASURE_GAP] = mean(tally->gap, tally->answers),
        [MEASURE_ROWS] = mean(tally->rows, tally->solves),
        [MEASURE_COLUMNS] = mean(tally->columns, tally->solves),
        [MEASURE_NONZEROS] = mean(tally->nonzeros, tally->solves),
        [MEASURE_SOLVES] = mean(tally->solves, totals->instances),
        [MEASURE_UNSOLVED] = mean(tally->solves - tally->answers, tally->solves),
        [MEASURE_UNPROVEN] = mean(tally->unproven, tally->answers),
        [MEASURE_ITERATIONS] = mean(tally->iterations, tally->solves),
        [MEASURE_NODES] = mean(tally->nodes, tally->solves),
        [MEASURE_TRANSLATE_MS] = mean(1000 * tally->translating, tally->solves),
        [MEASURE_SOLVE_MS] = mean(1000 * (tally->translating + tally->optimising), tally->solves),
        [MEASURE_SECONDS] = mean(totals->seconds, totals->instances),
    };
    return values[measure];
}

Status measure_named(const char *name, unsigned scope, Measure *measure, Error *error) {
    char names[256] = "";
    for (*measure = 0; *measure < MEASURE_COUNT; ++*measure) {
        if (!(MEASURES[*measure].scopes & scope)) continue;
        if (!strcmp(MEASURES[*measure].name, name)) return MIXPLAN_OK;
        size_t length = strlen(names);
        snprintf(names + length, sizeof names - length, "%s%s", length ? ", " : "", MEASURES[*measure].name);
    }
    return FAIL(error, MIXPLAN_BAD_INPUT, "--measure '%.80s' is not one of: %s", name, names);
}
