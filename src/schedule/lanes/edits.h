/* Random changes to a script, for the steering to try. */
#ifndef MIXPLAN_SCHEDULE_LANES_EDITS_H
#define MIXPLAN_SCHEDULE_LANES_EDITS_H

#include "base/random.h"
#include "schedule/lanes/outlook.h"

enum { MAX_MENU = 64 };

typedef struct Editor Editor;

/* Changes the editor's trial script around one step and lane. */
typedef void (*Edit)(Editor *editor, int step, int lane);

struct Editor {
    const Outlook *outlook;
    Random *random;
    const Scene *scene; /* before each step of the script, and after the last */
    Script trial;
    Edit menu[MAX_MENU]; /* the edits that suit the outlook, each as often as it should be tried */
    int choices;
};

/* A lane's home tube, when it runs short. */
static inline Refill edits_plain_refill(const Supply *supply, int lane) {
    return (Refill){(uint8_t)supply->home[lane], NEVER};
}

void edits_start(Editor *editor, const Outlook *outlook, const Scene *scene, Random *random);

/* Makes the trial a changed copy of the script that the scenes came from. Returns the first step that may play
 * differently; the number of steps if none does. */
int edits_make(Editor *editor, const Script *script);

#endif
