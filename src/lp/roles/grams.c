#include "lp/roles/grams.h"

#include "base/maths.h"
#include "lp/glpk/listener.h"
#include "lp/roles/rounding.h"
#include "problem/hull.h"

#include <assert.h>

/* Up to this many tubes, the model is told of all, under their own numbers. More would slow its translation. */
enum { MOST_DESCRIBED = 32 };

/* The members of TUBES. */
typedef struct {
    int count, tube[MIXPLAN_MAX_TUBES];
} Described;

void top_up_shortlist(TopUp *top_up, Colour wanted, int size) {
    const Instance *instance = top_up->instance;
    bool *listed = top_up->shortlist;
    int count = 0;
    for (int k = 0; k < instance->tube_count; k++) count += listed[k];
    HullPoint mixture = hull_nearest(instance->tubes, instance->tube_count, wanted);
    for (int i = 0; i < mixture.count && count < size; i++) {
        count += !listed[mixture.index[i]];
        listed[mixture.index[i]] = true;
    }
    for (; count < min_int(size, instance->tube_count); count++) {
        int nearest = 0;
        double least = INFINITY;
        for (int k = 0; k < instance->tube_count; k++) {
            double distance = listed[k] ? INFINITY : colour_distance(instance->tubes[k], wanted);
            if (distance < least) nearest = k;
            least = fmin(least, distance);
        }
        listed[nearest] = true;
    }
}

void top_up_list_near(TopUp *top_up, int due, int horizon, double reach, const bool *taken) {
    const Instance *instance = top_up->instance;
    double distances[MOST_NEAR];
    top_up->near_count = 0;
    for (int t = due + 1; t <= due + horizon && t < instance->target_count; t++) {
        double distance = colour_distance(instance->targets[t], instance->targets[due]);
        if (taken[t] || distance >= reach) continue;
        if (top_up->near_count < MOST_NEAR) top_up->near_count++;
        int place = top_up->near_count - 1;
        for (; place > 0 && distances[place - 1] > distance; place--) {
            distances[place] = distances[place - 1];
            top_up->near[place] = top_up->near[place - 1];
        }
        distances[place] = distance;
        top_up->near[place] = t;
        if (top_up->near_count == MOST_NEAR) reach = distances[MOST_NEAR - 1];
    }
}

static Described described_tubes(const TopUp *top_up) {
    int count = top_up->instance->tube_count;
    Described described = {0};
    for (int k = 0; k < count; k++)
        if (count <= MOST_DESCRIBED || top_up->shortlist[k]) described.tube[described.count++] = k;
    return described;
}

static void write_data(const TopUp *top_up, LpData *data) {
    const Instance *instance = top_up->instance;
    int totals[MOST_TOTAL + 1], total_count = 0, largest = 0;
    for (int total = 0; total <= MOST_TOTAL; total++)
        if (top_up->totals >> total & 1) totals[total_count++] = largest = total;
    double most[MIXPLAN_MAX_TUBES];
    Colour colours[MIXPLAN_MAX_TUBES];
    Described described = described_tubes(top_up);
    for (int i = 0; i < described.count; i++) {
        most[i] = top_up->shortlist[described.tube[i]] ? largest : 0;
        colours[i] = instance->tubes[described.tube[i]];
    }
    lp_data_set(data, "TUBES", described.count);
    lp_data_members(data, "TOTALS", totals, total_count);
    lp_data_colours(data, "tube", colours, described.count);
    lp_data_numbers(data, "most", most, described.count);
    lp_data_colour(data, "target", top_up->target);
    lp_data_number(data, "stock_grams", top_up->stock_grams);
    lp_data_colour(data, "stock", top_up->stock);
    lp_data_number(data, "capacity", top_up->capacity);
    lp_data_number(data, "gram_price", top_up->gram_price);
    if (data->model->role != ROLE_CLUSTER) return;
    Colour near[MOST_NEAR];
    for (int i = 0; i < top_up->near_count; i++) near[i] = instance->targets[top_up->near[i]];
    lp_data_set(data, "NEAR", top_up->near_count);
    lp_data_colours(data, "near", near, top_up->near_count);
    lp_data_numbers(data, "worth", top_up->worth, top_up->near_count);
}

