#include "cli/command.h"

#include "base/arena.h"
#include "base/number.h"

#include <getopt.h>
#include <string.h>
#include <strings.h>

enum { MOST_FLAGS = 32, FIRST_FLAG_CODE = 256, HELP_COLUMN = 26 };

static Flag described(Flag flag) {
    const mixplan_option_info *info;
    for (size_t i = 0; !flag.help && (info = mixplan_option_at(i)); i++)
        if (!strcmp(info->name, flag.name)) return (Flag){flag.name, flag.letter, info->value, info->help};
    return flag;
}

static void print_flag(Flag flag) {
    int width = flag.letter ? printf("  -%c, ", flag.letter) : printf("      ");
    width += printf("--%s %s", flag.name, flag.value ? flag.value : "");
    printf("%*s  %s\n", width < HELP_COLUMN ? HELP_COLUMN - width : 0, "", flag.help);
}

static void print_help(const Command *command) {
    printf("Usage: mixplan %s %s%s[OPTIONS]\n\n%s.\n%s\n\nOptions:\n", command->name, command->operands,
           *command->operands ? " " : "", command->summary, command->details);
    for (const Flag *flag = command->flags; flag->name; flag++) print_flag(described(*flag));
    print_flag((Flag){"help", 'h', NULL, "show this help"});
    printf("\nExample:\n  %s\n", command->example);
}

/* The tables that getopt_long reads. */
typedef struct {
    struct option names[MOST_FLAGS + 2];
    char letters[2 * MOST_FLAGS + 4];
} Syntax;

static Syntax syntax_of(const Command *command) {
    /* The '-' keeps operands in place even under POSIXLY_CORRECT, and the ':' leaves the messages to us. */
    Syntax syntax = {{{"help", no_argument, NULL, 'h'}}, "-:h"};
    char *letter = syntax.letters + strlen(syntax.letters);
    for (int i = 0; i < MOST_FLAGS && command->flags[i].name; i++) {
        Flag flag = described(command->flags[i]);
        syntax.names[i + 1] =
            (struct option){flag.name, flag.value ? required_argument : no_argument, NULL, FIRST_FLAG_CODE + i};
        if (flag.letter) *letter++ = flag.letter;
        if (flag.letter && flag.value) *letter++ = ':';
    }
    return syntax;
}

static const Flag *flag_for(const Command *command, int code) {
    for (int i = 0; command->flags[i].name; i++)
        if (code == FIRST_FLAG_CODE + i || code == command->flags[i].letter) return &command->flags[i];
    return NULL;
}

static Status misuse(const Command *command, const char *problem, const char *word, Error *error) {
    return FAIL(error, MIXPLAN_BAD_INPUT, "%s '%.200s' (see 'mixplan %s --help')", problem, word, command->name);
}

static Status parse(const Command *command, int argc, char **argv, Arguments *arguments, bool *help, Error *error) {
    Syntax syntax = syntax_of(command);
    for (int code, word = 1; (code = getopt_long(argc, argv, syntax.letters, syntax.names, NULL)) != -1;
         word = optind) {
        const Flag *flag = flag_for(command, code);
        if (code == 'h') {
            *help = true;
            return MIXPLAN_OK;
        }
        if (code == 1)
            arguments->operands[arguments->operand_count++] = optarg;
        else if (flag && arguments->given_count < argc)
            arguments->given[arguments->given_count++] = (Given){flag, optarg ? optarg : ""};
        else
            return misuse(command, code == ':' ? "missing value after" : "unknown option", argv[word], error);
    }
    while (optind < argc) arguments->operands[arguments->operand_count++] = argv[optind++];
    if (arguments->operand_count < command->least_operands)
        return misuse(command, "expected", command->operands, error);
    if (arguments->operand_count > command->most_operands)
        return misuse(command, "unexpected argument", arguments->operands[command->most_operands], error);
    return MIXPLAN_OK;
}

int command_run(const Command *command, int argc, char **argv, Error *error) {
    Arena arena = {0};
    Arguments arguments = {.operands = ARENA_NEW(&arena, char *, argc), .given = ARENA_NEW(&arena, Given, argc)};
    bool help = false;
    int code = exit_code(arena.failed ? FAIL_MEMORY(error) : parse(command, argc, argv, &arguments, &help, error));
    if (help)
        print_help(command);
    else if (code == EXIT_OK)
        code = command->run(&arguments, error);
    arena_free(&arena);
    return code;
}

const char *argument(const Arguments *arguments, const char *name) {
    for (int i = arguments->given_count - 1; i >= 0; i--)
        if (!strcmp(arguments->given[i].flag->name, name)) return arguments->given[i].value;
    return NULL;
}

const char *operand(const Arguments *arguments, int index) {
    return index < arguments->operand_count ? arguments->operands[index] : NULL;
}

Status argument_whole(const Arguments *arguments, const char *name, int least, int most, int *value, Error *error) {
    const char *text = argument(arguments, name);
    if (!text) return MIXPLAN_OK;
    double number;
    if (!number_parse(text, &number) || number < least || number > most || number != (int)number)
        return FAIL(error, MIXPLAN_BAD_INPUT, "--%s '%.80s' is not a whole number within the limits of %d to %d", name,
                    text, least, most);
    *value = (int)number;
    return MIXPLAN_OK;
}

Status refuse_foreign_ending(const char *output, const char *endings, Error *error) {
    static const char *const KNOWN[] = {".csv", ".tsv",  ".xls", ".xlsx", ".ods",  ".json", ".xml",
                                        ".htm", ".html", ".md",  ".tex",  ".docx", ".pdf",  ".png",
                                        ".svg", ".lp",   ".mps", ".mod",  ".nl",   ".gz",   ".zip"};
    const char *ending = output ? strrchr(output, '.') : NULL;
    for (int i = 0; ending && i < COUNT_OF(KNOWN); i++)
        if (!strcasecmp(ending, KNOWN[i]))
            return FAIL(error, MIXPLAN_BAD_INPUT,
                        "%s: this command writes no %s files (end the name in %s, or give --format)", output, KNOWN[i],
                        endings);
    return MIXPLAN_OK;
}

Status arguments_to_options(const Arguments *arguments, mixplan_options **options, Error *error) {
    Status status = mixplan_options_create(options, error);
    for (const Given *given = arguments->given; !status && given < arguments->given + arguments->given_count; given++)
        if (!given->flag->help) status = mixplan_options_set(*options, given->flag->name, given->value, error);
    if (status) {
        mixplan_options_free(*options);
        *options = NULL;
    }
    return status;
}
