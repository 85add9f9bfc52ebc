#include "base/number.h"
#include "base/output.h"
#include "cli/commands.h"
#include "cli/models.h"
#include "lp/model/catalogue.h"
#include "problem/seeds.h"
#include "solve/study.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

static const struct {
    const char *name, *extension;
} FORMATS[FORMAT_COUNT] = {{"lp", ".lp"}, {"mps", ".mps"}, {"mathprog", ".mod"}, {"solution", ".csv"}};

typedef struct {
    const Arguments *arguments;
    ExportRequest request;
    const char *output;
    bool corpus; /* the output is a folder, with a file for each problem */
    Seeds listed;
    uint64_t single;
    Model leader;
    Instance *instance;
    Buffer data_beside;
} ExportCommand;

static Status pick_format(const char *name, const char *output, Format *format, Error *error) {
    const char *extension = output ? strrchr(output, '.') : NULL;
    for (*format = 0; *format < FORMAT_COUNT; ++*format)
        if (name ? !strcasecmp(name, FORMATS[*format].name)
                 : extension && !strcasecmp(extension, FORMATS[*format].extension))
            return MIXPLAN_OK;
    *format = FORMAT_LP;
    return name ? FAIL(error, MIXPLAN_BAD_INPUT, "format '%.80s' is not one of: lp, mps, mathprog, solution", name)
                : refuse_foreign_ending(output, ".lp, .mps, .mod or .csv", error);
}

static Status check_usage(const Arguments *arguments, unsigned roles, Error *error) {
    if (!roles || roles & (roles - 1))
        return FAIL(error, MIXPLAN_BAD_INPUT, "give one model to export, as in --model grams");
    bool instance = operand(arguments, 0);
    if (instance && argument(arguments, "data"))
        return FAIL(error, MIXPLAN_BAD_INPUT, "the data comes from an instance or from --data, not from both");
    if (!instance &&
        (argument(arguments, "problem") || argument(arguments, "strategy") || argument(arguments, "run-with")))
        return FAIL(error, MIXPLAN_BAD_INPUT, "--problem, --run-with and --strategy need an instance");
    return MIXPLAN_OK;
}

static int by_number(const void *a, const void *b) {
    uint64_t first = *(const uint64_t *)a, second = *(const uint64_t *)b;
    return (first > second) - (first < second);
}

static Status read_list(const char *text, Seeds *list, Error *error) {
    Status status = seeds_in_file(text) ? MIXPLAN_BAD_INPUT : seeds_from_argument("--problem", text, list, error);
    if (status == MIXPLAN_BAD_INPUT)
        return FAIL(error, status, "--problem '%.80s' is not a number, a list such as 0-99 or 3,5,10-19, or 'all'",
                    text);
    TRY(status);
    qsort(list->seeds, list->count, sizeof *list->seeds, by_number);
    size_t distinct = 1;
    for (size_t i = 1; i < list->count; i++)
        if (list->seeds[i] != list->seeds[distinct - 1]) list->seeds[distinct++] = list->seeds[i];
    list->count = distinct;
    return MIXPLAN_OK;
}

static Status read_problems(ExportCommand *command, Error *error) {
    const char *text = argument(command->arguments, "problem");
    double unused;
    command->corpus = text && !number_parse(text, &unused);
    if (!command->corpus) {
        int number = 0;
        TRY(argument_whole(command->arguments, "problem", 0, MIXPLAN_MAX_OPERATIONS, &number, error));
        command->single = (uint64_t)number;
        command->request.problems = (ProblemChoice){&command->single, 1};
    } else if (strcmp(text, "all") != 0) {
        TRY(read_list(text, &command->listed, error));
        command->request.problems = (ProblemChoice){command->listed.seeds, command->listed.count};
    }
    return MIXPLAN_OK;
}

static Status spare_inputs(const ExportCommand *command, const char *path, Error *error) {
    const char *instance = operand(command->arguments, 0);
    if (instance) TRY(output_spares(path, instance, error));
    if (command->request.data_path) TRY(output_spares(path, command->request.data_path, error));
    if (command->leader.from_file) TRY(output_spares(path, command->leader.name, error));
    return output_spares_models(command->arguments, path, error);
}

