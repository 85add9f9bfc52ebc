/* The neighbourhood of the annealing: random changes to a script of the next targets' refills, corners and ceilings. */
#ifndef MIXPLAN_SCHEDULE_LANES_LOOKAHEAD_EDITS_H
#define MIXPLAN_SCHEDULE_LANES_LOOKAHEAD_EDITS_H

#include "base/random.h"
#include "schedule/lanes/lookahead/simulate.h"

enum { EDIT_KINDS = 9, MOST_WEIGHTED = EDIT_KINDS * 12 }; /* 12 is the highest value of their rows in tuning.def */

typedef struct ScriptEditor ScriptEditor;

/* Changes the editor's trial script around one step and lane. */
typedef void (*ScriptEdit)(ScriptEditor *editor, int step, int lane);

struct ScriptEditor {
    const Simulation *simulation;
    Random *random;
    const SimulatedState *state; /* before each step of the script, and after the last */
    LaneScript trial;
    ScriptEdit weighted[MOST_WEIGHTED]; /* the edits that suit the simulation, each as often as it should be tried */
    int choices;
};

/* A lane's home tube, when it runs short. */
static inline Refill edits_plain_refill(const LaneSetting *setting, int lane) {
    return (Refill){(uint8_t)setting->home[lane], NEVER};
}

void edits_start(ScriptEditor *editor, const Simulation *simulation, const SimulatedState *state, Random *random);

/* Makes the trial a changed copy of the script that the states came from. Returns the first step that may play
 * differently; the number of steps if none does. */
int edits_make(ScriptEditor *editor, const LaneScript *script);

#endif
