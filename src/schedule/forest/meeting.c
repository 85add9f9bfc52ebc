#include "schedule/forest/meeting.h"

/* The quick tests must let in all that the full estimate would, whatever the rounding. */
static void tighten(Meeting *meeting) {
    float bound =
        fminf(meeting->outer_bound, fminf(meeting->least + meeting->rules->reach, shortlist_bound(&meeting->matches)));
    meeting->bound = bound + 1e-3f * fabsf(bound) + 1e-7f;
}

void meeting_init(Meeting *meeting, Arena *arena, int most_matches) {
    meeting->matches.picks = ARENA_NEW(arena, Pick, most_matches);
    meeting->share.picks = ARENA_NEW(arena, Pick, most_matches);
}

void meeting_clear(Meeting *meeting, int matches, Standing *standing, int workers) {
    meeting->matches = (Shortlist){meeting->matches.picks, 0, matches};
    meeting->share = (Shortlist){meeting->share.picks, 0, (matches + workers - 1) / workers};
    meeting->standing = standing;
    meeting->least = INFINITY;
    meeting_end(meeting);
}

void meeting_begin(Meeting *meeting, const MeetingRules *rules) {
    float shared = -INFINITY;
    for (const Standing *other = rules->standings; other < rules->standings + rules->workers; other++) {
        shared = fmaxf(shared, atomic_load_explicit(&other->share_bound, memory_order_relaxed));
        meeting->least = fminf(meeting->least, atomic_load_explicit(&other->least, memory_order_relaxed));
    }
    meeting->rules = rules;
    meeting->counts = (MeetingCounts){0};
    meeting->outer_bound = fminf(rules->bound, shared);
    tighten(meeting);
}

void meeting_end(Meeting *meeting) {
    atomic_store_explicit(&meeting->standing->share_bound, shortlist_bound(&meeting->share), memory_order_relaxed);
    atomic_store_explicit(&meeting->standing->least, meeting->least, memory_order_relaxed);
}

void meeting_offer(Meeting *meeting, Pick match) {
    const MeetingRules *rules = meeting->rules;
    Recipe recipe = recipe_of(rules->parts, &match);
    Holders holders = recipe_holders(&recipe, rules->menu);
    int holder = holders_first(&holders);
    if (holder < 0) return;
    match.value += rules->menu->handicap[holder];
    if (!(match.value < rules->bound)) return;
    shortlist_offer(&meeting->matches, match);
    if (rules->workers > 1) shortlist_offer(&meeting->share, match);
    meeting->least = fminf(meeting->least, match.value);
    tighten(meeting);
}