static Status check_output(ExportCommand *command, Error *error) {
    const char *output = command->output, *format = argument(command->arguments, "format");
    TRY(pick_format(format, command->corpus ? NULL : output, &command->request.format, error));
    if (!command->corpus) {
        TRY(spare_inputs(command, output, error));
        return output_check(output, error);
    }
    if (!output || !strcmp(output, "-") || refuse_foreign_ending(output, "", error))
        return FAIL(error, MIXPLAN_BAD_INPUT,
                    "several problems need a folder, as in -o corpus; --format picks their format");
    return output_make_folders(output, error);
}

static Status write_text(FILE *stream, const void *text, Error *error) {
    (void)error;
    fputs(text, stream);
    return MIXPLAN_OK;
}

/* In a corpus, a file is named as in "grams-0042.lp". */
static Status write_problem(const void *context, int problem, const char *text, Error *error) {
    const ExportCommand *command = context;
    if (!command->corpus) return output_write(command->output, write_text, text, error);
    const char *name = command->request.model->name, *slash = strrchr(name, '/');
    if (slash) name = slash + 1;
    Buffer path = {0};
    buffer_printf(&path, "%s/%.*s-%04d%s", command->output, (int)model_stem_length(name), name, problem,
                  FORMATS[command->request.format].extension);
    Status status = path.failed ? FAIL_MEMORY(error) : spare_inputs(command, path.bytes, error);
    if (!status) status = output_write(path.bytes, write_text, text, error);
    buffer_free(&path);
    return status;
}

/* Without an instance or --data, a model's file may have its data beside it. */
static Status read_inputs(ExportCommand *command, Error *error) {
    ExportRequest *request = &command->request;
    const char *input = operand(command->arguments, 0), *leader = argument(command->arguments, "run-with");
    if (leader) TRY(model_load(leader, &command->leader, error));
    if (leader) request->leader = &command->leader;
    if (input) TRY(mixplan_instance_read(input, &command->instance, error));
    request->instance = command->instance;
    request->data_path = argument(command->arguments, "data");
    if (input || request->data_path || !request->model->from_file) return MIXPLAN_OK;
    model_sample_path(request->model, &command->data_beside);
    if (command->data_beside.failed) return FAIL_MEMORY(error);
    if (access(command->data_beside.bytes, F_OK) == 0) request->data_path = command->data_beside.bytes;
    return MIXPLAN_OK;
}

static Status export(ExportCommand *command, const Options *options, Error *error) {
    unsigned roles = options_chosen_roles(options);
    TRY(check_usage(command->arguments, roles, error));
    command->request = (ExportRequest){
        .model = &options->models.of[__builtin_ctz(roles)], .deliver = write_problem, .context = command};
    TRY(read_problems(command, error));
    TRY(read_inputs(command, error));
    TRY(check_output(command, error));
    return study_export(&command->request, options, error);
}

static int run(const Arguments *arguments, Error *error) {
    ExportCommand command = {arguments, .output = argument(arguments, "output")};
    Options *options;
    Status status = arguments_to_options(arguments, &options, error);
    if (!status) status = export(&command, options, error);
    seeds_free(&command.listed);
    model_free(&command.leader);
    mixplan_instance_free(command.instance);
    buffer_free(&command.data_beside);
    mixplan_options_free(options);
    return exit_code(status);
}

static const Flag FLAGS[] = {
    {"model"},
    {"format", 0, "NAME", "lp, mps, mathprog or solution (default: by the ending .mps, .mod or .csv; else lp)"},
    {"output", 'o', "FILE|DIR", "write to this file (default: standard output); a folder for a list of problems"},
    {"data", 0, "FILE", "MathProg data to use in place of the model's own .dat"},
    {"problem", 0, "N|LIST|all", "which of the run's problems, counted from 0, as in 200 or 0-99 (default 0)"},
    {"run-with", 0, "NAME|FILE", "take the problems from this model's run, as 'compare --same-problems' does"},
    {"strategy"},
    {"effort"},
    {"seed"},
    {"set"},
    {0},
};

const Command EXPORT_COMMAND = {
    .name = "export",
    .operands = "[INSTANCE]",
    .summary = "Write a model with its data as CPLEX LP, free MPS or MathProg, or its solution as CSV",
    .details = "Without an instance, the data is the model's .dat. With one, it is a problem that the model is\n"
               "given while that instance is planned. The solution has each value and dual, by name.",
    .example = "mixplan export in.txt --model grams --problem 200 -o grams.lp && cbc grams.lp",
    .flags = FLAGS,
    .most_operands = 1,
    .run = run,
};
