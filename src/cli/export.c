#include "base/output.h"
#include "cli/commands.h"
#include "cli/models.h"
#include "lp/model/catalogue.h"
#include "solve/study.h"

#include <string.h>
#include <strings.h>
#include <unistd.h>

static const struct {
    const char *name, *extension;
} FORMATS[FORMAT_COUNT] = {{"lp", ".lp"}, {"mps", ".mps"}, {"mathprog", ".mod"}};

static Status pick_format(const char *name, const char *output, Format *format, Error *error) {
    const char *extension = output ? strrchr(output, '.') : NULL;
    for (*format = 0; *format < FORMAT_COUNT; ++*format)
        if (name ? !strcasecmp(name, FORMATS[*format].name)
                 : extension && !strcasecmp(extension, FORMATS[*format].extension))
            return MIXPLAN_OK;
    *format = FORMAT_LP;
    return name ? FAIL(error, MIXPLAN_BAD_INPUT, "format '%.80s' is not one of: lp, mps, mathprog", name)
                : refuse_foreign_ending(output, ".lp, .mps or .mod", error);
}

static Status check_usage(const Arguments *arguments, unsigned roles, Error *error) {
    if (!roles || roles & (roles - 1))
        return FAIL(error, MIXPLAN_BAD_INPUT, "give one model to export, as in --model grams");
    bool instance = operand(arguments, 0);
    if (instance && argument(arguments, "data"))
        return FAIL(error, MIXPLAN_BAD_INPUT, "the data comes from an instance or from --data, not from both");
    if (!instance && (argument(arguments, "problem") || argument(arguments, "strategy")))
        return FAIL(error, MIXPLAN_BAD_INPUT, "--problem and --strategy need an instance");
    return MIXPLAN_OK;
}

static Status write_text(FILE *stream, const void *text, Error *error) {
    (void)error;
    fputs(text, stream);
    return MIXPLAN_OK;
}

static Status export(const ExportRequest *request, const Options *options, const char *output, Error *error) {
    if (request->data_path) TRY(output_spares(output, request->data_path, error));
    TRY(output_check(output, error));
    Buffer text = {0};
    Status status = study_export(request, options, &text, error);
    if (!status) status = output_write(output, write_text, text.bytes, error);
    buffer_free(&text);
    return status;
}

static Status export_from_instance(ExportRequest request, const char *input, const Options *options, const char *output,
                                   Error *error) {
    TRY(output_spares(output, input, error));
    Instance *instance;
    TRY(mixplan_instance_read(input, &instance, error));
    request.instance = instance;
    Status status = export(&request, options, output, error);
    mixplan_instance_free(instance);
    return status;
}

static Status export_sample(ExportRequest request, const Options *options, const char *output, Error *error) {
    Buffer beside = {0};
    if (!request.data_path && request.model->from_file) model_sample_path(request.model, &beside);
    if (beside.bytes && access(beside.bytes, F_OK) == 0) request.data_path = beside.bytes;
    Status status = beside.failed ? FAIL_MEMORY(error) : export(&request, options, output, error);
    buffer_free(&beside);
    return status;
}

static Status export_chosen(const Arguments *arguments, const Options *options, Error *error) {
    const char *input = operand(arguments, 0), *output = argument(arguments, "output");
    unsigned roles = options_chosen_roles(options);
    TRY(check_usage(arguments, roles, error));
    ExportRequest request = {.model = &options->models.of[__builtin_ctz(roles)],
                             .data_path = argument(arguments, "data")};
    TRY(pick_format(argument(arguments, "format"), output, &request.format, error));
    TRY(argument_whole(arguments, "problem", 0, MIXPLAN_MAX_OPERATIONS, &request.problem, error));
    TRY(output_spares_models(arguments, output, error));
    return input ? export_from_instance(request, input, options, output, error)
                 : export_sample(request, options, output, error);
}

static int run(const Arguments *arguments, Error *error) {
    Options *options;
    Status status = arguments_to_options(arguments, &options, error);
    if (!status) status = export_chosen(arguments, options, error);
    mixplan_options_free(options);
    return exit_code(status);
}

static const Flag FLAGS[] = {
    {"model"},
    {"format", 0, "NAME", "lp, mps or mathprog (default: by the ending .lp, .mps or .mod of the output; else lp)"},
    {"output", 'o', "FILE", "write to this file (default: standard output)"},
    {"data", 0, "FILE", "MathProg data to use in place of the model's own .dat"},
    {"problem", 0, "N", "which of the instance's problems for this model, counted from 0 (default 0)"},
    {"strategy"},
    {"effort"},
    {"set"},
    {0},
};

const Command EXPORT_COMMAND = {
    .name = "export",
    .operands = "[INSTANCE]",
    .summary = "Write a model with its data as CPLEX LP, free MPS or MathProg",
    .details = "Without an instance, the data is the model's .dat. With one, it is a problem that the model is\n"
               "given while that instance is planned.",
    .example = "mixplan export in.txt --model grams --problem 200 -o grams.lp && cbc grams.lp",
    .flags = FLAGS,
    .most_operands = 1,
    .run = run,
};
