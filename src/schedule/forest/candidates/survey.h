/* The first stage of a search: lists the distinct wells of several palettes, the sizes that can be cut from each, and
 * where they touch. A beam's palettes share most of their wells, so one search over this union serves them all. */
#ifndef MIXPLAN_SCHEDULE_FOREST_CANDIDATES_SURVEY_H
#define MIXPLAN_SCHEDULE_FOREST_CANDIDATES_SURVEY_H

#include "base/arena.h"
#include "base/pool.h"
#include "schedule/forest/candidates/surveyed_well.h"

enum { SURVEY_WELLS = 4096 };

/* The last entry stands for no well at all: it has no cells and no paint, and every palette holds it. */
enum { NO_WELL = SURVEY_WELLS - 1 };

typedef struct {
    const Forest *palettes[SURVEY_PALETTES];
    int palette_count, well_count;
    SurveyedWell *wells;
    double work;
    struct SurveyMemory *memory;
} Survey;

/* A failure shows in the arena. */
void survey_init(Survey *survey, Arena *arena, int workers);

/* Surveys as many of the palettes as fit, and at least the first. They must not change while the survey is in use. */
void survey_take(Survey *survey, const Forest *const *palettes, int count, Pool *pool);

/* A survey recalls the wells of earlier ones by their stamps. Those tell wells apart only among palettes that grew from
 * one, so call this before any others. */
void survey_forget(Survey *survey);

/* NULL unless the two wells touch on some palette. */
const Border *survey_border(const Survey *survey, int well, int other);

#endif
