#include "schedule/lanes/steering.h"

#include "problem/hull.h"
#include "schedule/lanes/rough.h"
#include "schedule/lanes/tuning.h"

#include <stddef.h>

typedef struct {
    const Outlook *outlook;
    Random *random;
    Script script, trial;
    double cost;
    Scene scene[MAX_STEPS + 1], trial_scene[MAX_STEPS + 1];
} Annealing;

/* An edit changes the trial script at or after `step`. It returns the first step that may play differently. */
typedef int (*Edit)(Annealing *annealing, int step, int lane);

static Step plain_step(const Supply *supply) {
    Step step = {.level = 2};
    for (int j = 0; j < supply->span.corners; j++) step.corner[j] = (uint8_t)j;
    return step;
}

static Refill plain_refill(const Supply *supply, int lane) { return (Refill){(uint8_t)supply->home[lane], NEVER}; }

void steering_first_script(const Supply *supply, Script *script) {
    Colour homes[MAX_LANES];
    *script = (Script){0};
    for (int i = 0; i < MAX_STEPS; i++) script->step[i] = plain_step(supply);
    for (int l = 0; l < supply->layout.lane_count; l++) {
        homes[l] = supply->colour[supply->home[l]];
        for (int i = 0; i < QUEUE; i++) script->queue[l][i] = plain_refill(supply, l);
    }
    for (int k = 0; k < supply->held; k++)
        script->pour[k] = (uint8_t)hull_nearest_corner(homes, supply->layout.lane_count, supply->colour[k]);
}

Script steering_advance(const Supply *supply, const Chain *chain) {
    Script script = chain->script;
    memmove(script.step, script.step + 1, (MAX_STEPS - 1) * sizeof(Step));
    script.step[MAX_STEPS - 1] = plain_step(supply);
    for (int l = 0; l < supply->layout.lane_count; l++)
        for (int i = 0, from = chain->next.lane[l].refills; i < QUEUE; i++, from++) {
            Refill refill = from < QUEUE ? chain->script.queue[l][from] : plain_refill(supply, l);
            if (refill.due != NEVER && refill.due > 0) refill.due--;
            script.queue[l][i] = refill;
        }
    return script;
}

/* ---- Edits ---- */

/* The place in a lane's queue of the next refill from `step` on. The last two places are never edited. */
static int next_place(const Annealing *annealing, int step, int lane) {
    return min_int(annealing->scene[step].lane[lane].refills, QUEUE - 2);
}

static Refill *next_refill(Annealing *annealing, int step, int lane) {
    return &annealing->trial.queue[lane][next_place(annealing, step, lane)];
}

/* The step that makes that refill; the number of steps if none does. */
static int refill_step(const Annealing *annealing, int step, int lane) {
    int place = next_place(annealing, step, lane);
    while (step > 0 && annealing->scene[step].lane[lane].refills > place) step--;
    while (step < annealing->outlook->steps && annealing->scene[step + 1].lane[lane].refills <= place) step++;
    return step;
}

static uint8_t any_tube(Annealing *annealing) {
    return (uint8_t)random_below(annealing->random, annealing->outlook->supply->held);
}

static int any_lane(Annealing *annealing) {
    return random_below(annealing->random, annealing->outlook->supply->layout.lane_count);
}

static int change_tube(Annealing *annealing, int step, int lane) {
    next_refill(annealing, step, lane)->tube = any_tube(annealing);
    return refill_step(annealing, step, lane);
}

static int change_two_tubes(Annealing *annealing, int step, int lane) {
    int first = change_tube(annealing, step, lane);
    return min_int(first, change_tube(annealing, step, any_lane(annealing)));
}

static int swap_tubes(Annealing *annealing, int step, int lane) {
    int other_lane = any_lane(annealing);
    Refill *one = next_refill(annealing, step, lane);
    Refill *other = other_lane == lane ? one + 1 : next_refill(annealing, step, other_lane);
    uint8_t tube = one->tube;
    one->tube = other->tube;
    other->tube = tube;
    return min_int(refill_step(annealing, step, lane), refill_step(annealing, step, other_lane));
}

static int hasten_refill(Annealing *annealing, int step, int lane) {
    next_refill(annealing, step, lane)->due = (int8_t)step;
    return min_int(step, refill_step(annealing, step, lane));
}

static int hasten_new_tube(Annealing *annealing, int step, int lane) {
    change_tube(annealing, step, lane);
    return hasten_refill(annealing, step, lane);
}

static int insert_refill(Annealing *annealing, int step, int lane) {
    int place = next_place(annealing, step, lane);
    Refill *queue = annealing->trial.queue[lane];
    memmove(queue + place + 1, queue + place, (size_t)(QUEUE - 1 - place) * sizeof *queue);
    return hasten_new_tube(annealing, step, lane);
}

