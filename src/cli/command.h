/* How a command describes itself, and how it gets its arguments. */
#ifndef MIXPLAN_CLI_COMMAND_H
#define MIXPLAN_CLI_COMMAND_H

#include "base/error.h"

enum { EXIT_OK = 0, EXIT_ILLEGAL_PLAN = 1, EXIT_BAD_INPUT = 2 };

/* A flag without help is one of the library's options, which has its own value and help. */
typedef struct {
    const char *name;
    char letter;       /* 0 if it has no short form */
    const char *value; /* NULL for a switch */
    const char *help;
} Flag;

typedef struct {
    const Flag *flag;
    const char *value; /* "" for a switch */
} Given;

typedef struct {
    char **operands;
    int operand_count;
    Given *given; /* in the order typed, repeats included */
    int given_count;
} Arguments;

typedef struct {
    const char *name, *operands; /* operands as in "INSTANCE [PLAN]" */
    const char *summary;         /* one line */
    const char *details, *example;
    const Flag *flags; /* ends with {0} */
    int least_operands, most_operands;
    /* Returns the exit code. With EXIT_BAD_INPUT, main prints the error. */
    int (*run)(const Arguments *arguments, Error *error);
} Command;

/* Parses `argv`, whose first entry is the command's name, then runs the command or prints its help. */
int command_run(const Command *command, int argc, char **argv, Error *error);

static inline int exit_code(Status status) { return status == MIXPLAN_OK ? EXIT_OK : EXIT_BAD_INPUT; }

/* The last value given for a flag, or NULL. */
const char *argument(const Arguments *arguments, const char *name);

/* NULL past the last one. */
const char *operand(const Arguments *arguments, int index);

/* Leaves `value` alone if the flag was not given. */
Status argument_whole(const Arguments *arguments, const char *name, int least, int most, int *value, Error *error);

/* For an output whose ending picked none of the command's formats: refuses it if the ending promises another, as .pdf
 * does. `endings` lists those on offer. */
Status refuse_foreign_ending(const char *output, const char *endings, Error *error);

/* Makes options from the library's flags among the arguments. */
Status arguments_to_options(const Arguments *arguments, mixplan_options **options, Error *error);

#endif
