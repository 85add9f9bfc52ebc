/* The judge's verdict, as the commands and the viewer show it. */
#ifndef MIXPLAN_VIEW_VERDICT_H
#define MIXPLAN_VIEW_VERDICT_H

#include "mixplan.h"

/* One JSON object, with no line end. */
void verdict_write_json(FILE *stream, const mixplan_verdict *verdict);

/* One line that says where and why the plan in this file is illegal. */
void verdict_write_fault(FILE *stream, const char *path, const mixplan_verdict *verdict);

/* The parts of a legal plan's score, a line each. */
void verdict_write_parts(FILE *stream, const mixplan_instance *instance, const mixplan_verdict *verdict);

#endif
