#include "schedule/forest/prices/feedback.h"

static const double LEAST_ERROR = 1e-7;
static const double FIRST_ERROR_TARGETS = 3; /* that the first guess at the typical error counts for */

Feedback feedback_start(const Setting *setting) {
    const ForestTuning *tuning = &setting->tuning;
    return (Feedback){.typical_error = tuning->first_error,
                      .toggle_price = tuning->first_toggle_price,
                      .add_price = 1,
                      .needed_variety = setting->spread.inverse,
                      .end_wells = tuning->end_wells,
                      .end_stock = tuning->end_stock,
                      .end_variety = tuning->end_variety,
                      .end_error = tuning->end_error};
}

double ending_at(const ForestTuning *tuning, int left) { return exp(-left / tuning->end_span); }

double feedback_scale(const Feedback *feedback, const ForestTuning *tuning, int left) {
    double ending = ending_at(tuning, left);
    return feedback->typical_error * (1 + tuning->end_scale * ending) + feedback->end_error * ending;
}

static void follow_error(Feedback *feedback, const ForestTuning *tuning, int served, double error) {
    double typical = feedback->typical_error;
    double counted = clamp(error, -tuning->error_floor * typical, tuning->error_cap * typical);
    double weight = fmax(1 / tuning->memory, 1 / (tuning->early_memory * served + FIRST_ERROR_TARGETS));
    feedback->typical_error = fmax(typical + (counted - typical) * weight, LEAST_ERROR);
}

/* `free` operations were left before the step, which `used` some of them. */
static void follow_toggles(Feedback *feedback, const ForestTuning *tuning, int left, double free, double used) {
    double ending = ending_at(tuning, left), held_back = tuning->end_toggles * (1 - ending);
    double excess =
        clamp(used - (free - held_back) / (left + 1), -tuning->most_toggle_excess, tuning->most_toggle_excess);
    double gain = tuning->toggle_gain * (1 + tuning->end_toggle_gain * ending);
    feedback->toggle_price =
        clamp(feedback->toggle_price * exp(gain * excess), tuning->least_toggle_price, tuning->most_toggle_price);
}

void feedback_update(Feedback *feedback, const Setting *setting, int left, double wanted_stock, BeamMeans before,
                     BeamMeans after) {
    const ForestTuning *tuning = &setting->tuning;
    int targets = setting->instance->target_count;
    if (left >= fmin(tuning->error_freeze * tuning->end_span, targets / 2.0))
        follow_error(feedback, tuning, targets - left, after.error - before.error);
    follow_toggles(feedback, tuning, left, before.free_operations, before.free_operations - after.free_operations);
    double surplus = after.stock - wanted_stock;
    feedback->add_price = clamp(feedback->add_price + tuning->stock_integral_gain * surplus, 0, tuning->most_add_price);
}
