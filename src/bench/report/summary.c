#include "bench/report/summary.h"

#include "base/maths.h"
#include "bench/report/bootstrap.h"

#include <stdlib.h>

enum { MOST_EDGES = 12 };

/* A group runs from one edge to just below the next, and the last has no end. T's and D's are the records' bands, with
 * the two highest of T joined. K's set apart 4, which leaves the bound high, and 5 to 7, where it still matters. */
static const struct {
    Column column;
    int count;
    double edges[MOST_EDGES];
} GROUPINGS[GROUPING_COUNT] = {
    [GROUPED_OVERALL] = {COLUMN_SCORE, 1, {0}},
    [GROUPED_BY_T] = {COLUMN_T, 11, {0, 4000, 5000, 7000, 9000, 12000, 16000, 21000, 28000, 36000, 64001}},
    [GROUPED_BY_K] = {COLUMN_K, 7, {1, 4, 5, 8, 12, 16, 21}},
    [GROUPED_BY_D] = {COLUMN_D, 6, {0, 50, 150, 600, 1200, 10001}},
};

/* The bootstrap's budgets, in resamples times runs and times solvers. They keep a large report within seconds. */
static const double RESAMPLED_RUNS = 5e7, RESAMPLED_SOLVERS = 2e5;

const char *grouping_name(Grouping grouping) {
    return grouping == GROUPED_OVERALL ? NULL : COLUMNS[GROUPINGS[grouping].column].name;
}

static const char *solver_name(const Run *run) { return run->row->text[COLUMN_SOLVER]; }

static int by_case(const Run *a, const Run *b) {
    if (a->facts != b->facts) return a->facts < b->facts ? -1 : 1;
    return (a->row->order > b->row->order) - (a->row->order < b->row->order);
}

static int by_solver_name(const void *a, const void *b) {
    int difference = results_compare_names(solver_name(a), solver_name(b));
    return difference ? difference : by_case(a, b);
}

static int by_rank(const void *a, const void *b) {
    const Entrant *first = a, *second = b;
    int difference = compare_doubles(second->relative_score, first->relative_score);
    return difference ? difference : results_compare_names(first->name, second->name);
}

/* The rows that have one name for their case. */
typedef struct {
    size_t first, end;
    const char *fingerprint; /* "" if none of them has one */
} NamedCase;

static int by_fingerprint(const void *a, const void *b) {
    const NamedCase *first = a, *second = b;
    int difference = strcmp(first->fingerprint, second->fingerprint);
    return difference ? difference : (first->first > second->first) - (first->first < second->first);
}

/* Gives rows the same facts if their cases have one name or one fingerprint. Each array has a place for each row. */
static void pair_runs(const Results *results, NamedCase *names, CaseFacts *cases, Run *runs) {
    const Row *rows = results_rows(results);
    size_t count = 0;
    for (size_t i = 0; i < results_count(results); i++) {
        if (!i || strcmp(rows[i - 1].text[COLUMN_CASE], rows[i].text[COLUMN_CASE]) != 0)
            names[count++] = (NamedCase){i, i, ""};
        names[count - 1].end++;
        const char *fingerprint = rows[i].text[COLUMN_FINGERPRINT]; /* a script may have put "NA" there */
        if (strlen(fingerprint) == FINGERPRINT_LENGTH) names[count - 1].fingerprint = fingerprint;
    }
    qsort(names, count, sizeof *names, by_fingerprint);
    CaseFacts *facts = NULL;
    for (const NamedCase *name = names; name < names + count; name++) {
        if (!facts || !*name->fingerprint || strcmp(name[-1].fingerprint, name->fingerprint) != 0) {
            facts = &cases[name->first];
            facts->name = rows[name->first].text[COLUMN_CASE];
        }
        for (size_t i = name->first; i < name->end; i++) runs[i] = (Run){&rows[i], facts};
    }
}

static void learn(Summary *summary, CaseFacts *facts, const Row *row) {
    if (!facts->solver_count++) {
        summary->case_count++;
        memcpy(facts->number, row->number, sizeof facts->number);
        facts->best = NAN;
    }
    for (int column = 0; column < COLUMN_COUNT; column++)
        facts->number[column] = fmax(facts->number[column], row->number[column]);
    if (row_solved(row)) facts->best = fmin(facts->best, row->number[COLUMN_SCORE]);
    const double *size = facts->number;
    facts->record =
        records_find(&summary->records, size[COLUMN_N], size[COLUMN_K], size[COLUMN_H], size[COLUMN_T], size[COLUMN_D]);
}

/* Sorts the runs by solver and case, and keeps one for each pair. */
static void list_runs(Summary *summary, Run *runs) {
    size_t count = results_count(summary->results);
    qsort(runs, count, sizeof *runs, by_solver_name);
    for (const Run *run = runs, *kept = NULL; run < runs + count; run++) {
        if (kept && kept->facts == run->facts && !strcmp(solver_name(kept), solver_name(run))) {
            if (!summary->first_repeat) summary->first_repeat = run->row;
            continue;
        }
        learn(summary, run->facts, run->row);
        runs[summary->run_count] = *run;
        kept = &runs[summary->run_count++];
    }
}

