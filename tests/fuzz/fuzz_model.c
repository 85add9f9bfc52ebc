/* A model file is refused clearly, or has a role and survives all the reading that comes before GLPK's. */
#include "fuzz/fuzz.h"
#include "lp/model/catalogue.h"
#include "lp/model/whole_bounds.h"

static void read_declarations(const Model *model) {
    Passage rest = mathprog_model_section(model->text), statement, found;
    const Passage all = rest;
    while (mathprog_next_statement(&rest, &statement)) {
        REQUIRE(all.start <= statement.start && statement.start < statement.end && statement.end <= all.end);
        Passage subject = mathprog_subject(statement);
        REQUIRE(!passage_length(subject) || mathprog_find(all, subject, &found));
        (void)mathprog_computes(statement);
    }
    REQUIRE(mathprog_same(all, all));
    (void)model_keeps(model, "target");
    Buffer text = {0};
    whole_bounds_write(all, &text);
    buffer_free(&text);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    Error error;
    Model model;
    if (model_parse(FUZZ_NAME, bytes, size, &model, &error)) {
        require_clear_refusal(&error);
        return 0;
    }
    REQUIRE(model.role < ROLE_COUNT && model.from_file);
    read_declarations(&model);
    LpData data = {.model = &model};
    REQUIRE(!model_sample_data(&data, NULL, NULL));
    lp_data_complete(&data);
    buffer_free(&data.text);
    model_free(&model);
    return 0;
}
