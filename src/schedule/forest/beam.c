#include "schedule/forest/beam.h"

#include "base/maths.h"
#include "schedule/forest/clumping.h"
#include "schedule/forest/tidy.h"
#include "schedule/forest/work.h"

#include <stdlib.h>

enum {
    MEMBERS_PER_TASK = 2,
    MOST_TIDYINGS = 3,
    FIRST_TRANSPORT_ROUNDS = 30,
    TRANSPORT_ROUNDS = 12,
    CHILD_TRANSPORT_ROUNDS = 9,
    EXTRA_CHILDREN = 48,
    CLUMPED = 32,
    CLUMPED_PER_MEMBER = 4,
    LEAST_MATCHES = 8,
    MOST_HARDNESS = 4,
    MOST_MATCH_GROWTH = 4,
    MOST_KEYS = 4000000,
    CALLS_PER_PART = 10,
    LEAST_CALLS = 20000,
};

_Static_assert(CLUMPED <= EXTRA_CHILDREN, "`palettes` and `handicaps` must have room for them");

/* With fewer operations a target, tidying hardly ever pays before the ending. */
static const double TIDY_FROM_OPERATIONS = 6.5, TIDY_FROM_ENDING = 0.05;

/* When children get transport problems of their own, more are played than kept. */
static int children_for(int width, bool exact) {
    return exact ? width + min_int(width, SURVEY_PALETTES) + EXTRA_CHILDREN : width;
}

static int matches_for(const ForestTuning *tuning, double parts, int palettes, double ending) {
    double size = fmin(sqrt(parts / tuning->parts), MOST_MATCH_GROWTH);
    return LEAST_MATCHES + (int)((tuning->matches + tuning->end_matches * ending) * size +
                                 tuning->matches_per_palette * min_int(palettes, SURVEY_PALETTES));
}

Beam *beam_open(const Setting *setting, const Job *job, Stride most, Arena *arena) {
    Beam *beam = ARENA_NEW(arena, Beam, 1);
    if (!beam) return NULL;
    int children = children_for(most.width, true), matches = matches_for(&setting->tuning, INFINITY, most.width, 1);
    beam->setting = setting;
    beam->job = job;
    beam->steering = steering_start(setting);
    beam->random = random_stream(job->seed, 0);
    beam->most = most;
    beam->members = ARENA_NEW(arena, Member, children + CLUMPED);
    beam->children = ARENA_NEW(arena, Member, children + CLUMPED);
    beam->clumped = ARENA_NEW(arena, Forest, CLUMPED);
    for (int i = 0; i < 2; i++) beam->forests[i] = ARENA_NEW(arena, Forest, children);
    beam->palettes = ARENA_NEW(arena, const Forest *, children);
    beam->handicaps = ARENA_NEW(arena, double, children);
    search_init(&beam->search, arena, job->pool, job->control,
                (JoinLimits){(int)most.parts, clamp_int(setting->tuning.blend_keys * most.parts, 1, MOST_KEYS),
                             clamp_int(CALLS_PER_PART * most.parts, LEAST_CALLS, MOST_CALLS), matches});
    brood_init(&beam->brood, arena, children, matches);
    return arena->failed ? NULL : beam;
}

void beam_close(Beam *beam) {
    if (beam) buffer_free(&beam->trail.steps);
}

void beam_restart(Beam *beam, const Forest *forest) {
    trail_clear(&beam->trail);
    forest_copy(beam->forests[0], forest);
    beam->forests[0]->recent_count = 0;
    beam->members[0] = (Member){.forest = beam->forests[0], .rank = forest->ledger.error};
    beam->size = 1;
}

void beam_read(const Beam *beam, Buffer *operations) {
    operations->failed |= beam->trail.steps.failed;
    trail_read(&beam->trail, beam->members->mark, operations);
}

/* A forest's place in memory breaks ties, as it is the order in which the children were chosen. */
static int by_rank(const void *a, const void *b) {
    const Member *x = a, *y = b;
    return x->rank != y->rank ? compare_doubles(x->rank, y->rank) : (x->forest > y->forest) - (x->forest < y->forest);
}

static Progress progress_of(const Member *members, int count) {
    Progress mean = {0};
    for (int i = 0; i < count; i++) {
        const Ledger *ledger = &members[i].forest->ledger;
        mean.error += ledger->error / count;
        mean.free_operations += (double)ledger_free_operations(ledger) / count;
        mean.stock += (double)ledger_stock(ledger) / count;
    }
    return mean;
}

static int tasks_for(int members) { return (members + MEMBERS_PER_TASK - 1) / MEMBERS_PER_TASK; }

