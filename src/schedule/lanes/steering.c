#include "schedule/lanes/steering.h"

#include "problem/hull.h"
#include "schedule/lanes/edits.h"
#include "schedule/lanes/rough.h"
#include "schedule/lanes/tuning.h"

typedef struct {
    const Outlook *outlook;
    Editor editor;
    Script script;
    double cost;
    Scene scene[MAX_STEPS + 1], trial_scene[MAX_STEPS + 1];
} Annealing;

static Step plain_step(const Supply *supply) {
    Step step = {.level = 2};
    for (int j = 0; j < supply->span.corners; j++) step.corner[j] = (uint8_t)j;
    return step;
}

void steering_first_script(const Supply *supply, Script *script) {
    Colour homes[MAX_LANES];
    *script = (Script){0};
    for (int i = 0; i < MAX_STEPS; i++) script->step[i] = plain_step(supply);
    for (int l = 0; l < supply->layout.lane_count; l++) {
        homes[l] = supply->colour[supply->home[l]];
        for (int i = 0; i < QUEUE; i++) script->queue[l][i] = edits_plain_refill(supply, l);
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
            Refill refill = from < QUEUE ? chain->script.queue[l][from] : edits_plain_refill(supply, l);
            if (refill.due != NEVER && refill.due > 0) refill.due--;
            script.queue[l][i] = refill;
        }
    return script;
}

/* Plays the trial script from step `first`, and keeps it if it costs at most `tolerance` more. */
static void judge_trial(Annealing *annealing, int first, double tolerance) {
    const Outlook *outlook = annealing->outlook;
    const Scene *before = &annealing->scene[first], *last = &annealing->scene[outlook->steps];
    double hope = tolerance + 1 + rough_min(annealing->cost - last->cost, outlook->ending ? INFINITY : 3);
    for (int step = first; step < outlook->steps; step++) {
        Scene *after = &annealing->trial_scene[step + 1];
        const Scene *kept = &annealing->scene[step + 1];
        outlook_step(outlook, &annealing->editor.trial, step, before, after, NULL);
        if (after->cost - kept->cost > hope + last->misses - kept->misses) return;
        before = after;
    }
    double cost = outlook_total(outlook, &annealing->editor.trial, before);
    if (cost > annealing->cost + tolerance) return;
    annealing->cost = cost;
    annealing->script = annealing->editor.trial;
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
    play_script(&annealing, &chain->script, NULL);
    edits_start(&annealing.editor, outlook, annealing.scene, random);
    chain->cost = annealing.cost;
    double first_heat = LANES_TUNING.heat;
    if (outlook->ending)
        first_heat += LANES_TUNING.ending_heat * (annealing.cost - annealing.scene[outlook->steps].cost);
    for (int i = 0; i < edits; i++) {
        int first = edits_make(&annealing.editor, &annealing.script);
        if (first >= outlook->steps && !outlook->ending) continue;
        double heat = first_heat * (edits - i) / edits;
        judge_trial(&annealing, first, -heat * rough_log(0.97 * random_unit(random) + 1e-9));
        if (annealing.cost < chain->cost) {
            chain->cost = annealing.cost;
            chain->script = annealing.script;
        }
    }
    play_script(&annealing, &chain->script, &chain->opening);
    chain->cost = annealing.cost;
    chain->near_misses = annealing.scene[min_int(outlook->steps, 4)].misses;
    if (outlook->steps == 0) return;
    chain->next = annealing.scene[1];
    chain->later_cost = chain->cost - chain->next.cost;
    narrow_opening(outlook, chain);
}
