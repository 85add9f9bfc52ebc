#include "schedule/lanes/lookahead/edits.h"

#include "base/maths.h"

#include <assert.h>
#include <string.h>

static int below(ScriptEditor *editor, int limit) { return random_below(editor->random, limit); }
static uint8_t any_tube(ScriptEditor *editor) { return (uint8_t)below(editor, editor->simulation->setting->tubes); }
static int any_lane(ScriptEditor *editor) { return below(editor, editor->simulation->setting->layout.lane_count); }

/* The place in a lane's queue of its next refill from `step` on, but never the last place. */
static int next_place(const ScriptEditor *editor, int step, int lane) {
    return min_int(editor->state[step].lane[lane].refills, QUEUE - 2);
}

static Refill *next_refill(ScriptEditor *editor, int step, int lane) {
    return &editor->trial.queue[lane][next_place(editor, step, lane)];
}

static void change_tube(ScriptEditor *editor, int step, int lane) {
    next_refill(editor, step, lane)->tube = any_tube(editor);
}

static void hasten_refill(ScriptEditor *editor, int step, int lane) {
    next_refill(editor, step, lane)->due = (int8_t)step;
}
static void delay_refill(ScriptEditor *editor, int step, int lane) { next_refill(editor, step, lane)->due = NEVER; }

static void hasten_new_tube(ScriptEditor *editor, int step, int lane) {
    change_tube(editor, step, lane);
    hasten_refill(editor, step, lane);
}

static void insert_refill(ScriptEditor *editor, int step, int lane) {
    Refill *refill = next_refill(editor, step, lane);
    memmove(refill + 1, refill, (size_t)(QUEUE - 1 - next_place(editor, step, lane)) * sizeof *refill);
    hasten_new_tube(editor, step, lane);
}

static void delete_refill(ScriptEditor *editor, int step, int lane) {
    Refill *refill = next_refill(editor, step, lane);
    memmove(refill, refill + 1, (size_t)(QUEUE - 1 - next_place(editor, step, lane)) * sizeof *refill);
    editor->trial.queue[lane][QUEUE - 1] = edits_plain_refill(editor->simulation->setting, lane);
}

/* A target far from the rest may need several new colours at once, each lying out beyond it. */
static void reach_outward(ScriptEditor *editor, int step, int lane) {
    const LaneSetting *setting = editor->simulation->setting;
    Colour outward = colour_sub(editor->simulation->aim[step], setting->centre);
    for (int count = 1 + below(editor, 3); count > 0; count--, lane = any_lane(editor)) {
        int at = max_int(0, step - below(editor, 2));
        insert_refill(editor, at, lane);
        uint8_t *tube = &next_refill(editor, at, lane)->tube;
        for (int tries = setting->tubes / 4; tries > 0; tries--) {
            uint8_t other = any_tube(editor);
            if (colour_dot(colour_sub(setting->colour[other], setting->colour[*tube]), outward) > 0) *tube = other;
        }
    }
}

/* Raises or lowers the ceilings of a run of steps that ends at `step`: taint builds up over several. */
static void shift_ceilings(ScriptEditor *editor, int step, int lane) {
    (void)lane;
    int first = below(editor, 2) ? step : below(editor, step + 1), slope = below(editor, 3);
    int change = 1 + below(editor, 1 + below(editor, editor->simulation->setting->tuning.ceiling_jump));
    if (below(editor, 2)) change = -change;
    int level = editor->trial.step[step].level + change;
    for (int i = step; i >= first; i--) {
        uint8_t *now = &editor->trial.step[i].level;
        int ramp = level - slope * (step - i) / 2;
        *now = (uint8_t)clamp_int(change > 0 ? max_int(*now, ramp) : *now + change, 0, LEVELS - 1);
    }
}

static void change_corner(ScriptEditor *editor, int step, int lane) {
    int corners = editor->simulation->setting->span.corners;
    uint8_t *corner = editor->trial.step[step].corner;
    while (memchr(corner, lane, (size_t)corners)) lane = any_lane(editor);
    corner[below(editor, corners)] = (uint8_t)lane;
}

