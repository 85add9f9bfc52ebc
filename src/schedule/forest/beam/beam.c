#include "schedule/forest/beam/beam.h"

#include "base/maths.h"
#include "schedule/forest/beam/tidy.h"
#include "schedule/forest/state/plain.h"
#include "schedule/forest/tuning/work.h"

#include <stdlib.h>

enum {
    MEMBERS_PER_TASK = 2,
    MOST_KEYS = 4000000,
    HITS_PER_PART = 10,
    LEAST_HITS = 20000,
};

/* When children get transport problems of their own, more are played than kept. */
static int children_for(const ForestTuning *tuning, int width, bool exact) {
    return exact ? width + min_int(width, SURVEY_PALETTES) + tuning->extra_children : width;
}

static int matches_for(const ForestTuning *tuning, double parts, int palettes, double ending) {
    double size = fmin(sqrt(parts / tuning->parts), tuning->most_match_growth);
    return tuning->least_matches + (int)((tuning->matches + tuning->end_matches * ending) * size +
                                         tuning->matches_per_palette * min_int(palettes, SURVEY_PALETTES));
}

Beam *beam_open(const Setting *setting, const Job *job, StepSize most, Arena *arena) {
    Beam *beam = ARENA_NEW(arena, Beam, 1);
    if (!beam) return NULL;
    int children = children_for(&setting->tuning, most.width, true),
        matches = matches_for(&setting->tuning, INFINITY, most.width, 1);
    beam->setting = setting;
    beam->job = job;
    beam->feedback = feedback_start(setting);
    beam->random = random_stream(job->seed, 0);
    beam->most = most;
    beam->members = ARENA_NEW(arena, BeamMember, children);
    beam->next_members = ARENA_NEW(arena, BeamMember, children);
    for (int i = 0; i < 2; i++) beam->forests[i] = ARENA_NEW(arena, Forest, children);
    beam->palettes = ARENA_NEW(arena, const Forest *, children);
    beam->handicaps = ARENA_NEW(arena, double, children);
    search_init(&beam->search, &setting->tuning, arena, job->pool, job->control,
                (JoinLimits){(int)most.parts, clamp_int(setting->tuning.blend_keys * most.parts, 1, MOST_KEYS),
                             clamp_int(HITS_PER_PART * most.parts, LEAST_HITS, MOST_HITS), matches});
    children_init(&beam->children, arena, children, matches);
    return arena->failed ? NULL : beam;
}

void beam_close(Beam *beam) {
    if (beam) buffer_free(&beam->lineage.nodes);
}

void beam_restart(Beam *beam, const Forest *forest) {
    lineage_clear(&beam->lineage);
    survey_forget(&beam->search.survey);
    forest_copy(beam->forests[0], forest);
    beam->forests[0]->recent_count = 0;
    beam->members[0] = (BeamMember){.forest = beam->forests[0], .rank = forest->ledger.error};
    beam->size = 1;
}

void beam_follow_plan(Beam *beam, const ForestLedger *planned) {
    const ForestLedger before = beam_best(beam)->ledger;
    int kept = 0;
    for (BeamMember *member = beam->members; member < beam->members + beam->size; member++) {
        if (ledger_follow_plan(&member->forest->ledger, &before, planned))
            beam->members[kept++] = *member;
        else
            lineage_release(&beam->lineage, member->mark);
    }
    assert(kept > 0);
    beam->size = kept;
}

void beam_read(const Beam *beam, Buffer *operations) {
    operations->failed |= beam->lineage.nodes.failed;
    lineage_read(&beam->lineage, beam->members->mark, operations);
}

/* A forest's place in memory breaks ties, as it is the order in which the children were chosen. */
static int by_rank(const void *a, const void *b) {
    const BeamMember *x = a, *y = b;
    return x->rank != y->rank ? compare_doubles(x->rank, y->rank) : (x->forest > y->forest) - (x->forest < y->forest);
}

static BeamMeans means_of(const BeamMember *members, int count) {
    BeamMeans mean = {0};
    for (int i = 0; i < count; i++) {
        const ForestLedger *ledger = &members[i].forest->ledger;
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
        BeamMember *member = &beam->members[i];
        member->tally = tally_of(&beam->forecast, member->forest);
        member->rank = forecast_rank(&beam->forecast, &member->forest->ledger, &member->tally) + member->correction;
    }
}

