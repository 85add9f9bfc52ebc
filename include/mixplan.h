/* mixplan: plans for mixing paint on a palette with movable walls (AtCoder Heuristic Contest 048).
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 * Conventions
 * - A call that can fail returns a status and, if `error` is not NULL, describes the failure there. The library never
 *   prints, exits or aborts.
 * - Whatever a call hands out through a `**` argument is NULL after a failure. Release it with its `_free` function,
 *   which accepts NULL.
 * - Structs that the library hands out may gain fields at the end, and enums may gain values.
 * - Any number of threads may call at once, and share objects that none of them changes.
 * - Indices start at 0. */
#ifndef MIXPLAN_H
#define MIXPLAN_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

#if defined(__GNUC__)
#define MIXPLAN_API __attribute__((visibility("default")))
#else
#define MIXPLAN_API
#endif

#define MIXPLAN_VERSION "0.2.0"

/* The version of the library in use, which may be later than this header's. */
MIXPLAN_API const char *mixplan_version(void);

/* ---- Failures ---- */

typedef enum mixplan_status {
    MIXPLAN_OK = 0,
    MIXPLAN_BAD_INPUT = 1, /* a file, an option or an argument */
    MIXPLAN_BAD_MODEL = 2, /* a MathProg model is broken, infeasible, unbounded or endless */
    MIXPLAN_NO_MEMORY = 3,
    MIXPLAN_IO_ERROR = 4,
    MIXPLAN_INTERNAL_ERROR = 5
} mixplan_status;

typedef struct mixplan_error {
    mixplan_status status;
    char message[1020]; /* one line; starts with "file:line: " where those are known */
} mixplan_error;

/* ---- Instances ---- */

#define MIXPLAN_MAX_SIDE 64
#define MIXPLAN_MAX_TUBES 256
#define MIXPLAN_MAX_TARGETS 100000
#define MIXPLAN_MAX_OPERATIONS 100000000
#define MIXPLAN_MAX_GRAM_COST 1000000000

/* Cyan, magenta and yellow, each from 0 to 1. */
typedef struct mixplan_colour {
    double c, m, y;
} mixplan_colour;

typedef struct mixplan_instance mixplan_instance;

/* The five sizes are the problem's N, K, H, T and D. Copies the colours. */
MIXPLAN_API mixplan_status mixplan_instance_create(int side, int tube_count, int target_count, int operation_limit,
                                                   int gram_cost, const mixplan_colour *tubes,
                                                   const mixplan_colour *targets, mixplan_instance **instance,
                                                   mixplan_error *error);

/* Reads a file, or standard input if `path` is NULL. */
MIXPLAN_API mixplan_status mixplan_instance_read(const char *path, mixplan_instance **instance, mixplan_error *error);

/* Reads a file's bytes from memory. `name` stands for the file in messages. */
MIXPLAN_API mixplan_status mixplan_instance_parse(const char *name, const void *bytes, size_t size,
                                                  mixplan_instance **instance, mixplan_error *error);

#define MIXPLAN_DRAWN (-1)

/* The contest's instance for a seed. K, T and D are each a value to use or MIXPLAN_DRAWN. */
MIXPLAN_API mixplan_status mixplan_instance_generate(uint64_t seed, int tube_count, int operation_limit, int gram_cost,
                                                     mixplan_instance **instance, mixplan_error *error);

/* Writes the contest's format. A colour gets more than five decimals only if it needs them to read back the same. */
MIXPLAN_API mixplan_status mixplan_instance_write(const mixplan_instance *instance, FILE *stream, mixplan_error *error);

MIXPLAN_API int mixplan_instance_side(const mixplan_instance *instance);
MIXPLAN_API int mixplan_instance_tube_count(const mixplan_instance *instance);
MIXPLAN_API int mixplan_instance_target_count(const mixplan_instance *instance);
MIXPLAN_API int mixplan_instance_operation_limit(const mixplan_instance *instance);
MIXPLAN_API int mixplan_instance_gram_cost(const mixplan_instance *instance);
MIXPLAN_API const mixplan_colour *mixplan_instance_tubes(const mixplan_instance *instance);
MIXPLAN_API const mixplan_colour *mixplan_instance_targets(const mixplan_instance *instance);
MIXPLAN_API void mixplan_instance_free(mixplan_instance *instance);

/* ---- Plans ---- */

typedef enum mixplan_operation_kind {
    MIXPLAN_ADD = 1,
    MIXPLAN_DELIVER = 2,
    MIXPLAN_DISCARD = 3,
    MIXPLAN_TOGGLE = 4
} mixplan_operation_kind;

/* Passed by value, so it never grows. Fields that a kind does not use are -1. */
typedef struct mixplan_operation {
    mixplan_operation_kind kind;
    int row, column;
    int tube;                    /* of an add */
    int other_row, other_column; /* of a toggle */
} mixplan_operation;

typedef struct mixplan_plan mixplan_plan;

