/* What links running work to the outside: its deadline, a request to cancel, and its progress. */
#ifndef MIXPLAN_BASE_CONTROL_H
#define MIXPLAN_BASE_CONTROL_H

#include <stdatomic.h>
#include <stdbool.h>

typedef struct {
    double deadline;      /* on `clock_seconds`; INFINITY if there is none */
    double last_deadline; /* the whole run's; a part of the run may bring `deadline` forward for itself */
    atomic_bool cancelled;
    _Atomic double cancelled_at, grace; /* a cancel brings the deadline forward, to so many seconds after it */
    _Atomic double done;                /* from 0 to 1 */
} Control;

/* Seconds on a clock that never goes back. */
double clock_seconds(void);

void control_cancel(Control *control);

/* Brings the deadline forward to `moment`, unless it is sooner already. Returns the old one, for the caller to put
 * back. */
double control_hurry(Control *control, double moment);

/* Whether work must wrap up now: its time, or the grace after a cancel, is over. `control` may be NULL. */
bool control_stopped(const Control *control);

/* INFINITY without a deadline or a control; 0 once stopped. */
double control_seconds_left(const Control *control);

#endif