/* A target far from the rest may need several new colours at once, each lying out beyond it. */
static int reach_outward(Annealing *annealing, int step, int lane) {
    const Outlook *outlook = annealing->outlook;
    Colour outward = colour_sub(outlook->aim[step], outlook->supply->centre);
    int first = step;
    for (int count = 1 + random_below(annealing->random, 3); count > 0; count--, lane = any_lane(annealing)) {
        int at = max_int(0, step - random_below(annealing->random, 2));
        first = min_int(first, insert_refill(annealing, at, lane));
        uint8_t *tube = &next_refill(annealing, at, lane)->tube;
        for (int tries = outlook->supply->held / 4; tries > 0; tries--) {
            uint8_t other = any_tube(annealing);
            if (colour_dot(colour_sub(outlook->supply->colour[other], outlook->supply->colour[*tube]), outward) > 0)
                *tube = other;
        }
    }
    return first;
}

static int delete_refill(Annealing *annealing, int step, int lane) {
    int place = next_place(annealing, step, lane);
    Refill *queue = annealing->trial.queue[lane];
    memmove(queue + place, queue + place + 1, (size_t)(QUEUE - 1 - place) * sizeof *queue);
    queue[QUEUE - 1] = plain_refill(annealing->outlook->supply, lane);
    return refill_step(annealing, step, lane);
}

static int delay_refill(Annealing *annealing, int step, int lane) {
    Refill *refill = next_refill(annealing, step, lane);
    if (refill->due == NEVER) return annealing->outlook->steps;
    refill->due = NEVER;
    return refill_step(annealing, step, lane);
}

/* Raises or lowers the ceilings of a run of steps that ends at `step`: taint builds up over several. */
static int shift_ceilings(Annealing *annealing, int step, int lane) {
    (void)lane;
    Random *random = annealing->random;
    int first = random_below(random, 2) ? step : random_below(random, step + 1), slope = random_below(random, 3);
    int change = (1 + random_below(random, 1 + random_below(random, 8))) * (random_below(random, 2) ? 1 : -1);
    int level = annealing->trial.step[step].level + change;
    for (int i = step; i >= first; i--) {
        uint8_t *now = &annealing->trial.step[i].level;
        int ramp = level - slope * (step - i) / 2;
        *now = (uint8_t)clamp_int(change > 0 ? max_int(*now, ramp) : *now + change, 0, LEVELS - 1);
    }
    return first;
}

static int change_corner(Annealing *annealing, int step, int lane) {
    int corners = annealing->outlook->supply->span.corners;
    uint8_t *corner = annealing->trial.step[step].corner;
    while (memchr(corner, lane, (size_t)corners)) lane = any_lane(annealing);
    corner[random_below(annealing->random, corners)] = (uint8_t)lane;
    return step;
}

static int change_pour(Annealing *annealing, int step, int lane) {
    (void)step;
    const Outlook *outlook = annealing->outlook;
    const Scene *before = &annealing->scene[outlook->steps];
    int tube = any_tube(annealing);
    for (int i = 0; i < outlook->supply->held && before->bought[tube] >= outlook->quota[tube]; i++)
        tube = (tube + 1) % outlook->supply->held;
    annealing->trial.pour[tube] = (uint8_t)lane;
    return outlook->steps;
}

/* Lists the edits that suit the outlook, each as often as it should be tried. Returns the length of the list. */
static int list_edits(const Outlook *outlook, Edit *list) {
    const Supply *supply = outlook->supply;
    bool guests = supply->guests, spare_lanes = supply->layout.lane_count > supply->span.corners;
    const struct {
        Edit edit;
        int times;
    } table[] = {{change_tube, 10 * guests},
                 {change_two_tubes, 3 * guests},
                 {swap_tubes, 3 * guests},
                 {hasten_new_tube, 3 * guests},
                 {insert_refill, guests},
                 {delete_refill, guests},
                 {hasten_refill, 1},
                 {delay_refill, 2},
                 {shift_ceilings, 4},
                 {change_corner, 8 * spare_lanes},
                 {change_pour, guests && outlook->ending ? 6 : 0}};
    int count = 0;
    for (int i = 0; i < COUNT_OF(table); i++)
        for (int n = 0; n < table[i].times; n++) list[count++] = table[i].edit;
    return count;
}

/* ---- Annealing ---- */

/* Half the edits go to the steps just before a miss, if there is one. */
static int pick_step(Annealing *annealing) {
    int steps = annealing->outlook->steps;
    if (steps == 0) return 0;
    double misses = annealing->scene[steps].misses;
    if (misses < 0.5 || random_below(annealing->random, 2)) return random_below(annealing->random, steps);
    int step = 0;
    misses *= random_unit(annealing->random);
    while (step + 1 < steps && annealing->scene[step + 1].misses <= misses) step++;
    return max_int(0, step - random_below(annealing->random, 1 + random_below(annealing->random, 10)));
}

