#include "lp/glpk/checks.h"

#include "lp/glpk/child.h"
#include "lp/glpk/pack.h"

/* table NAME [ALIAS] IN ... */
static bool reads_table(Passage statement) {
    if (!passage_is(token_next(&statement), "table")) return false;
    token_next(&statement);
    Passage token = token_next(&statement);
    return passage_is(token_is_string(token) ? token_next(&statement) : token, "IN");
}

/* What follows `solve` is mostly a report for glpsol, which may go to files. Every statement stays on its line.
 * A table that is read stays in, to be refused, since a check may depend on it. */
static void blank_reports(char *text) {
    static const char *const REPORTS[] = {"display", "printf", "table", "for", NULL};
    Passage rest = mathprog_after_solve(text);
    for (Passage statement; mathprog_next_statement(&rest, &statement);) {
        Passage words = statement;
        if (!passage_among(token_next(&words), REPORTS) || mathprog_checks(statement) || reads_table(statement))
            continue;
        for (char *at = text + (statement.start - text); at < statement.end; at++)
            if (*at != '\n') *at = ' ';
    }
}

typedef struct {
    const Lp *lp;
    Buffer bytes;
} PackedAnswer;

static void pack_answer(void *context) {
    PackedAnswer *answer = context;
    answer_pack(answer->lp->problem, answer->lp->integer, &answer->bytes);
}

Status checks_run(const Lp *lp, Error *error) {
    Buffer text = {0};
    buffer_printf(&text, "%s", lp->model->text);
    if (!text.failed) blank_reports(text.bytes);
    Model model = *lp->model;
    model.text = text.bytes;
    LpData data = lp->checked;
    data.model = &model;
    PackedAnswer answer = {lp};
    Status status = guard_run(lp->model, pack_answer, &answer, error);
    if (!status && (text.failed || answer.bytes.failed)) status = FAIL_MEMORY(error);
    glp_prob *again = NULL;
    if (!status) status = translate_apart(&data, &answer.bytes, &again, error);
    if (again) glp_delete_prob(again);
    buffer_free(&text);
    buffer_free(&answer.bytes);
    return status;
}
