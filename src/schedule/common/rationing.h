/* Makes a plan buy given grams of each tube. The forest and the lanes aim at those themselves, so this is the guarantee
 * behind them: for a run that was cut short or slipped, and for the strategies that plan no purchases. */
#ifndef MIXPLAN_SCHEDULE_COMMON_RATIONING_H
#define MIXPLAN_SCHEDULE_COMMON_RATIONING_H

#include "schedule/common/builder.h"

/* `grams` add up to H. The builder holds a plan that was finished plainly. If it wastes paint, its last part is served
 * again plainly. Then the last adds of tubes that it buys too much of go to the most similar of those that it lacks. */
Status ration_plan(Builder *builder, const int *grams, Error *error);

#endif