/* Plays the trial script from step `first`, and keeps it if it costs at most `tolerance` more. */
static void judge_trial(Annealing *annealing, int first, double tolerance) {
    const Outlook *outlook = annealing->outlook;
    const Scene *before = &annealing->scene[first], *last = &annealing->scene[outlook->steps];
    double hope = tolerance + 1 + rough_min(annealing->cost - last->cost, outlook->ending ? INFINITY : 3);
    for (int step = first; step < outlook->steps; step++) {
        Scene *after = &annealing->trial_scene[step + 1];
        const Scene *kept = &annealing->scene[step + 1];
        outlook_step(outlook, &annealing->trial, step, before, after, NULL);
        if (after->cost - kept->cost > hope + last->misses - kept->misses) return;
        before = after;
    }
    double cost = outlook_total(outlook, &annealing->trial, before);
    if (cost > annealing->cost + tolerance) return;
    annealing->cost = cost;
    annealing->script = annealing->trial;
    memcpy(&annealing->scene[first + 1], &annealing->trial_scene[first + 1],
           (size_t)(outlook->steps - first) * sizeof(Scene));
}

static void play_script(Annealing *annealing, const Script *script, Opening *opening) {
    const Outlook *outlook = annealing->outlook;
    annealing->script = *script;
    annealing->scene[0] = outlook->start;
    for (int step = 0; step < outlook->steps; step++)
        outlook_step(outlook, script, step, &annealing->scene[step], &annealing->scene[step + 1],
                     step ? NULL : opening);
    annealing->cost = outlook_total(outlook, script, &annealing->scene[outlook->steps]);
}

/* The cost of the script's later steps if the first leaves this share of its window as surplus. */
static double later_cost(const Outlook *planned, const Script *script, double carry) {
    Outlook outlook = *planned;
    outlook.first_carry = carry;
    Scene scene[2];
    outlook_step(&outlook, script, 0, &outlook.start, &scene[1], NULL);
    scene[1].cost = 0;
    for (int step = 1; step < outlook.steps; step++)
        outlook_step(&outlook, script, step, &scene[step % 2], &scene[(step + 1) % 2], NULL);
    return outlook_total(&outlook, script, &scene[outlook.steps % 2]);
}

/* How far from the planned surplus, in steps of `stride` windows, the rest of the script still works. */
static double safe_carry(const Outlook *outlook, const Chain *chain, double stride) {
    double carry = outlook->first_carry;
    while (fabs(carry + stride - 0.5) < 0.5 + fabs(stride) / 2 &&
           later_cost(outlook, &chain->script, clamp(carry + stride, 0, 1)) <
               chain->later_cost + LANES_TUNING.tolerance)
        carry += stride;
    return clamp(carry + stride / 2, 0, 1);
}

/* The script was made for one amount of surplus, but metering may leave any in the opening's range. */
static void narrow_opening(const Outlook *outlook, Chain *chain) {
    Opening *opening = &chain->opening;
    double width = opening->high - opening->low;
    opening->high = opening->low + width * safe_carry(outlook, chain, 0.1);
    opening->low += width * safe_carry(outlook, chain, -0.1);
}

void steering_anneal(const Outlook *outlook, int edits, Random *random, Chain *chain) {
    Annealing annealing;
    annealing.outlook = outlook;
    annealing.random = random;
    Edit menu[64];
    int choices = list_edits(outlook, menu);
    play_script(&annealing, &chain->script, NULL);
    chain->cost = annealing.cost;
    for (int i = 0; i < edits; i++) {
        annealing.trial = annealing.script;
        int step = pick_step(&annealing), lane = any_lane(&annealing);
        bool stuck = outlook->supply->guests && step < outlook->steps &&
                     annealing.scene[step + 1].misses > annealing.scene[step].misses + 3;
        Edit edit = stuck && random_below(random, 2) ? reach_outward : menu[random_below(random, choices)];
        int first = edit(&annealing, step, lane);
        if (first >= outlook->steps && !outlook->ending) continue;
        double heat = LANES_TUNING.heat * (edits - i) / edits;
        judge_trial(&annealing, first, -heat * rough_log(0.97 * random_unit(random) + 1e-9));
        if (annealing.cost < chain->cost) {
            chain->cost = annealing.cost;
            chain->script = annealing.script;
        }
    }
    play_script(&annealing, &chain->script, &chain->opening);
    chain->near_misses = annealing.scene[min_int(outlook->steps, 4)].misses;
    if (outlook->steps == 0) return;
    chain->next = annealing.scene[1];
    chain->later_cost = chain->cost - chain->next.cost;
    narrow_opening(outlook, chain);
}