/* Reads a file, or standard input if `path` is NULL. A plan that breaks the format is an illegal plan, not a failed
 * call: it holds the operations before the fault, and `mixplan_judge` reports the fault. */
MIXPLAN_API mixplan_status mixplan_plan_read(const mixplan_instance *instance, const char *path, mixplan_plan **plan,
                                             mixplan_error *error);
MIXPLAN_API mixplan_status mixplan_plan_parse(const mixplan_instance *instance, const char *name, const void *bytes,
                                              size_t size, mixplan_plan **plan, mixplan_error *error);
MIXPLAN_API mixplan_status mixplan_plan_write(const mixplan_plan *plan, FILE *stream, mixplan_error *error);

MIXPLAN_API size_t mixplan_plan_length(const mixplan_plan *plan);

/* Past the plan's end, every field but the kind is -1 and the kind is 0. */
MIXPLAN_API mixplan_operation mixplan_plan_operation(const mixplan_plan *plan, size_t index);

/* Whether a wall stands between two cells at the start. False unless they are neighbours. */
MIXPLAN_API bool mixplan_plan_wall_is_up(const mixplan_plan *plan, int row, int column, int other_row,
                                         int other_column);
MIXPLAN_API void mixplan_plan_free(mixplan_plan *plan);

/* ---- The judge ---- */

typedef struct mixplan_verdict {
    bool legal;
    int64_t score;      /* 1 + waste_cost + error_cost, or 0 if the plan is illegal */
    int64_t waste_cost; /* D * (adds - H) */
    int64_t error_cost; /* round(10000 * error) */
    double error;       /* the sum of the distances between delivered colours and targets */
    int64_t operations, adds, deliveries, discards, toggles; /* those carried out before any fault */
    int64_t fault_operation; /* counted from 1; 0 if the fault lies in no single operation */
    int64_t fault_line;      /* counted from 1; 0 if the plan did not come from text */
    char fault[256];         /* the reason; empty if the plan is legal */
} mixplan_verdict;

/* Replays a plan. An illegal plan is a verdict, not a failed call. */
MIXPLAN_API mixplan_status mixplan_judge(const mixplan_instance *instance, const mixplan_plan *plan,
                                         mixplan_verdict **verdict, mixplan_error *error);
MIXPLAN_API void mixplan_verdict_free(mixplan_verdict *verdict);

/* ---- Options ---- */

typedef struct mixplan_options mixplan_options;

typedef struct mixplan_option_info {
    const char *name;  /* as on the command line, without the dashes */
    const char *value; /* what the value is, such as "SECONDS" */
    const char *help;
} mixplan_option_info;

/* Lists the options, then NULL. */
MIXPLAN_API const mixplan_option_info *mixplan_option_at(size_t index);

/* Lists the strategies' names, then NULL. */
MIXPLAN_API const char *mixplan_strategy_at(size_t index);

/* Makes options with the defaults. */
MIXPLAN_API mixplan_status mixplan_options_create(mixplan_options **options, mixplan_error *error);

/* Sets an option from text, as in ("effort", "2.5") or ("set", "forest.wells=30"). A failure changes nothing. */
MIXPLAN_API mixplan_status mixplan_options_set(mixplan_options *options, const char *name, const char *value,
                                               mixplan_error *error);

/* Called on the thread that asked for the solve: at the start, about fifty times a second, and with 1 at the end.
 * `done` never falls. Return false to cancel: the solve then returns its best plan so far, or takes under a second to
 * finish its first. */
typedef bool (*mixplan_progress_callback)(double done, void *context);
MIXPLAN_API void mixplan_options_set_progress(mixplan_options *options, mixplan_progress_callback callback,
                                              void *context);
MIXPLAN_API void mixplan_options_free(mixplan_options *options);

/* ---- Solving ---- */

typedef struct mixplan_solution {
    const mixplan_plan *plan;       /* always legal */
    const mixplan_verdict *verdict; /* the judge's, on that plan */
    const char *strategy;           /* the one that made the plan */
    int64_t bound;                  /* no legal plan scores less; the quick form of `mixplan_lower_bound` */
    double seconds;
    bool cancelled;
    const char *notice; /* NULL, or one line for the user, such as that a model has forced a far worse scheduler */

    /* If the plan follows a recipe book, its score is 1 plus these three. */
    bool from_book;
    int64_t recipe_error_cost; /* round(10000 * the distances between the recipes' colours and the targets) */
    int64_t recipe_waste_cost; /* D * the grams that batches leave over */
    int64_t scheduling_cost;   /* the rest; 0 for batches, and negative if a plan's errors happen to undo the book's */
} mixplan_solution;

/* Plans an instance. `options` may be NULL. Without a time limit, the same options give the same plan whatever the
 * number of threads. GLPK runs on the library's own threads, so the caller's GLPK problems are never touched. */
MIXPLAN_API mixplan_status mixplan_solve(const mixplan_instance *instance, const mixplan_options *options,
                                         mixplan_solution **solution, mixplan_error *error);
