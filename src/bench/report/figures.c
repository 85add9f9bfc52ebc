#include "bench/report/figures.h"

#include "bench/report/bootstrap.h"

#include <assert.h>
#include <math.h>

const char *const FIGURE_KEYS[FIGURE_COUNT] = {
    [FIGURE_CASES] = "cases",
    [FIGURE_FAILED] = "failed",
    [FIGURE_RELATIVE] = "relative_score",
    [FIGURE_MEAN] = "geometric_mean",
    [FIGURE_MEAN_LOW] = "geometric_mean_low",
    [FIGURE_MEAN_HIGH] = "geometric_mean_high",
    [FIGURE_BOUND] = "bound",
    [FIGURE_RATIO] = "ratio",
    [FIGURE_RATIO_LOW] = "ratio_low",
    [FIGURE_RATIO_HIGH] = "ratio_high",
    [FIGURE_WINS] = "wins",
    [FIGURE_LOSSES] = "losses",
    [FIGURE_TIES] = "ties",
    [FIGURE_SECONDS] = "mean_seconds",
    [FIGURE_MOST_SECONDS] = "max_seconds",
    [FIGURE_MEMORY] = "mean_memory_mb",
    [FIGURE_MOST_MEMORY] = "max_memory_mb",
    [FIGURE_RECORD_CASES] = "record_cases",
    [FIGURE_BELOW_RECORD] = "below_record",
    [FIGURE_WEIGHTED_MEAN] = "weighted_mean",
    [FIGURE_BEST_CONTESTANT] = "best_contestant",
    [FIGURE_BEST_WITH_AUTHOR] = "best_with_author",
    [FIGURE_RECORD_RATIO] = "record_ratio",
    [FIGURE_PAIRS] = "pairs",
    [FIGURE_SPLIT_CASES] = "split_cases",
    [FIGURE_WASTE] = "mean_waste_cost",
    [FIGURE_ERROR] = "mean_error_cost",
    [FIGURE_WASTE_SHARE] = "waste_share",
};

/* A weighted mean that passes over unknown values. */
typedef struct {
    double sum, weight;
} Mean;

static void mean_add(Mean *mean, double value, double weight) {
    if (!isfinite(value) || !isfinite(weight)) return;
    mean->sum += weight * value;
    mean->weight += weight;
}

static double mean_of(Mean mean) { return mean.weight > 0 ? mean.sum / mean.weight : NAN; }

static double score_of(const Row *row) { return row->number[COLUMN_SCORE]; }

double run_relative_score(const Run *run) {
    if (!row_solved(run->row)) return 0;
    assert(run->facts->best <= score_of(run->row));
    return run->facts->best / score_of(run->row);
}

const Row *run_rival(const Run *run) {
    const Row *baseline = run->facts->baseline;
    return baseline && baseline != run->row && row_solved(baseline) && row_solved(run->row) ? baseline : NULL;
}

double run_gap(const Run *run) {
    return row_solved(run->row) ? score_of(run->row) - run->facts->number[COLUMN_BOUND] : NAN;
}

double run_ratio(const Run *run) { return run_rival(run) ? score_of(run->row) / score_of(run_rival(run)) : NAN; }

/* Sets a geometric mean from logarithms, and the two figures after it to its interval. */
static void set_geometric_mean(const double *logs, size_t count, int resamples, double figures[3]) {
    Mean mean = {0};
    for (size_t i = 0; i < count; i++) mean_add(&mean, logs[i], 1);
    Interval interval = bootstrap_mean(logs, resamples ? count : 0, resamples);
    figures[0] = exp(mean_of(mean));
    figures[1] = exp(interval.low);
    figures[2] = exp(interval.high);
}

static void set_scores(const Run *runs, size_t count, const Sampling *sampling, double *figures) {
    Mean relative = {0}, bound = {0};
    size_t solved = 0;
    for (const Run *run = runs; run < runs + count; run++) {
        mean_add(&relative, run_relative_score(run), 1);
        if (!row_solved(run->row)) continue;
        sampling->scratch[solved++] = log(score_of(run->row));
        mean_add(&bound, log(run->facts->number[COLUMN_BOUND]), 1);
    }
    figures[FIGURE_CASES] = (double)count;
    figures[FIGURE_FAILED] = (double)(count - solved);
    figures[FIGURE_RELATIVE] = mean_of(relative);
    figures[FIGURE_BOUND] = exp(mean_of(bound));
    set_geometric_mean(sampling->scratch, solved, sampling->mean_interval ? sampling->resamples : 0,
                       &figures[FIGURE_MEAN]);
}

