#include "base/output.h"
#include "cli/commands.h"

#include <signal.h>
#include <string.h>

/* In the order of the help. */
static const Command *const COMMANDS[] = {
    &GEN_COMMAND,   &SOLVE_COMMAND,   &IMPROVE_COMMAND,  &SCORE_COMMAND,   &BOUND_COMMAND,
    &VIEW_COMMAND,  &RECIPES_COMMAND, &SCHEDULE_COMMAND, &COMPARE_COMMAND, &EXPORT_COMMAND,
    &BENCH_COMMAND, &MERGE_COMMAND,   &REPORT_COMMAND,   &TUNING_COMMAND,  NULL,
};

static void print_overview(FILE *stream) {
    fputs("Usage: mixplan COMMAND [ARGUMENTS]\n\n"
          "Plans how to mix target colours from tubes on a palette with movable walls\n"
          "(AtCoder Heuristic Contest 048).\n\nCommands:\n",
          stream);
    for (const Command *const *command = COMMANDS; *command; command++)
        fprintf(stream, "  %-9s %s\n", (*command)->name, (*command)->summary);
    fputs("\n'mixplan COMMAND --help' explains a command, and 'mixplan --version' gives the version.\n"
          "The exit code is 0 for success, 1 for an illegal plan, and 2 for bad usage or input.\n\n"
          "Example:\n  mixplan gen 0 > in.txt && mixplan solve in.txt -o plan.txt && mixplan score in.txt plan.txt\n",
          stream);
}

static int dispatch(int argc, char **argv, Error *error) {
    if (!strcmp(argv[0], "--version")) {
        printf("mixplan %s\n", mixplan_version());
        return EXIT_OK;
    }
    if (!strcmp(argv[0], "--help") || !strcmp(argv[0], "-h") || !strcmp(argv[0], "help")) {
        print_overview(stdout);
        return EXIT_OK;
    }
    for (const Command *const *command = COMMANDS; *command; command++)
        if (!strcmp(argv[0], (*command)->name)) return command_run(*command, argc, argv, error);
    return exit_code(FAIL(error, MIXPLAN_BAD_INPUT, "unknown command '%.200s' (see 'mixplan --help')", argv[0]));
}

int main(int argc, char **argv) {
    if (argc < 2) {
        print_overview(stderr);
        return EXIT_BAD_INPUT;
    }
    /* A closed pipe or a limit on file size must fail the write, so that the program can clean up and say why. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    Error error = {0};
    int code = dispatch(argc - 1, argv + 1, &error);
    if (code != EXIT_BAD_INPUT && output_flush(stdout, "standard output", &error)) code = EXIT_BAD_INPUT;
    if (code == EXIT_BAD_INPUT) fprintf(stderr, "mixplan: %s\n", error.message);
    return code;
}
