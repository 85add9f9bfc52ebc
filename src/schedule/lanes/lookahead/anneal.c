#include "schedule/lanes/lookahead/anneal.h"

#include "base/rough.h"
#include "problem/hull.h"
#include "schedule/lanes/lookahead/edits.h"

typedef struct {
    const Simulation *simulation;
    ScriptEditor editor;
    LaneScript script;
    double cost;
    SimulatedState state[MOST_STEPS + 1], trial_state[MOST_STEPS + 1];
} Annealing;

static ScriptStep plain_step(const LaneSetting *setting) {
    ScriptStep step = {.level = (uint8_t)setting->tuning.first_level};
    for (int j = 0; j < setting->span.corners; j++) step.corner[j] = (uint8_t)j;
    return step;
}

void anneal_first_script(const LaneSetting *setting, LaneScript *script) {
    Colour homes[MOST_LANES];
    *script = (LaneScript){0};
    for (int i = 0; i < MOST_STEPS; i++) script->step[i] = plain_step(setting);
    for (int l = 0; l < setting->layout.lane_count; l++) {
        homes[l] = setting->colour[setting->home[l]];
        for (int i = 0; i < QUEUE; i++) script->queue[l][i] = edits_plain_refill(setting, l);
    }
    for (int k = 0; k < setting->tubes; k++)
        script->pour[k] = (uint8_t)hull_nearest_corner(homes, setting->layout.lane_count, setting->colour[k]);
}

LaneScript anneal_advance(const LaneSetting *setting, const AnnealChain *chain) {
    LaneScript script = chain->script;
    memmove(script.step, script.step + 1, (MOST_STEPS - 1) * sizeof(ScriptStep));
    script.step[MOST_STEPS - 1] = plain_step(setting);
    for (int l = 0; l < setting->layout.lane_count; l++)
        for (int i = 0, from = chain->next.lane[l].refills; i < QUEUE; i++, from++) {
            Refill refill = from < QUEUE ? chain->script.queue[l][from] : edits_plain_refill(setting, l);
            if (refill.due != NEVER && refill.due > 0) refill.due--;
            script.queue[l][i] = refill;
        }
    return script;
}

/* Plays the trial script from step `first`, and keeps it if it costs at most `tolerance` more. */
static void judge_trial(Annealing *annealing, int first, double tolerance) {
    const LanesTuning *tuning = &annealing->simulation->setting->tuning;
    const Simulation *simulation = annealing->simulation;
    const SimulatedState *before = &annealing->state[first], *last = &annealing->state[simulation->steps];
    double final_cost = annealing->cost - last->cost; /* what comes after the last step, and might be won back */
    double hope = tolerance + tuning->hope + rough_min(final_cost, simulation->ending ? INFINITY : tuning->most_hope);
    for (int step = first; step < simulation->steps; step++) {
        SimulatedState *after = &annealing->trial_state[step + 1];
        const SimulatedState *kept = &annealing->state[step + 1];
        simulate_step(simulation, &annealing->editor.trial, step, before, after, NULL);
        if (after->cost - kept->cost > hope + last->misses - kept->misses) return;
        before = after;
    }
    double cost = simulate_total(simulation, &annealing->editor.trial, before);
    if (cost > annealing->cost + tolerance) return;
    annealing->cost = cost;
    annealing->script = annealing->editor.trial;
    memcpy(&annealing->state[first + 1], &annealing->trial_state[first + 1],
           (size_t)(simulation->steps - first) * sizeof(SimulatedState));
}

static void play_script(Annealing *annealing, const LaneScript *script, ScriptOpening *opening) {
    const Simulation *simulation = annealing->simulation;
    annealing->script = *script;
    annealing->state[0] = simulation->start;
    for (int step = 0; step < simulation->steps; step++)
        simulate_step(simulation, script, step, &annealing->state[step], &annealing->state[step + 1],
                      step ? NULL : opening);
    annealing->cost = simulate_total(simulation, script, &annealing->state[simulation->steps]);
}

/* The cost of the script's later steps if the first leaves this share of its range as surplus. */
static double later_cost(const Simulation *planned, const LaneScript *script, double carry) {
    Simulation simulation = *planned;
    simulation.first_carry = carry;
    SimulatedState state[2];
    simulate_step(&simulation, script, 0, &simulation.start, &state[1], NULL);
    state[1].cost = 0;
    for (int step = 1; step < simulation.steps; step++)
        simulate_step(&simulation, script, step, &state[step % 2], &state[(step + 1) % 2], NULL);
    return simulate_total(&simulation, script, &state[simulation.steps % 2]);
}

/* How far from the planned surplus, `stride` ranges at a time, the rest of the script still works. */
static double safe_carry(const Simulation *simulation, const AnnealChain *chain, double stride) {
    double carry = simulation->first_carry;
    while (fabs(carry + stride - 0.5) < 0.5 + fabs(stride) / 2 &&
           later_cost(simulation, &chain->script, clamp(carry + stride, 0, 1)) <
               chain->later_cost + simulation->setting->tuning.tolerance)
        carry += stride;
    return clamp(carry + stride / 2, 0, 1);
}

/* The script was made for one amount of surplus, but metering may leave any in the opening's range. */
static void narrow_opening(const Simulation *simulation, AnnealChain *chain) {
    const LanesTuning *tuning = &simulation->setting->tuning;
    ScriptOpening *opening = &chain->opening;
    double width = opening->high - opening->low;
    opening->high = opening->low + width * safe_carry(simulation, chain, tuning->tolerance_stride);
    opening->low += width * safe_carry(simulation, chain, -tuning->tolerance_stride);
}

void anneal_run(const Simulation *simulation, int edits, Random *random, AnnealChain *chain) {
    const LanesTuning *tuning = &simulation->setting->tuning;
    Annealing annealing;
    annealing.simulation = simulation;
    play_script(&annealing, &chain->script, NULL);
    edits_start(&annealing.editor, simulation, annealing.state, random);
    chain->cost = annealing.cost;
    double first_heat = tuning->heat;
    if (simulation->ending)
        first_heat += tuning->ending_heat * (annealing.cost - annealing.state[simulation->steps].cost);
    for (int i = 0; i < edits; i++) {
        int first = edits_make(&annealing.editor, &annealing.script);
        if (first >= simulation->steps && !simulation->ending) continue;
        double heat = first_heat * (edits - i) / edits;
        double chance = ROUGH_BELOW_ONE * random_unit(random) + 1e-9;
        judge_trial(&annealing, first, -heat * rough_log(chance));
        if (annealing.cost < chain->cost) {
            chain->cost = annealing.cost;
            chain->script = annealing.script;
        }
    }
    play_script(&annealing, &chain->script, &chain->opening);
    chain->cost = annealing.cost;
    chain->near_misses = annealing.state[min_int(simulation->steps, tuning->rerun_steps)].misses;
    if (simulation->steps == 0) return;
    chain->next = annealing.state[1];
    chain->later_cost = chain->cost - chain->next.cost;
    narrow_opening(simulation, chain);
}
