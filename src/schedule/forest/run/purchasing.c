#include "schedule/forest/run/purchasing.h"

#include "schedule/forest/purchases/replan.h"
#include "schedule/forest/purchases/swaps.h"
#include "schedule/forest/tuning/work.h"

static const double MOST_PLANNED_TARGETS = 2000; /* at effort 1; the planner groups any more */

/* The n-th gram left over saves about `spare_worth` / n typical errors, and costs D and an operation. */
static void allow_spare_grams(ForestRun *run, Forest *forest) {
    double cost = run->job->instance->gram_cost / ERROR_POINTS / run->beam->feedback.typical_error + 1;
    int wanted = (int)(run->setting.tuning.spare_worth / cost);
    purchases_allow_spare(forest, wanted - forest->ledger.spare, &run->beam->random);
}

static Status plan_purchases(ForestRun *run, Forest *forest, Error *error) {
    const Job *job = run->job;
    const Model *model = job_uses(job, ROLE_PURCHASES) ? job_model(job, ROLE_PURCHASES) : NULL;
    double effort = fmin(run->pace.effort, 1);
    double targets = fmin(forest->ledger.targets_left, MOST_PLANNED_TARGETS * effort);
    budget_spend(&run->pace.budget, WORK_PER_PLAN + WORK_PER_PLANNED_TARGET * targets);
    return purchases_replan(forest, model, run->beam->feedback.typical_error, effort, job->control, error);
}

void forest_refine_purchases(ForestRun *run, Forest *forest, double allowance) {
    if (run->job->purchases || !job_may_overrule(run->job, ROLE_PURCHASES)) return;
    budget_spend(&run->pace.budget,
                 purchases_swap(forest, &run->beam->feedback, allowance, &run->beam->random, run->job->pool));
}

static bool is_time_to_plan(const Setting *setting, const ForestLedger *ledger) {
    int left = ledger->targets_left;
    if (!ledger->planned) return setting_plans_purchases(setting, left);
    return left >= setting->tuning.plan_until && !(left & (left - 1));
}

/* Only the default model's plans tend to stay. Aiming off for each of the others' gaps in turn would pay for them all.
 */
static bool will_be_replaced(const ForestRun *run, int left) {
    const ForestTuning *tuning = &run->setting.tuning;
    int next = 1;
    while (2 * next < left) next *= 2;
    bool tends_to_stay = job_uses(run->job, ROLE_PURCHASES) && job_may_overrule(run->job, ROLE_PURCHASES);
    return !tends_to_stay && next >= tuning->plan_until && next >= tuning->end_from;
}

Status forest_follow_purchases(ForestRun *run, double allowance, Error *error) {
    const ForestTuning *tuning = &run->setting.tuning;
    int left = beam_best(run->beam)->ledger.targets_left;
    if (left > tuning->end_from && left % tuning->usage_interval == 0)
        setting_find_usage(&run->setting, colour_scale(1.0 / left, run->demand));
    if (run->job->purchases || !is_time_to_plan(&run->setting, &beam_best(run->beam)->ledger)) return MIXPLAN_OK;
    Forest best;
    forest_copy(&best, beam_best(run->beam));
    if (left <= tuning->plan_from) allow_spare_grams(run, &best);
    TRY(plan_purchases(run, &best, error));
    best.ledger.provisional = will_be_replaced(run, left);
    if (left <= tuning->plan_until) forest_refine_purchases(run, &best, tuning->swap_work * allowance);
    beam_follow_plan(run->beam, &best.ledger);
    return MIXPLAN_OK;
}
