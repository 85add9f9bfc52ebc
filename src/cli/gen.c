#include "base/number.h"
#include "base/output.h"
#include "cli/cases.h"
#include "cli/commands.h"
#include "problem/seeds.h"

#include <limits.h>
#include <string.h>

typedef struct {
    Variation variation;
    uint64_t seed;
} GenRequest;

static Status write_instance(FILE *stream, const void *context, Error *error) {
    const GenRequest *request = context;
    mixplan_instance *instance;
    TRY(generator_make(request->seed, &request->variation, &instance, error));
    Status status = mixplan_instance_write(instance, stream, error);
    mixplan_instance_free(instance);
    return status;
}

static Status write_files(const Seeds *seeds, const char *list, const char *folder, GenRequest request, Error *error) {
    TRY(output_make_folders(folder, error));
    for (size_t i = 0; i < seeds->count; i++) {
        char path[PATH_MAX];
        snprintf(path, sizeof path, "%s/%04zu.txt", folder, i);
        request.seed = seeds->seeds[i];
        TRY(output_spares(path, list, error));
        TRY(output_write(path, write_instance, &request, error));
    }
    return MIXPLAN_OK;
}

static Status generate(const Arguments *arguments, Error *error) {
    GenRequest request = {0};
    TRY(arguments_to_variation(arguments, &request.variation, error));
    const char *source = operand(arguments, 0), *folder = argument(arguments, "dir");
    if (number_parse_whole(source, &request.seed))
        return folder ? write_files(&(Seeds){&request.seed, 1}, source, folder, request, error)
                      : output_write(NULL, write_instance, &request, error);
    if (*source && !source[strspn(source, "0123456789")])
        return FAIL(error, MIXPLAN_BAD_INPUT, "seed %.80s is above the limit of 2^64 - 1", source);
    Seeds seeds;
    TRY(seeds_from_argument("the seeds", source, &seeds, error));
    Status status = write_files(&seeds, source, folder ? folder : "in", request, error);
    seeds_free(&seeds);
    return status;
}

static int run(const Arguments *arguments, Error *error) { return exit_code(generate(arguments, error)); }

static const Flag FLAGS[] = {
    {"dir", 'd', "DIR", "the folder for numbered files (default: in)"},
    VARIATION_FLAGS,
    {0},
};

const Command GEN_COMMAND = {
    .name = "gen",
    .operands = "SEED|SEEDS|SEEDS_FILE",
    .summary = "Generate the contest's instances, or others like a painter's",
    .details = "One seed's instance goes to standard output. A file of seeds, or a list such as 0-99, gives\n"
               "DIR/0000.txt, DIR/0001.txt and so on, numbered by position in the list.",
    .example = "mixplan gen 7 --K 5 --T 30000 > in.txt",
    .flags = FLAGS,
    .least_operands = 1,
    .most_operands = 1,
    .run = run,
};