MIXPLAN_API void mixplan_solution_free(mixplan_solution *solution);

/* Like `mixplan_solve`, but starts from a legal plan, or from none if `plan` is NULL. If it finds no better one, the
 * solution has a copy of that plan, and the strategy "given". */
MIXPLAN_API mixplan_status mixplan_improve(const mixplan_instance *instance, const mixplan_plan *plan,
                                           const mixplan_options *options, mixplan_solution **solution,
                                           mixplan_error *error);

/* Called on the thread that asked for the solve, once the bound is known, and then with each better plan of a long
 * run. `best` is NULL while there is none, and is valid only during the call. */
typedef void (*mixplan_best_callback)(const mixplan_solution *best, int64_t bound, void *context);
MIXPLAN_API void mixplan_options_set_best(mixplan_options *options, mixplan_best_callback callback, void *context);

/* ---- Recipe books ---- */

/* A row for each target, with an amount for each tube. In a book of shares, a row is scaled to one gram. In a book of
 * batches, rows of one batch share a well, and a row's whole grams go in just before its target is delivered. */
typedef struct mixplan_book mixplan_book;

/* Copies the amounts: that of tube k for target t is at [t * K + k]. `batches` is NULL for a book of shares; else it
 * numbers each target's batch, from 0 to H - 1. */
MIXPLAN_API mixplan_status mixplan_book_create(const mixplan_instance *instance, const double *amounts,
                                               const int *batches, mixplan_book **book, mixplan_error *error);

/* Reads CSV from a file, or from standard input if `path` is NULL. */
MIXPLAN_API mixplan_status mixplan_book_read(const mixplan_instance *instance, const char *path, mixplan_book **book,
                                             mixplan_error *error);
MIXPLAN_API mixplan_status mixplan_book_parse(const mixplan_instance *instance, const char *name, const void *bytes,
                                              size_t size, mixplan_book **book, mixplan_error *error);

/* The book of a legal plan: its batches if it is made of nothing else, or else the shares of each delivery. */
MIXPLAN_API mixplan_status mixplan_book_of_plan(const mixplan_instance *instance, const mixplan_plan *plan,
                                                mixplan_book **book, mixplan_error *error);

/* Writes CSV, with each recipe's distance from its target in a last column. */
MIXPLAN_API mixplan_status mixplan_book_write(const mixplan_instance *instance, const mixplan_book *book, FILE *stream,
                                              mixplan_error *error);

/* As `mixplan_book_create` takes them. */
MIXPLAN_API const double *mixplan_book_amounts(const mixplan_book *book);
MIXPLAN_API const int *mixplan_book_batches(const mixplan_book *book);
MIXPLAN_API void mixplan_book_free(mixplan_book *book);

/* Like `mixplan_solve`, but follows a book. Shares get their colours as nearly as T allows, and if every tube's total
 * is whole, the plan buys exactly those grams. Batches are carried out exactly, or else the call fails with
 * MIXPLAN_BAD_INPUT and names the row and the cause. */
MIXPLAN_API mixplan_status mixplan_schedule(const mixplan_instance *instance, const mixplan_book *book,
                                            const mixplan_options *options, mixplan_solution **solution,
                                            mixplan_error *error);

/* ---- Recipes from a model ---- */

typedef struct mixplan_recipes {
    int target_count, tube_count;
    const double *amounts;    /* of tube k for target t at [t * tube_count + k]: shares that sum to 1, or whole grams */
    const double *errors;     /* the distance from each target to its recipe's colour */
    bool cut_short;           /* by a cancel or the time limit; the later recipes are then not the model's */
    const mixplan_book *book; /* the same, ready to schedule: as batches from grams, cluster or a book of batches */
} mixplan_recipes;

/* Solves one model for every target: the option "model", in the role weights, grams, cluster or book. `options` may be
 * NULL, and the default is the model "weights". */
MIXPLAN_API mixplan_status mixplan_find_recipes(const mixplan_instance *instance, const mixplan_options *options,
                                                mixplan_recipes **recipes, mixplan_error *error);
MIXPLAN_API void mixplan_recipes_free(mixplan_recipes *recipes);

/* ---- The lower bound ---- */

typedef struct mixplan_bound {
    int64_t score;         /* no legal plan scores less */
    double outside_cost;   /* 10000 * the targets' distances to the tubes' hull */
    double purchases_cost; /* the least waste and error that whole grams allow, by the targets' sum alone */
    double sharing_cost;   /* the same, when the grams must also be shared among the single targets */
    double tolerance;      /* the points given up because a delivery may be a millionth of a gram short */
} mixplan_bound;

/* Uses the effort and the time limit in `options`, which may be NULL. More effort never lowers the bound. */
MIXPLAN_API mixplan_status mixplan_lower_bound(const mixplan_instance *instance, const mixplan_options *options,
                                               mixplan_bound **bound, mixplan_error *error);
MIXPLAN_API void mixplan_bound_free(mixplan_bound *bound);

#ifdef __cplusplus
}
#endif

#endif
