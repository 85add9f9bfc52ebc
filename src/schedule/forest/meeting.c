#include "schedule/forest/meeting.h"

#include "schedule/forest/script.h"

/* The quick tests must let in all that the full estimate would, whatever the rounding. */
static void tighten(Meeting *meeting) {
    float bound =
        fminf(meeting->rules->bound, fminf(meeting->least + meeting->rules->reach, shortlist_bound(&meeting->matches)));
    meeting->bound = bound + 1e-3f * fabsf(bound) + 1e-7f;
}

void meeting_begin(Meeting *meeting, const MeetingRules *rules) {
    meeting->rules = rules;
    meeting->counts = (MeetingCounts){0};
    if (!meeting->matches.count) meeting->least = INFINITY;
    tighten(meeting);
}

void meeting_offer(Meeting *meeting, Pick match) {
    const MeetingRules *rules = meeting->rules;
    Recipe recipe = recipe_of(rules->parts, &match);
    Holders holders = recipe_holders(&recipe, rules->menu);
    int holder = holders_first(&holders);
    if (holder < 0) return;
    match.value += rules->menu->handicap[holder];
    Script script;
    if (!(match.value < rules->bound)) return;
    if (!recipe_is_blended(&recipe) && !recipe_place(&recipe, rules->menu->survey, NULL, &script, NULL)) return;
    shortlist_offer(&meeting->matches, match);
    meeting->least = fminf(meeting->least, match.value);
    tighten(meeting);
}