static void change_pour(ScriptEditor *editor, int step, int lane) {
    (void)step;
    const Simulation *simulation = editor->simulation;
    const SimulatedState *last = &editor->state[simulation->steps];
    int tube = any_tube(editor);
    for (int i = 0; i < simulation->setting->tubes && last->bought[tube] >= simulation->quota[tube]; i++)
        tube = (tube + 1) % simulation->setting->tubes;
    if (!simulation->setting->is_home[tube] || simulation->steps == 0) editor->trial.pour[tube] = (uint8_t)lane;
}

void edits_start(ScriptEditor *editor, const Simulation *simulation, const SimulatedState *state, Random *random) {
    const LanesTuning *tuning = &simulation->setting->tuning;
    *editor = (ScriptEditor){simulation, random, state};
    const LaneSetting *setting = simulation->setting;
    int guests = setting->guests, spare_lanes = setting->layout.lane_count > setting->span.corners;
    const struct {
        ScriptEdit edit;
        int times;
    } table[] = {
        {change_tube, tuning->edit_tube * guests},

        {hasten_new_tube, tuning->edit_hasten_new * guests},
        {insert_refill, tuning->edit_insert * guests},
        {delete_refill, tuning->edit_delete * guests},
        {hasten_refill, tuning->edit_hasten},
        {delay_refill, tuning->edit_delay},
        {shift_ceilings, tuning->edit_ceilings},
        {change_corner, tuning->edit_corner * spare_lanes},
        {change_pour, simulation->ending ? tuning->edit_pour * guests : 0},
    };
    _Static_assert(COUNT_OF(table) == EDIT_KINDS, "`weighted` needs room for each kind");
    for (int i = 0; i < EDIT_KINDS; i++)
        for (int n = 0; n < table[i].times; n++) editor->weighted[editor->choices++] = table[i].edit;
    assert(editor->choices > 0 && editor->choices <= MOST_WEIGHTED);
}

/* If there are misses, half the edits go to one of them or to the steps just before it. */
static void edit_somewhere(ScriptEditor *editor) {
    const LanesTuning *tuning = &editor->simulation->setting->tuning;
    int steps = editor->simulation->steps, step = below(editor, steps), lane = any_lane(editor);
    double misses = editor->state[steps].misses;
    ScriptEdit edit = editor->weighted[below(editor, editor->choices)];
    if (misses > tuning->notable_miss && below(editor, 2)) {
        misses *= random_unit(editor->random);
        for (step = 0; step + 1 < steps && editor->state[step + 1].misses <= misses;) step++;
        if (editor->simulation->setting->guests && below(editor, tuning->outward_odds) == 0)
            edit = reach_outward;
        else
            step = max_int(0, step - below(editor, 1 + below(editor, tuning->miss_reach)));
    }
    edit(editor, step, lane);
}

/* The first step at which a lane's two queues may act differently. */
static int first_queue_change(const ScriptEditor *editor, const Refill *old, int lane) {
    const Refill *new = editor->trial.queue[lane];
    if (!memcmp(old, new, QUEUE * sizeof *old)) return editor->simulation->steps;
    int place = 0, step = 0;
    while (old[place].tube == new[place].tube && old[place].due == new[place].due) place++;
    for (; step < editor->simulation->steps; step++) {
        int taken = editor->state[step + 1].lane[lane].refills;
        if (taken > place || (taken == place && new[place].due <= step)) break;
    }
    return step;
}

int edits_make(ScriptEditor *editor, const LaneScript *script) {
    editor->trial = *script;
    if (editor->simulation->steps > 0)
        edit_somewhere(editor);
    else
        for (int n = editor->simulation->setting->guests ? 1 + below(editor, 2) : 0; n > 0; n--)
            change_pour(editor, 0, any_lane(editor));
    int first = 0;
    while (first < editor->simulation->steps &&
           !memcmp(&script->step[first], &editor->trial.step[first], sizeof(ScriptStep)))
        first++;
    for (int l = 0; l < editor->simulation->setting->layout.lane_count; l++)
        first = min_int(first, first_queue_change(editor, script->queue[l], l));
    return first;
}
