#include "schedule/lanes/edits.h"

#include "base/maths.h"

#include <string.h>

/* Misses that cost less than this many prices get no special attention. */
static const double NOTABLE_MISS = 0.5;

static int below(Editor *editor, int limit) { return random_below(editor->random, limit); }
static uint8_t any_tube(Editor *editor) { return (uint8_t)below(editor, editor->outlook->supply->held); }
static int any_lane(Editor *editor) { return below(editor, editor->outlook->supply->layout.lane_count); }

/* The place in a lane's queue of its next refill from `step` on, but never the last place. */
static int next_place(const Editor *editor, int step, int lane) {
    return min_int(editor->scene[step].lane[lane].refills, QUEUE - 2);
}

static Refill *next_refill(Editor *editor, int step, int lane) {
    return &editor->trial.queue[lane][next_place(editor, step, lane)];
}

static void change_tube(Editor *editor, int step, int lane) {
    next_refill(editor, step, lane)->tube = any_tube(editor);
}

static void change_two_tubes(Editor *editor, int step, int lane) {
    change_tube(editor, step, lane);
    change_tube(editor, step, any_lane(editor));
}

static void swap_tubes(Editor *editor, int step, int lane) {
    int other_lane = any_lane(editor);
    Refill *one = next_refill(editor, step, lane);
    Refill *other = other_lane == lane ? one + 1 : next_refill(editor, step, other_lane);
    uint8_t tube = one->tube;
    one->tube = other->tube;
    other->tube = tube;
}

static void hasten_refill(Editor *editor, int step, int lane) { next_refill(editor, step, lane)->due = (int8_t)step; }
static void delay_refill(Editor *editor, int step, int lane) { next_refill(editor, step, lane)->due = NEVER; }

static void hasten_new_tube(Editor *editor, int step, int lane) {
    change_tube(editor, step, lane);
    hasten_refill(editor, step, lane);
}

static void insert_refill(Editor *editor, int step, int lane) {
    Refill *refill = next_refill(editor, step, lane);
    memmove(refill + 1, refill, (size_t)(QUEUE - 1 - next_place(editor, step, lane)) * sizeof *refill);
    hasten_new_tube(editor, step, lane);
}

static void delete_refill(Editor *editor, int step, int lane) {
    Refill *refill = next_refill(editor, step, lane);
    memmove(refill, refill + 1, (size_t)(QUEUE - 1 - next_place(editor, step, lane)) * sizeof *refill);
    editor->trial.queue[lane][QUEUE - 1] = edits_plain_refill(editor->outlook->supply, lane);
}

/* A target far from the rest may need several new colours at once, each lying out beyond it. */
static void reach_outward(Editor *editor, int step, int lane) {
    const Supply *supply = editor->outlook->supply;
    Colour outward = colour_sub(editor->outlook->aim[step], supply->centre);
    for (int count = 1 + below(editor, 3); count > 0; count--, lane = any_lane(editor)) {
        int at = max_int(0, step - below(editor, 2));
        insert_refill(editor, at, lane);
        uint8_t *tube = &next_refill(editor, at, lane)->tube;
        for (int tries = supply->held / 4; tries > 0; tries--) {
            uint8_t other = any_tube(editor);
            if (colour_dot(colour_sub(supply->colour[other], supply->colour[*tube]), outward) > 0) *tube = other;
        }
    }
}

/* Raises or lowers the ceilings of a run of steps that ends at `step`: taint builds up over several. */
static void shift_ceilings(Editor *editor, int step, int lane) {
    (void)lane;
    int first = below(editor, 2) ? step : below(editor, step + 1), slope = below(editor, 3);
    int change = 1 + below(editor, 1 + below(editor, 8));
    if (below(editor, 2)) change = -change;
    int level = editor->trial.step[step].level + change;
    for (int i = step; i >= first; i--) {
        uint8_t *now = &editor->trial.step[i].level;
        int ramp = level - slope * (step - i) / 2;
        *now = (uint8_t)clamp_int(change > 0 ? max_int(*now, ramp) : *now + change, 0, LEVELS - 1);
    }
}

