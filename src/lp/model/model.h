/* MathProg models, and the roles that they play. */
#ifndef MIXPLAN_LP_MODEL_MODEL_H
#define MIXPLAN_LP_MODEL_MODEL_H

#include "base/error.h"
#include "lp/model/tokens.h"

#include <stdatomic.h>

/* A role is the contract between a model and the code that uses it. Each has a built-in model of the same name. */
typedef enum {
    ROLE_WEIGHTS,
    ROLE_GRAMS,
    ROLE_CLUSTER,
    ROLE_COVER,
    ROLE_PURCHASES,
    ROLE_WINDOW,
    ROLE_BOOK,
    ROLE_HORIZON,
    ROLE_TOTALS,
    ROLE_COUNT
} Role;

#define ROLE_LIST "weights, grams, cluster, cover, purchases, window, book, horizon, totals"
#define ROLE_BIT(role) (1u << (role))

/* How much say a model has. One rule holds in every role and every scheduler: the built-in model advises, and any
 * other decides. A copy of the built-in model, whatever its comments and spacing, is the built-in model. */
typedef enum {
    MODEL_ADVISES, /* a scheduler may skip it, do without its answer, or improve on that */
    MODEL_DECIDES, /* it is solved at every turn, its answer is carried out as it is, and no answer is an error */
    MODEL_RIVALS   /* it solves another model's problems, only to be measured; no answer is an outcome like any other */
} Authority;

typedef struct {
    const char *name; /* for messages */
    const char *text; /* NULL if there is no such model */
    Role role;
    Authority authority;
    bool chosen;                      /* named by the user, so the strategy must be one that has its role */
    bool from_file;                   /* so it may do anything, and is translated in a child process */
    bool owned;                       /* its strings are for `model_free` to free */
    const char *settings;             /* data statements for parameters that the user set; may be NULL */
    struct Listener *listener;        /* may be NULL */
    const mixplan_instance *instance; /* whose N, K, H, T and D the model may ask for; NULL outside a solve */
    atomic_llong *nanoseconds;        /* if not NULL, the time that translating and solving it take is added here */
} Model;

static inline void model_note_seconds(const Model *model, double seconds) {
    if (model->nanoseconds) *model->nanoseconds += (long long)(1e9 * seconds);
}

/* One model for each role. */
typedef struct {
    Model of[ROLE_COUNT];
} Models;

const char *role_name(Role role);

/* ROLE_COUNT if there is none. */
Role role_named(const char *name);

Model model_built_in(Role role);

/* The role's default in an earlier release, whose copies users may hold and which still advises. Its text is NULL if
 * the role has had no other. */
Model model_former(Role role);

Models models_built_in(void);

/* The text of a compiled-in model's .dat. NULL if it has none. */
const char *model_sample(const char *name);

/* Whether the model is a file with a `check` after `solve`. */
bool model_checks_answers(const Model *model);

/* Whether the model declares a set or parameter of this name that takes data. */
bool model_declares(const Model *model, const char *name);

/* Whether it declares a plain number of this name, and gives that no value of its own: in the declaration, or in its
 * data section. A value that carries SAMPLE_MARK is not its own. */
bool model_asks_for(const Model *model, const char *name);

/* A comment within a data statement that a command wrote, so that an exported model still suits other instances. */
#define SAMPLE_MARK "/* the instance's */"
bool has_sample_mark(Passage statement);

/* Whether every statement that mentions this parameter reads as in the role's built-in model, comments and spacing
 * aside. If so, a hot path may write new values into the rows that it knows, instead of translating again. Never
 * for a model that checks its answers. */
bool model_keeps(const Model *model, const char *name);

#endif
