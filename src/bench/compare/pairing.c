#include "bench/compare/pairing.h"

#include "bench/report/bootstrap.h"

/* Returns whether every value is positive. */
static bool fill_rows(const Comparison *comparison, int formulation, Row *rows) {
    bool positive = true;
    for (size_t i = 0; i < comparison->case_count; i++) {
        for (int column = 0; column < COLUMN_COUNT; column++) rows[i].number[column] = NAN;
        const Totals *totals = &comparison->formulations[formulation].attempts[i].totals;
        rows[i].number[COLUMN_SCORE] = measure_of(totals, comparison->paired);
        positive &= row_solved(&rows[i]);
    }
    return positive;
}

bool pairing_figures(const Comparison *comparison, int formulation, double figures[FIGURE_COUNT]) {
    size_t count = comparison->case_count;
    Arena arena = {0};
    Row *rows = ARENA_NEW(&arena, Row, count), *baseline = formulation ? ARENA_NEW(&arena, Row, count) : rows;
    CaseFacts *facts = ARENA_NEW(&arena, CaseFacts, count);
    Run *runs = ARENA_NEW(&arena, Run, count);
    Sampling sampling = {
        .resamples = MOST_RESAMPLES, .mean_interval = true, .scratch = ARENA_NEW(&arena, double, count)};
    bool ready = !arena.failed;
    for (int i = 0; i < FIGURE_COUNT; i++) figures[i] = NAN;
    if (ready && fill_rows(comparison, formulation, rows)) {
        bool paired = fill_rows(comparison, 0, baseline);
        for (size_t i = 0; i < count; i++) {
            facts[i].baseline = paired ? &baseline[i] : &rows[i]; /* a run is not compared with itself */
            runs[i] = (Run){&rows[i], &facts[i]};
        }
        figures_of(runs, count, &sampling, figures);
    }
    arena_free(&arena);
    return ready;
}