static void rank_members(void *context, int task, int worker) {
    Beam *beam = context;
    (void)worker;
    for (int i = task * MEMBERS_PER_TASK; i < min_int((task + 1) * MEMBERS_PER_TASK, beam->size); i++) {
        Member *member = &beam->members[i];
        member->tally = tally_of(&beam->forecast, member->forest);
        member->rank = forecast_rank(&beam->forecast, &member->forest->ledger, &member->tally) + member->correction;
    }
}

/* Sets the prices for the next target, and orders the members by them. Returns the work. */
static double prepare_step(Beam *beam) {
    const Forest *best = beam_best(beam);
    double work = WORK_PER_TALLY * beam->size * best->ledger.wells;
    if (best->ledger.planned &&
        best->ledger.targets_left - 1 < fmin(beam->setting->tuning.transport_from, TRANSPORT_TARGETS)) {
        int rounds = beam->members->mark && beam->forecast.transported ? TRANSPORT_ROUNDS : FIRST_TRANSPORT_ROUNDS;
        beam->steering.tightness = transport_tightness(best, &beam->steering.appeals, rounds);
        work += rounds * transport_work(best) + beam->size * transport_work(best) / 2;
    }
    forecast_init(&beam->forecast, beam->setting, &beam->steering, &best->ledger);
    pool_run(beam->job->pool, tasks_for(beam->size), rank_members, beam);
    qsort(beam->members, (size_t)beam->size, sizeof *beam->members, by_rank);
    for (int i = 0; i < beam->size; i++) {
        beam->palettes[i] = beam->members[i].forest;
        beam->handicaps[i] = beam->members[i].rank - beam->members->rank;
    }
    return work;
}

/* A target that looks hard is searched again on the open group, for longer each time. */
static void search_harder(Beam *beam, double parts, int matches) {
    const Forecast *forecast = &beam->forecast;
    const ForestTuning *tuning = &beam->setting->tuning;
    double tolerated = tuning->hard * forecast->scale * pow(tuning->end_hard, forecast->ending);
    for (int hardness = 1; hardness <= MOST_HARDNESS && beam->brood.least_error >= tolerated && !job_stopped(beam->job);
         hardness++) {
        parts *= tuning->hard_growth * pow(tuning->end_hard_growth, forecast->ending);
        tolerated *= 2;
        search_run(&beam->search, parts, matches, hardness, &beam->random);
        brood_adopt(&beam->brood, &beam->search, beam->members, 0);
    }
}

/* Searches copies of the best members in which a few wells are merged. */
static void search_clumped(Beam *beam, double parts) {
    const Forecast *forecast = &beam->forecast;
    for (int i = 0; i < CLUMPED; i++) {
        Member *member = &beam->members[beam->size + i];
        *member = beam->members[i / CLUMPED_PER_MEMBER % beam->size];
        forest_copy(&beam->clumped[i], member->forest);
        beam->palettes[i] = member->forest = &beam->clumped[i];
        beam->handicaps[i] = 0;
        forest_clump(member->forest, &beam->random);
        member->tally = tally_of(forecast, member->forest);
    }
    beam->search.work += CLUMPED * WORK_PER_CLUMPING;
    search_open(&beam->search, forecast, beam->palettes, beam->handicaps, CLUMPED);
    search_run(&beam->search, parts, matches_for(&beam->setting->tuning, parts, CLUMPED, forecast->ending), 1,
               &beam->random);
    brood_adopt(&beam->brood, &beam->search, beam->members, beam->size);
}

static bool is_nearly_lost(const Beam *beam) {
    const ForestTuning *tuning = &beam->setting->tuning;
    return beam->forecast.left <= tuning->clump_from &&
           beam->brood.least_error > tuning->clump_error * beam->forecast.scale;
}

/* Searches the members group by group. */
static void find_children(Beam *beam, Stride stride) {
    const Forecast *forecast = &beam->forecast;
    Search *search = &beam->search;
    int groups = (beam->size + SURVEY_PALETTES - 1) / SURVEY_PALETTES, per_group = (beam->size + groups - 1) / groups;
    int matches = matches_for(&beam->setting->tuning, stride.parts / groups, stride.width / groups, forecast->ending);
    for (int first = 0, count; first < beam->size && !job_stopped(beam->job); first += count) {
        count = search_open(search, forecast, beam->palettes + first, beam->handicaps + first,
                            min_int(per_group, beam->size - first));
        double parts = stride.parts * count / beam->size;
        search_run(search, parts, matches, 0, &beam->random);
        brood_adopt(&beam->brood, search, beam->members, first);
        if (first == 0) search_harder(beam, parts, matches);
    }
    if (is_nearly_lost(beam) && !job_stopped(beam->job)) search_clumped(beam, stride.parts / groups);
}