/* Sets the prices for the next target, and orders the members by them. Returns the work. */
static double prepare_step(Beam *beam) {
    const ForestTuning *tuning = &beam->setting->tuning;
    const Forest *best = beam_best(beam);
    assert(best->ledger.targets_left > 0 && forest_is_consistent(best));
    double work = WORK_PER_TALLY * beam->size * best->ledger.wells;
    if (transport_applies(beam->setting, &best->ledger)) {
        int iterations =
            beam->members->mark && beam->forecast.transported ? tuning->iterations : tuning->first_iterations;
        beam->feedback.tightness = transport_tightness(best, &beam->feedback.duals, iterations);
        work += iterations * transport_work(best) + beam->size * transport_work(best) / 2;
    }
    forecast_init(&beam->forecast, beam->setting, &beam->feedback, &best->ledger);
    pool_run(beam->job->pool, tasks_for(beam->size), rank_members, beam);
    qsort(beam->members, (size_t)beam->size, sizeof *beam->members, by_rank);
    for (int i = 0; i < beam->size; i++) {
        beam->palettes[i] = beam->members[i].forest;
        beam->handicaps[i] = beam->members[i].rank - beam->members->rank;
    }
    /* The last two deliveries settle the score, and the forecast's corrections would only blur it. */
    for (int i = 0; i < beam->size && beam->forecast.left + beam->forecast.spare <= 1; i++)
        beam->members[i].correction = 0;
    return work;
}

/* A target that looks hard is searched again on the open group, for longer each time. */
static void search_harder(Beam *beam, double parts, int matches) {
    const Forecast *forecast = &beam->forecast;
    const ForestTuning *tuning = &beam->setting->tuning;
    double tolerated = tuning->hard * forecast->scale * pow(tuning->end_hard, forecast->ending);
    for (int hardness = 1;
         hardness <= tuning->hard_searches && beam->children.least_error >= tolerated && !job_stopped(beam->job);
         hardness++) {
        parts *= tuning->hard_growth * pow(tuning->end_hard_growth, forecast->ending);
        tolerated *= tuning->hard_tolerance;
        search_run(&beam->search, parts, matches, hardness, &beam->random);
        children_offer(&beam->children, &beam->search, beam->members, 0);
    }
}

/* Whether each child gets a transport problem of its own. */
static bool is_exact(const Forecast *forecast) {
    return forecast->transported && forecast->left <= forecast->setting->tuning.exact_from &&
           forecast->left + forecast->spare > 1;
}

/* Searches the members group by group. The very last target needs no search, unless grams are spare: it takes all. */
static void find_children(Beam *beam, StepSize size) {
    const Forecast *forecast = &beam->forecast;
    TargetSearch *search = &beam->search;
    search->work = 0;
    children_clear(&beam->children, children_for(&beam->setting->tuning, size.width, is_exact(forecast)));
    if (!forecast->left && !forecast->spare) return;
    int groups = (beam->size + SURVEY_PALETTES - 1) / SURVEY_PALETTES, per_group = (beam->size + groups - 1) / groups;
    int matches = matches_for(&beam->setting->tuning, size.parts / groups, size.width / groups, forecast->ending);
    for (int first = 0, count; first < beam->size && !job_stopped(beam->job); first += count) {
        count = search_open(search, forecast, beam->palettes + first, beam->handicaps + first,
                            min_int(per_group, beam->size - first));
        double parts = size.parts * count / beam->size;
        search_run(search, parts, matches, 0, &beam->random);
        children_offer(&beam->children, search, beam->members, first);
        if (first == 0) search_harder(beam, parts, matches);
    }
}

static bool is_tidy(const Forecast *forecast) {
    const ForestTuning *tuning = &forecast->setting->tuning;
    double operations = instance_operations_per_target(forecast->setting->instance);
    return forecast->left > 1 && (operations > tuning->tidy_from || forecast->ending > tuning->tidy_ending);
}

