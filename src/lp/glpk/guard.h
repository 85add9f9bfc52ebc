/* Private to the GLPK wrapper: runs GLPK with its printing captured and its aborts caught. */
#ifndef MIXPLAN_LP_GLPK_GUARD_H
#define MIXPLAN_LP_GLPK_GUARD_H

#include "lp/glpk/solver.h"

#include <glpk.h>

struct Lp {
    const Model *model;
    glp_prob *problem;
    unsigned era;     /* of GLPK's state when the problem was made */
    bool integer;     /* the last answer came from branch and bound */
    bool bad_numbers; /* a setter was given NaN, or crossed bounds */
    bool rounded;     /* the model gave an integer variable a fractional bound */
    bool abandoned;   /* `control` stopped its translation, so there is no problem */
    LpData checked;   /* the completed data, if the model checks its answers; else its `model` is NULL */
};

/* Runs `call`. If GLPK aborts inside it, all of this thread's problems are gone, and the error says why. */
Status guard_run(const Model *model, void (*call)(void *context), void *context, Error *error);

/* What GLPK printed last during the latest `guard_run`. */
const char *guard_transcript(void);

/* Whether that says that GLPK, or the C library under it, could not allocate. */
bool guard_lacked_memory(void);

/* Frees this thread's GLPK state, with all of its problems. */
void guard_free_all(void);

/* Counts how often that was done. */
unsigned guard_era(void);

static inline bool guard_is_alive(const Lp *lp) { return lp->problem && lp->era == guard_era(); }

/* MathProg and GLPK's writers take only named files, so text is handed over as a file in memory. */
typedef struct {
    int descriptor; /* negative if it could not be made */
    char path[32];
} MemoryFile;

MemoryFile memory_file_open(void);

/* Appends what GLPK has written there. False if that cannot be read. */
bool memory_file_read(const MemoryFile *file, Buffer *text);

void memory_file_close(MemoryFile *file);

#endif
