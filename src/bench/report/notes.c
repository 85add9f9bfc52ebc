#include "bench/report/notes.h"

#include "base/utf8.h"

enum { MOST_OF_A_KIND = 5, NAME_BYTES = 200 };

/* The arguments for "%.*s". */
#define CUT(name) utf8_prefix_length(name, NAME_BYTES), (name)

const char WARNINGS_TITLE[] = "Warnings";

const char HOW_TO_READ_INTERVALS[] =
    "An interval shows how far a figure could move on another draw of as many cases. To compare a solver with the "
    "baseline, read the paired interval: wholly below 1 is better, wholly above 1 is worse, and if it holds 1 these "
    "cases "
    "do not tell. Whether two means' intervals overlap says little, because cases differ far more than solvers do.";

const char HOW_FAILURES_COUNT[] =
    "A failed run has a relative score of 0, loses to any legal plan, and is never below the record. It is left out of "
    "the means of scores and their ratios, but its time and memory count.";

void notes_fill(Table *table, const Summary *summary) {
    table->prose = true;
    table_add_heading(table, "note", false);
    table_add_text(table,
                   "Lower scores are better. Bound is the geometric mean of the lower bounds on the same cases.");
    if (summary->solver_count > 1)
        table_add_formatted(
            table,
            "Relative is the contest's measure: the mean of the best score on a case here, divided by the "
            "solver's. Ratio is the geometric mean of the solver's score divided by the baseline's, and wins, "
            "losses and ties are also against it. The baseline is %.*s.",
            CUT(summary->solvers[summary->baseline].name));
    table_add_formatted(
        table,
        "Intervals come from %s bootstrap resamples of the cases; a ratio's keeps each case's pair of "
        "scores together. If a ratio's interval holds 1, these cases do not tell which solver is better.",
        readable_count(summary->resamples).text);
    table_add_text(table, HOW_FAILURES_COUNT);
    table_add_text(
        table, "The record is an estimate of the best that any entrant or the problem's author reached in 3 seconds, "
               "as a mean for the case's band of T and D. Such means are weighted by 1 / (the nearest tube's score).");
}

static bool share_a_case(const Entrant *a, const Entrant *b) {
    const Run *first = a->runs, *second = b->runs;
    while (first < a->runs + a->run_count && second < b->runs + b->run_count && first->facts != second->facts)
        if (first->facts < second->facts)
            first++;
        else
            second++;
    return first < a->runs + a->run_count && second < b->runs + b->run_count;
}

static void warn_of_strangers(Table *table, const Summary *summary) {
    for (size_t i = 0; i < summary->run_count; i++)
        if (summary->ranked[i].facts->solver_count == summary->solver_count) return; /* all share this case */
    int found = 0;
    const Entrant *end = summary->solvers + summary->solver_count;
    for (const Entrant *a = summary->solvers; a < end; a++)
        for (const Entrant *b = a + 1; b < end; b++) {
            if (share_a_case(a, b)) continue;
            if (found++ == MOST_OF_A_KIND) {
                table_add_text(table, "More pairs of solvers share no case.");
                return;
            }
            table_add_formatted(
                table,
                "'%.*s' and '%.*s' share no case, so their order and relative scores do not say which is better.",
                CUT(a->name), CUT(b->name));
        }
}

static void warn_of_starving(Table *table, const Summary *summary) {
    int found = 0;
    for (const Entrant *solver = summary->solvers; solver < summary->solvers + summary->solver_count; solver++) {
        double count = 0, seconds = 0, cpu_seconds = 0;
        for (const Run *run = solver->runs; run < solver->runs + solver->run_count; run++) {
            if (!row_was_starved(run->row)) continue;
            count++;
            seconds += run->row->number[COLUMN_SECONDS];
            cpu_seconds += run->row->number[COLUMN_CPU_SECONDS];
        }
        if (count && found++ < MOST_OF_A_KIND)
            table_add_formatted(table,
                                "'%.*s' had a time limit and got only %.0f%% of a core in %s of its %s runs, so it may "
                                "score worse than it can (run it again with fewer --jobs).",
                                CUT(solver->name), 100 * cpu_seconds / seconds, readable_count(count).text,
                                readable_count((double)solver->run_count).text);
    }
    if (found > MOST_OF_A_KIND) table_add_text(table, "More solvers got much less than a core.");
}

Table warnings_table(const Summary *summary) {
    Table table = {WARNINGS_TITLE, .prose = true};
    table_add_heading(&table, "warning", false);
    warn_of_strangers(&table, summary);
    if (summary->run_count != summary->case_count * (size_t)summary->solver_count)
        table_add_text(&table,
                       "The solvers did not all run the same cases. Their relative scores and means cover different "
                       "cases, so compare them by the ratio, which uses only the cases that both ran.");
    const Row *repeat = summary->first_repeat;
    if (repeat)
        table_add_formatted(
            &table,
            "%s:%ld: '%.*s' ran the case '%.*s' under another name too. Only the first such run counts (%zu left out).",
            repeat->file, repeat->line, CUT(repeat->text[COLUMN_SOLVER]), CUT(repeat->text[COLUMN_CASE]),
            results_count(summary->results) - summary->run_count);
    warn_of_starving(&table, summary);
    const Buffer *of_files = &summary->results->warnings;
    for (size_t at = 0, length; at < of_files->size; at += length + 1) {
        length = strcspn(of_files->bytes + at, "\n");
        table_add_formatted(&table, "%.*s", (int)length, of_files->bytes + at);
    }
    return table;
}
