/* The beam: serves one target after another on many palettes, and keeps those with the least error plus forecast. */
#ifndef MIXPLAN_SCHEDULE_FOREST_BEAM_BEAM_H
#define MIXPLAN_SCHEDULE_FOREST_BEAM_BEAM_H

#include "schedule/common/job.h"
#include "schedule/forest/beam/children.h"
#include "schedule/forest/beam/lineage.h"

/* The size of one step. */
typedef struct {
    int width;
    double parts;
} StepSize;

typedef struct {
    const Setting *setting;
    const Job *job;
    Feedback feedback;
    Random random;
    BeamMember *members; /* best first */
    int size;
    StepSize most;
    Forecast forecast;
    TargetSearch search;
    Children children;
    Lineage lineage;
    BeamMember *next_members; /* the children, once they are played */
    Forest *forests[2];       /* the members live in the first, and the children in the second */
    const Forest **palettes;  /* the members' forests, and by how much each trails the best, as the search takes them */
    double *handicaps;
} Beam;

/* Takes memory for steps up to `most`. NULL if there is none. The arena does not hold the lineage: see `beam_close`. */
Beam *beam_open(const Setting *setting, const Job *job, StepSize most, Arena *arena);
void beam_close(Beam *beam);

/* Starts again from this one palette, with an empty lineage. */
void beam_restart(Beam *beam, const Forest *forest);

/* `planned` is the best palette's ledger with new purchases. Every member that can follow them does, and the rest go.
 */
void beam_follow_plan(Beam *beam, const ForestLedger *planned);

/* Serves the next target, and returns the work that it took. */
double beam_advance(Beam *beam, StepSize size);

static inline const Forest *beam_best(const Beam *beam) { return beam->members->forest; }

/* Appends the best palette's operations since the last restart. A failed allocation shows in the buffer. */
void beam_read(const Beam *beam, Buffer *operations);

#endif