static double rank_value(const Row *row) { return row_solved(row) ? score_of(row) : INFINITY; }

static void set_comparison(const Run *runs, size_t count, const Sampling *sampling, double *figures) {
    if (runs->facts->baseline == runs->row) return;
    figures[FIGURE_WINS] = figures[FIGURE_LOSSES] = figures[FIGURE_TIES] = 0;
    size_t pairs = 0;
    for (const Run *run = runs; run < runs + count; run++) {
        const Row *baseline = run->facts->baseline;
        if (!baseline) continue;
        double own = rank_value(run->row), other = rank_value(baseline);
        figures[own < other ? FIGURE_WINS : own > other ? FIGURE_LOSSES : FIGURE_TIES]++;
        if (run_rival(run)) sampling->scratch[pairs++] = log(run_ratio(run));
    }
    figures[FIGURE_PAIRS] = (double)pairs;
    set_geometric_mean(sampling->scratch, pairs, sampling->resamples, &figures[FIGURE_RATIO]);
}

/* Sets a column's mean, and the figure after it to its largest value. */
static void set_mean_and_most(const Run *runs, size_t count, Column column, double figures[2]) {
    Mean mean = {0};
    for (const Run *run = runs; run < runs + count; run++) {
        mean_add(&mean, run->row->number[column], 1);
        figures[1] = fmax(figures[1], run->row->number[column]);
    }
    figures[0] = mean_of(mean);
}

/* The records are means weighted by 1 / (the nearest tube's score), so the solver's mean is too. */
static void set_records(const Run *runs, size_t count, double *figures) {
    Mean own = {0}, contestant = {0}, author = {0};
    figures[FIGURE_RECORD_CASES] = figures[FIGURE_BELOW_RECORD] = 0;
    for (const Run *run = runs; run < runs + count; run++) {
        const Record *record = run->facts->record;
        if (!record) continue;
        figures[FIGURE_RECORD_CASES]++;
        if (!row_solved(run->row)) continue;
        figures[FIGURE_BELOW_RECORD] += score_of(run->row) < record->best_with_author;
        double weight = 1 / run->facts->number[COLUMN_NEAREST];
        mean_add(&own, score_of(run->row), weight);
        mean_add(&contestant, record->best_contestant, weight);
        mean_add(&author, record->best_with_author, weight);
    }
    figures[FIGURE_WEIGHTED_MEAN] = mean_of(own);
    figures[FIGURE_BEST_CONTESTANT] = mean_of(contestant);
    figures[FIGURE_BEST_WITH_AUTHOR] = mean_of(author);
    figures[FIGURE_RECORD_RATIO] = mean_of(author) / mean_of(own);
}

static void set_parts(const Run *runs, size_t count, double *figures) {
    Mean waste = {0}, error = {0};
    for (const Run *run = runs; run < runs + count; run++) {
        const double *number = run->row->number;
        if (!row_solved(run->row) || isnan(number[COLUMN_WASTE_COST] + number[COLUMN_ERROR_COST])) continue;
        mean_add(&waste, number[COLUMN_WASTE_COST], 1);
        mean_add(&error, number[COLUMN_ERROR_COST], 1);
    }
    figures[FIGURE_SPLIT_CASES] = waste.weight;
    figures[FIGURE_WASTE] = mean_of(waste);
    figures[FIGURE_ERROR] = mean_of(error);
    figures[FIGURE_WASTE_SHARE] = waste.sum + error.sum > 0 ? waste.sum / (waste.sum + error.sum) : NAN;
}

void figures_of(const Run *runs, size_t count, const Sampling *sampling, double figures[FIGURE_COUNT]) {
    assert(count > 0);
    for (int i = 0; i < FIGURE_COUNT; i++) figures[i] = NAN;
    set_scores(runs, count, sampling, figures);
    set_comparison(runs, count, sampling, figures);
    set_mean_and_most(runs, count, COLUMN_SECONDS, &figures[FIGURE_SECONDS]);
    set_mean_and_most(runs, count, COLUMN_MEMORY, &figures[FIGURE_MEMORY]);
    set_records(runs, count, figures);
    set_parts(runs, count, figures);
}
