/* MathProg models, and the roles that they play. */
#ifndef MIXPLAN_LP_MODEL_MODEL_H
#define MIXPLAN_LP_MODEL_MODEL_H

#include "base/error.h"

/* A role is the contract between a model and the code that uses it. Each has a built-in model of the same name. */
typedef enum { ROLE_WEIGHTS, ROLE_GRAMS, ROLE_CLUSTER, ROLE_COVER, ROLE_PURCHASES, ROLE_WINDOW, ROLE_COUNT } Role;

#define ROLE_LIST "weights, grams, cluster, cover, purchases, window"
#define ROLE_BIT(role) (1u << (role))

typedef struct {
    const char *name; /* for messages */
    const char *text; /* NULL if there is no such model */
    Role role;
    bool chosen;          /* named by the user: it must be solved and its answer used, and its failures are errors */
    bool from_file;       /* so it may do anything, and is translated in a child process */
    bool copy;            /* chosen, but the built-in model in all but its comments and spacing */
    bool owned;           /* its strings are for `model_free` to free */
    const char *settings; /* data statements for parameters that the user set; may be NULL */
    struct Listener *listener; /* may be NULL */
} Model;

/* Whether the user chose something other than the built-in model. A copy must give the same plan as the original, so
 * anything that alters a plan asks this and not `chosen`. */
static inline bool model_is_altered(const Model *model) { return model->chosen && !model->copy; }

/* One model for each role. */
typedef struct {
    Model of[ROLE_COUNT];
} Models;

const char *role_name(Role role);

/* ROLE_COUNT if there is none. */
Role role_named(const char *name);

Model model_built_in(Role role);
Models models_built_in(void);

/* Whether the model declares a set or parameter of this name that takes data. */
bool model_declares(const Model *model, const char *name);

/* Whether every statement that mentions this parameter reads as in the role's built-in model, comments and spacing
 * aside. If so, a hot path may write new values into the rows that it knows, instead of translating again. */
bool model_keeps(const Model *model, const char *name);

#endif