/* -1 if the sum lies half a gram or more beyond all the totals. */
static int nearest_total(unsigned totals, double sum) {
    int nearest = -1;
    bool below = false, above = false;
    for (int total = 0; total <= MOST_TOTAL; total++) {
        if (!(totals >> total & 1)) continue;
        if (nearest < 0 || fabs(total - sum) < fabs(nearest - sum)) nearest = total;
        below |= total < sum + 0.5;
        above |= total > sum - 0.5;
    }
    return below && above ? nearest : -1;
}

static Status read_batch(const Model *model, const Lp *lp, const TopUp *top_up, TopUpAnswer *batch, Error *error) {
    double amounts[MIXPLAN_MAX_TUBES] = {0}, sum = 0;
    Described described = described_tubes(top_up);
    for (int k = 0; k < described.count; k++) {
        double amount = lp_value(lp, lp_column(lp, "grams[%d]", k));
        if (amount < -1e-5) return FAIL(error, MIXPLAN_BAD_MODEL, "%s: grams[%d] came out negative", model->name, k);
        sum += amounts[described.tube[k]] = fmax(amount, 0);
    }
    batch->total = nearest_total(top_up->totals, sum);
    if (batch->total < 0)
        return FAIL(error, MIXPLAN_BAD_MODEL,
                    "%s: the answer must be in grams{TUBES} and add up to one of TOTALS, but it adds up to %g",
                    model->name, sum);
    round_to_total(amounts, top_up->instance->tube_count, batch->total, batch->grams);
    int spare_grams = top_up->stock_grams + batch->total - 1;
    for (int i = 0; model->role == ROLE_CLUSTER && i < top_up->near_count; i++) {
        batch->shares[i] = spare_grams > 0 && lp_value(lp, lp_column(lp, "shares[%d]", i)) > 0.5;
        spare_grams -= batch->shares[i];
    }
    batch->found = true;
    listener_note_recipe(model->listener, colour_distance(top_up_colour(top_up, batch), top_up->target));
    return MIXPLAN_OK;
}

Status top_up_solve(const Model *model, const TopUp *top_up, const LpLimits *limits, TopUpAnswer *batch, Error *error) {
    assert((model->role == ROLE_GRAMS || model->role == ROLE_CLUSTER) && top_up_totals_fit(top_up));
    const Model *rival;
    for (int i = 0; (rival = listener_rival(model, i)); i++) {
        if (top_up->stock_grams && !model_declares(rival, "stock"))
            return FAIL(error, MIXPLAN_BAD_INPUT,
                        "%s: it takes only empty wells, and %s's run has others (let its own run pose the problems)",
                        rival->name, model->name);
        TRY(top_up_solve(rival, top_up, limits, batch, error));
    }
    *batch = (TopUpAnswer){0};
    LpData data = {.model = model, .control = limits->control};
    write_data(top_up, &data);
    Lp *lp;
    TRY(lp_open(&data, &lp, error));
    LpResult result;
    Status status = lp_solve(lp, limits, &result, error);
    if (!status && lp_has_answer(&result)) status = read_batch(model, lp, top_up, batch, error);
    lp_close(lp);
    return status;
}

Colour top_up_colour(const TopUp *top_up, const TopUpAnswer *batch) {
    Colour paint = colour_scale(top_up->stock_grams, top_up->stock);
    for (int k = 0; k < top_up->instance->tube_count; k++)
        paint = colour_add_scaled(paint, batch->grams[k], top_up->instance->tubes[k]);
    return colour_scale(1.0 / (top_up->stock_grams + batch->total), paint);
}