static void change_corner(Editor *editor, int step, int lane) {
    int corners = editor->outlook->supply->span.corners;
    uint8_t *corner = editor->trial.step[step].corner;
    while (memchr(corner, lane, (size_t)corners)) lane = any_lane(editor);
    corner[below(editor, corners)] = (uint8_t)lane;
}

static void change_pour(Editor *editor, int step, int lane) {
    (void)step;
    const Outlook *outlook = editor->outlook;
    const Scene *last = &editor->scene[outlook->steps];
    int tube = any_tube(editor);
    for (int i = 0; i < outlook->supply->held && last->bought[tube] >= outlook->quota[tube]; i++)
        tube = (tube + 1) % outlook->supply->held;
    if (!outlook->supply->is_home[tube] || outlook->steps == 0) editor->trial.pour[tube] = (uint8_t)lane;
}

void edits_start(Editor *editor, const Outlook *outlook, const Scene *scene, Random *random) {
    *editor = (Editor){outlook, random, scene};
    const Supply *supply = outlook->supply;
    int guests = supply->guests, spare_lanes = supply->layout.lane_count > supply->span.corners;
    const struct {
        Edit edit;
        int times;
    } table[] = {
        {change_tube, 10 * guests},
        {change_two_tubes, 3 * guests},
        {swap_tubes, 3 * guests},
        {hasten_new_tube, 3 * guests},
        {insert_refill, guests},
        {delete_refill, guests},
        {hasten_refill, 1},
        {delay_refill, 2},
        {shift_ceilings, 4},
        {change_corner, 8 * spare_lanes},
        {change_pour, outlook->ending ? 6 * guests : 0},
    };
    for (int i = 0; i < COUNT_OF(table); i++)
        for (int n = 0; n < table[i].times; n++) editor->menu[editor->choices++] = table[i].edit;
}

/* If there are misses, half the edits go to one of them or to the steps just before it. */
static void edit_somewhere(Editor *editor) {
    int steps = editor->outlook->steps, step = below(editor, steps), lane = any_lane(editor);
    double misses = editor->scene[steps].misses;
    Edit edit = editor->menu[below(editor, editor->choices)];
    if (misses > NOTABLE_MISS && below(editor, 2)) {
        misses *= random_unit(editor->random);
        for (step = 0; step + 1 < steps && editor->scene[step + 1].misses <= misses;) step++;
        if (editor->outlook->supply->guests && below(editor, 4) == 0)
            edit = reach_outward;
        else
            step = max_int(0, step - below(editor, 1 + below(editor, 10)));
    }
    edit(editor, step, lane);
}

/* The first step at which a lane's two queues may act differently. */
static int first_queue_change(const Editor *editor, const Refill *old, int lane) {
    const Refill *new = editor->trial.queue[lane];
    if (!memcmp(old, new, QUEUE * sizeof *old)) return editor->outlook->steps;
    int place = 0, step = 0;
    while (old[place].tube == new[place].tube && old[place].due == new[place].due) place++;
    for (; step < editor->outlook->steps; step++) {
        int taken = editor->scene[step + 1].lane[lane].refills;
        if (taken > place || (taken == place && new[place].due <= step)) break;
    }
    return step;
}

int edits_make(Editor *editor, const Script *script) {
    editor->trial = *script;
    if (editor->outlook->steps > 0)
        edit_somewhere(editor);
    else
        for (int n = editor->outlook->supply->guests ? 1 + below(editor, 2) : 0; n > 0; n--)
            change_pour(editor, 0, any_lane(editor));
    int first = 0;
    while (first < editor->outlook->steps && !memcmp(&script->step[first], &editor->trial.step[first], sizeof(Step)))
        first++;
    for (int l = 0; l < editor->outlook->supply->layout.lane_count; l++)
        first = min_int(first, first_queue_change(editor, script->queue[l], l));
    return first;
}