/* Plays a recipe on a copy of the parent, or serves the target plainly if there is none. */
static void play_child(const Beam *beam, const BeamMember *parent, const PlacedRecipe *placed, Forest *forest,
                       BeamMember *child) {
    const Forecast *forecast = &beam->forecast;
    const ForestTuning *tuning = &beam->setting->tuning;
    forest_copy(forest, parent->forest);
    *child = (BeamMember){.forest = forest, .rank = INFINITY, .mark = parent->mark};
    if (!placed)
        forest_serve_plainly(forest);
    else if (!recipe_play(placed, forest))
        return;
    assert(forest_is_consistent(forest));
    child->tally = tally_of(forecast, forest);
    for (int done = 0; done < tuning->tidyings && is_tidy(forecast) && forest_tidy(forest, &child->tally, forecast);)
        done++;
    child->rank = forecast_rank(forecast, &forest->ledger, &child->tally);
    child->correction = -forecast_border_worth(forecast, forest);
    if (is_exact(forecast)) {
        TransportDuals duals = beam->feedback.duals;
        double tightness = transport_tightness(forest, &duals, tuning->child_iterations);
        child->correction += forecast_tightness_cost(forecast, tightness) -
                             forecast_transport_estimate(forecast, &forest->ledger, &child->tally);
    }
    child->rank += child->correction;
}

static void play_children(void *context, int task, int worker) {
    Beam *beam = context;
    const Children *children = &beam->children;
    (void)worker;
    for (int i = task * MEMBERS_PER_TASK; i < min_int((task + 1) * MEMBERS_PER_TASK, children->best.count); i++) {
        const uint32_t *item = children->best.entries[i].item;
        play_child(beam, &beam->members[item[CHILD_PARENT]], &children->recipes[item[CHILD_RECIPE]],
                   &beam->forests[1][i], &beam->next_members[i]);
    }
}

/* Leaves the best children in order, and returns their number, which is at least 1. */
static int keep_best_children(Beam *beam, int width) {
    int count = beam->children.best.count;
    pool_run(beam->job->pool, tasks_for(count), play_children, beam);
    qsort(beam->next_members, (size_t)count, sizeof *beam->next_members, by_rank);
    while (count > 0 && !isfinite(beam->next_members[count - 1].rank)) count--;
    if (count > 0) return min_int(count, width);
    count = min_int(beam->size, width);
    for (int i = 0; i < count; i++)
        play_child(beam, &beam->members[i], NULL, &beam->forests[1][i], &beam->next_members[i]);
    qsort(beam->next_members, (size_t)count, sizeof *beam->next_members, by_rank);
    return count;
}

static void replace_members(Beam *beam, int count) {
    for (int i = 0; i < count; i++) __builtin_prefetch(beam->next_members[i].forest->recent);
    for (BeamMember *child = beam->next_members; child < beam->next_members + count; child++) {
        child->mark = lineage_extend(&beam->lineage, child->mark, child->forest->recent, child->forest->recent_count);
        child->forest->recent_count = 0;
    }
    for (int i = 0; i < beam->size; i++) lineage_release(&beam->lineage, beam->members[i].mark);
    BeamMember *members = beam->members;
    Forest *forests = beam->forests[0];
    beam->members = beam->next_members;
    beam->next_members = members;
    beam->forests[0] = beam->forests[1];
    beam->forests[1] = forests;
    beam->size = count;
}

/* Of playing and ranking so many children. */
static double children_work(const Beam *beam, int count) {
    const Forecast *forecast = &beam->forecast;
    double each = WORK_PER_CHILD + is_tidy(forecast) * WORK_PER_TIDYING;
    if (forecast->transported)
        each += (is_exact(forecast) * beam->setting->tuning.child_iterations + 0.5) * transport_work(beam_best(beam));
    return each * count;
}

double beam_advance(Beam *beam, StepSize size) {
    const Forecast *forecast = &beam->forecast;
    size.width = min_int(size.width, beam->most.width);
    double work = prepare_step(beam);
    find_children(beam, size);
    int kept = keep_best_children(beam, size.width);
    feedback_update(&beam->feedback, beam->setting, forecast->left, forecast->stock,
                    means_of(beam->members, beam->size), means_of(beam->next_members, kept));
    work =
        work + beam->search.work + beam->children.work + children_work(beam, max_int(kept, beam->children.best.count));
    replace_members(beam, kept);
    return work;
}