static void rank_solvers(Summary *summary, Run *runs) {
    for (const Run *run = runs; run < runs + summary->run_count; run++) {
        if (run == runs || strcmp(solver_name(run - 1), solver_name(run)) != 0)
            summary->solvers[summary->solver_count++] = (Entrant){solver_name(run), "", run};
        Entrant *solver = &summary->solvers[summary->solver_count - 1];
        if (!*solver->options) solver->options = run->row->text[COLUMN_OPTIONS];
        solver->run_count++;
        solver->relative_score += run_relative_score(run);
    }
    for (int i = 0; i < summary->solver_count; i++)
        summary->solvers[i].relative_score /= (double)summary->solvers[i].run_count;
    qsort(summary->solvers, (size_t)summary->solver_count, sizeof(Entrant), by_rank);
}

static Status set_baseline(Summary *summary, const char *name, Error *error) {
    for (int i = 0; !name && i < summary->solver_count; i++)
        if (summary->solvers[i].run_count > summary->solvers[summary->baseline].run_count) summary->baseline = i;
    while (name && strcmp(summary->solvers[summary->baseline].name, name) != 0)
        if (++summary->baseline == summary->solver_count)
            return FAIL(error, MIXPLAN_BAD_INPUT, "the baseline '%.200s' is not a solver in these results, as '%s' is",
                        name, summary->solvers[0].name);
    const Entrant *baseline = &summary->solvers[summary->baseline];
    for (size_t i = 0; i < baseline->run_count; i++) baseline->runs[i].facts->baseline = baseline->runs[i].row;
    return MIXPLAN_OK;
}

/* `chosen` has room for one solver's runs. */
static Status make_lines(Summary *summary, Grouping grouping, Run *chosen, Sampling sampling, Error *error) {
    const double *edges = GROUPINGS[grouping].edges;
    int groups = GROUPINGS[grouping].count;
    Lines *lines = &summary->grouped[grouping];
    if (!(lines->lines = ARENA_NEW(&summary->arena, Line, (size_t)groups * (size_t)summary->solver_count)))
        return FAIL_MEMORY(error);
    sampling.mean_interval = grouping == GROUPED_OVERALL;
    for (int group = 0; group < groups; group++) {
        double from = edges[group], to = group + 1 < groups ? edges[group + 1] - 1 : INFINITY;
        for (int rank = 0; rank < summary->solver_count; rank++) {
            const Entrant *solver = &summary->solvers[rank];
            size_t count = 0;
            for (const Run *run = solver->runs; run < solver->runs + solver->run_count; run++) {
                double value = run->facts->number[GROUPINGS[grouping].column];
                if (value >= from && value <= to) chosen[count++] = *run;
            }
            if (!count) continue;
            Line *line = &lines->lines[lines->count++];
            *line = (Line){from, to, rank};
            figures_of(chosen, count, &sampling, line->figures);
        }
    }
    return MIXPLAN_OK;
}

/* A failure is worst, and what is unknown comes last. */
static double worst_first(const Run *run, double value) {
    return !row_solved(run->row) ? -INFINITY : isnan(value) ? INFINITY : -value;
}

static int by_gap(const void *a, const void *b) {
    int difference = compare_doubles(worst_first(a, run_gap(a)), worst_first(b, run_gap(b)));
    return difference ? difference : by_case(a, b);
}

static int by_loss(const void *a, const void *b) {
    int difference = compare_doubles(worst_first(a, run_ratio(a)), worst_first(b, run_ratio(b)));
    return difference ? difference : by_gap(a, b);
}

void summary_rank(Summary *summary, RunOrder ranking) {
    summary->ranking = ranking;
    qsort(summary->ranked, summary->run_count, sizeof(Run), ranking == RANKED_BY_LOSS ? by_loss : by_gap);
}

Status summary_make(const Results *results, const char *baseline, Summary *summary, Error *error) {
    size_t count = results_count(results);
    *summary = (Summary){results};
    TRY(records_load(&summary->records, error));
    Arena *arena = &summary->arena;
    CaseFacts *cases = ARENA_NEW(arena, CaseFacts, count);
    NamedCase *names = ARENA_NEW(arena, NamedCase, count);
    Run *runs = ARENA_NEW(arena, Run, count), *chosen = ARENA_NEW(arena, Run, count);
    double *scratch = ARENA_NEW(arena, double, count);
    summary->solvers = ARENA_NEW(arena, Entrant, count);
    if (arena->failed) return FAIL_MEMORY(error);
    pair_runs(results, names, cases, runs);
    list_runs(summary, runs);
    rank_solvers(summary, runs);
    TRY(set_baseline(summary, baseline, error));
    double affordable = fmin(RESAMPLED_RUNS / (double)count, RESAMPLED_SOLVERS / summary->solver_count);
    summary->resamples = affordable >= MOST_RESAMPLES ? MOST_RESAMPLES : LEAST_RESAMPLES;
    for (Grouping grouping = 0; grouping < GROUPING_COUNT; grouping++)
        TRY(make_lines(summary, grouping, chosen, (Sampling){summary->resamples, .scratch = scratch}, error));
    summary->ranked = memcpy(chosen, runs, summary->run_count * sizeof *runs);
    summary_rank(summary, summary->solver_count > 1 ? RANKED_BY_LOSS : RANKED_BY_GAP);
    return MIXPLAN_OK;
}

void summary_free(Summary *summary) { arena_free(&summary->arena); }