static bool is_exact(const Forecast *forecast) {
    return forecast->transported && forecast->left <= forecast->setting->tuning.exact_from &&
           forecast->left + forecast->spare > 1;
}

static bool is_tidy(const Forecast *forecast) {
    double operations = instance_operations_per_target(forecast->setting->instance);
    return forecast->left > 2 && (operations > TIDY_FROM_OPERATIONS || forecast->ending > TIDY_FROM_ENDING);
}

/* Plays a script on a copy of the parent, or serves the target plainly if there is none. */
static void bear(const Beam *beam, const Member *parent, const Script *script, Forest *forest, Member *child) {
    const Forecast *forecast = &beam->forecast;
    forest_copy(forest, parent->forest);
    *child = (Member){.forest = forest, .rank = INFINITY, .correction = parent->correction, .mark = parent->mark};
    if (!script)
        forest_serve_plainly(forest);
    else if (!script_play(script, forest))
        return;
    child->tally = tally_of(forecast, forest);
    for (int round = 0; round < MOST_TIDYINGS && is_tidy(forecast) && forest_tidy(forest, &child->tally, forecast);)
        round++;
    child->rank = forecast_rank(forecast, &forest->ledger, &child->tally);
    if (is_exact(forecast)) {
        Appeals appeals = beam->steering.appeals;
        double tightness = transport_tightness(forest, &appeals, CHILD_TRANSPORT_ROUNDS);
        child->correction = forecast_tightness_cost(forecast, tightness) -
                            forecast_transport_estimate(forecast, &forest->ledger, &child->tally);
    }
    child->rank += child->correction;
}

static void bear_children(void *context, int task, int worker) {
    Beam *beam = context;
    const Brood *brood = &beam->brood;
    (void)worker;
    for (int i = task * MEMBERS_PER_TASK; i < min_int((task + 1) * MEMBERS_PER_TASK, brood->children.count); i++) {
        const uint32_t *item = brood->children.picks[i].item;
        bear(beam, &beam->members[item[CHILD_PARENT]], &brood->scripts[item[CHILD_SCRIPT]], &beam->forests[1][i],
             &beam->children[i]);
    }
}

/* Leaves the best children in order, and returns their number, which is at least 1. */
static int raise_children(Beam *beam, int width) {
    int count = beam->brood.children.count;
    pool_run(beam->job->pool, tasks_for(count), bear_children, beam);
    qsort(beam->children, (size_t)count, sizeof *beam->children, by_rank);
    while (count > 0 && !isfinite(beam->children[count - 1].rank)) count--;
    if (count > 0) return min_int(count, width);
    count = min_int(beam->size, width);
    for (int i = 0; i < count; i++) bear(beam, &beam->members[i], NULL, &beam->forests[1][i], &beam->children[i]);
    qsort(beam->children, (size_t)count, sizeof *beam->children, by_rank);
    return count;
}

static void replace_members(Beam *beam, int count) {
    for (int i = 0; i < count; i++) __builtin_prefetch(beam->children[i].forest->recent);
    for (Member *child = beam->children; child < beam->children + count; child++) {
        child->mark = trail_extend(&beam->trail, child->mark, child->forest->recent, child->forest->recent_count);
        child->forest->recent_count = 0;
    }
    for (int i = 0; i < beam->size; i++) trail_release(&beam->trail, beam->members[i].mark);
    Member *members = beam->members;
    Forest *forests = beam->forests[0];
    beam->members = beam->children;
    beam->children = members;
    beam->forests[0] = beam->forests[1];
    beam->forests[1] = forests;
    beam->size = count;
}

double beam_advance(Beam *beam, Stride stride) {
    const Forecast *forecast = &beam->forecast;
    double work = prepare_step(beam);
    stride.width = min_int(stride.width, beam->most.width);
    /* The last two deliveries settle the score, and the forecast's corrections would only blur it. */
    for (int i = 0; i < beam->size && forecast->left + forecast->spare <= 1; i++) beam->members[i].correction = 0;
    beam->search.work = 0;
    brood_clear(&beam->brood, children_for(stride.width, is_exact(forecast)));
    if (forecast->left || forecast->spare) find_children(beam, stride);
    int count = raise_children(beam, stride.width);
    double per_child = WORK_PER_CHILD + is_tidy(forecast) * WORK_PER_TIDYING;
    if (forecast->transported)
        per_child += (is_exact(forecast) * CHILD_TRANSPORT_ROUNDS + 0.5) * transport_work(beam_best(beam));
    steering_update(&beam->steering, forecast, progress_of(beam->members, beam->size),
                    progress_of(beam->children, count));
    replace_members(beam, count);
    return work + beam->search.work + beam->brood.work + per_child * max_int(count, beam->brood.children.count);
}
