#include "solve/rounds/checkpoint.h"

#include "base/hash.h"
#include "base/maths.h"
#include "base/number.h"
#include "base/output.h"
#include "text/text.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { FORMAT = 1, BASE_BYTES = 16 << 20, BYTES_PER_OPERATION = 128, HASH_BYTES = 18, MOST_COUNT = 1 << 30 };

static const char SPACES[] = " \t\n";

typedef enum { FIELD_NUMBER, FIELD_COUNT, FIELD_FLAG, FIELD_NAME } CheckpointType;

/* The lines that hold one value each. No number is negative. */
static const struct {
    const char *name;
    CheckpointType type;
    size_t offset;
} FIELDS[] = {
    {"finished", FIELD_FLAG, offsetof(Standing, finished)},
    {"seconds", FIELD_NUMBER, offsetof(Standing, seconds)},
    {"rounds", FIELD_COUNT, offsetof(Standing, rounds)},
    {"failures", FIELD_COUNT, offsetof(Standing, failures)},
    {"spare_effort", FIELD_NUMBER, offsetof(Standing, spare_effort)},
    {"given_score", FIELD_NUMBER, offsetof(Standing, given_score)},
    {"fresh_score", FIELD_NUMBER, offsetof(Standing, fresh_scores[0])},
    {"earlier_fresh_score", FIELD_NUMBER, offsetof(Standing, fresh_scores[1])},
    {"best_strategy", FIELD_NAME, offsetof(Standing, best_strategy)},
    {"strategy", FIELD_NAME, offsetof(Standing, strategy)},
    {"round_effort", FIELD_NUMBER, offsetof(Standing, round.effort)},
    {"round_seconds", FIELD_NUMBER, offsetof(Standing, round.seconds)},
    {"round_afresh", FIELD_FLAG, offsetof(Standing, round.afresh)},
    {"planned", FIELD_FLAG, offsetof(Standing, round.handover.planned)},
};

/* Over the words alone, so that it does not matter how an editor has saved the file. */
static uint64_t checksum(const char *at, const char *end) {
    uint64_t hash = HASH_START;
    for (bool in_word = false; at < end;) {
        int space = text_space_length(at);
        if (!space || in_word) hash = hash_byte(hash, space ? ' ' : (unsigned char)*at);
        in_word = !space;
        at += max_int(space, 1);
    }
    return hash;
}

typedef struct {
    char text[HASH_BYTES];
} HashText;

static HashText hash_format(uint64_t hash) {
    HashText spelt;
    snprintf(spelt.text, sizeof spelt.text, "x%016" PRIx64, hash);
    return spelt;
}

/* ---- Writing ---- */

/* An infinite number and an empty name have no line. */
static void write_field(FILE *stream, const char *name, CheckpointType type, const void *field) {
    if (type == FIELD_FLAG) fprintf(stream, "%s %d\n", name, *(const bool *)field);
    if (type == FIELD_COUNT) fprintf(stream, "%s %d\n", name, *(const int *)field);
    if (type == FIELD_NAME && *(const char *)field) fprintf(stream, "%s %s\n", name, (const char *)field);
    if (type == FIELD_NUMBER && isfinite(*(const double *)field))
        fprintf(stream, "%s %s\n", name, number_format(*(const double *)field).text);
}

static Status write_content(FILE *stream, const CheckpointFile *file, const Standing *standing, Error *error) {
    const Handover *handover = &standing->round.handover;
    fprintf(stream, "mixplan checkpoint %d\ninstance %s\nrequest %s\n", FORMAT,
            hash_format(instance_fingerprint(file->instance)).text, hash_format(file->request).text);
    for (int i = 0; i < COUNT_OF(FIELDS); i++)
        write_field(stream, FIELDS[i].name, FIELDS[i].type, (const char *)standing + FIELDS[i].offset);
    if (standing->best) {
        fputs("best_plan\n", stream);
        TRY(mixplan_plan_write(standing->best, stream, error));
    }
    if (!standing->round.paused) return MIXPLAN_OK;
    for (int i = 0; i < handover->note_count; i++)
        fprintf(stream, "note %s %s\n", handover->notes[i].name, number_format(handover->notes[i].value).text);
    fputs("to_buy", stream);
    for (int k = 0; k < file->instance->tube_count; k++) fprintf(stream, " %d", handover->to_buy[k]);
    fputs("\npartial_plan\n", stream);
    return mixplan_plan_write(handover->plan, stream, error);
}

static Status write_sealed(FILE *stream, const void *context, Error *error) {
    (void)error;
    const char *content = context;
    fputs(content, stream);
    fprintf(stream, "checksum %s\n", hash_format(checksum(content, content + strlen(content))).text);
    return MIXPLAN_OK;
}

Status checkpoint_write(const CheckpointFile *file, const Standing *standing, Error *error) {
    char *content = NULL;
    size_t size;
    FILE *stream = open_memstream(&content, &size);
    if (!stream) return FAIL_MEMORY(error);
    bool made = !write_content(stream, file, standing, error) && !ferror(stream);
    made = !fclose(stream) && made && content;
    Status status = made ? output_write(file->path, write_sealed, content, error) : FAIL_MEMORY(error);
    free(content);
    return status;
}

/* ---- Reading ---- */

typedef struct {
    const CheckpointFile *file;
    Standing *standing;
    char *next;  /* the lines to come */
    char *words; /* the rest of the present line, for strtok_r */
    long line;
    int matches; /* of the instance and the request */
} CheckpointReader;

static Status refuse(const CheckpointReader *reader, const char *cause, Error *error) {
    return FAIL(error, MIXPLAN_BAD_INPUT, "%s:%ld: %s (delete it to start again, or name another file)",
                reader->file->path, reader->line, cause);
}

static const char *next_word(CheckpointReader *reader) {
    const char *word = strtok_r(NULL, SPACES, &reader->words);
    return word ? word : "";
}

/* The first word of the next line, or NULL at the end. */
static const char *next_name(CheckpointReader *reader) {
    for (char *line; (line = text_next_line(&reader->next));) {
        reader->line++;
        const char *name = strtok_r(line, SPACES, &reader->words);
        if (name) return name;
    }
    return NULL;
}

static bool read_field(CheckpointReader *reader, CheckpointType type, void *field) {
    const char *word = next_word(reader);
    if (type == FIELD_NAME) return snprintf(field, STRATEGY_NAME_BYTES, "%s", word) < STRATEGY_NAME_BYTES;
    double number;
    if (!number_parse(word, &number) || number < 0) return false;
    if (type == FIELD_NUMBER) *(double *)field = number;
    if (type == FIELD_COUNT) *(int *)field = clamp_int(number, 0, MOST_COUNT);
    if (type == FIELD_FLAG) *(bool *)field = number > 0;
    return true;
}

static bool read_values(CheckpointReader *reader, const char *name) {
    Handover *handover = &reader->standing->round.handover;
    for (int i = 0; i < COUNT_OF(FIELDS); i++)
        if (!strcmp(name, FIELDS[i].name))
            return read_field(reader, FIELDS[i].type, (char *)reader->standing + FIELDS[i].offset);
    if (!strcmp(name, "note")) {
        const char *subject = next_word(reader);
        double value;
        if (!number_parse(next_word(reader), &value)) return false;
        handover_note(handover, subject, value);
    }
    for (int k = 0; !strcmp(name, "to_buy") && k < reader->file->instance->tube_count; k++)
        if (!read_field(reader, FIELD_COUNT, &handover->to_buy[k]) || handover->to_buy[k] > 2 * MIXPLAN_MAX_TARGETS)
            return false;
    return true; /* a name that is not known is a later release's */
}

/* A plan runs up to the next word that is not a number. */
static Status read_plan(CheckpointReader *reader, Plan **plan, Verdict *verdict, Error *error) {
    const Instance *instance = reader->file->instance;
    char *text = reader->next;
    size_t size = strspn(text, "0123456789 \t\n");
    mixplan_plan_free(*plan);
    TRY(mixplan_plan_parse(instance, reader->file->path, text, size, plan, error));
    TRY(judge_replay(instance, *plan, NULL, verdict, error));
    bool partial = !verdict->fault_operation && !(*plan)->fault.reason[0] && !verdict->legal;
    if (plan == &reader->standing->best ? !verdict->legal : !partial)
        return refuse(reader, "the checkpoint is damaged: this plan breaks the rules", error);
    for (; reader->next < text + size; reader->next++) reader->line += *reader->next == '\n';
    return MIXPLAN_OK;
}

static Status match(CheckpointReader *reader, uint64_t hash, const char *otherwise, Error *error) {
    reader->matches++;
    return strcmp(next_word(reader), hash_format(hash).text) ? refuse(reader, otherwise, error) : MIXPLAN_OK;
}

static Status read_entry(CheckpointReader *reader, const char *name, Error *error) {
    Standing *standing = reader->standing;
    if (!strcmp(name, "instance"))
        return match(reader, instance_fingerprint(reader->file->instance), "the checkpoint is for another instance",
                     error);
    if (!strcmp(name, "request"))
        return match(reader, reader->file->request,
                     "the checkpoint is for another command or other options; only --threads and the files may change",
                     error);
    if (!strcmp(name, "best_plan")) return read_plan(reader, &standing->best, &standing->verdict, error);
    if (!strcmp(name, "partial_plan")) return read_plan(reader, &standing->round.handover.plan, &(Verdict){0}, error);
    return read_values(reader, name) ? MIXPLAN_OK
                                     : refuse(reader, "the checkpoint is damaged: a value is wrong", error);
}

/* Checks the first line and the last, and cuts the last off. */
static Status unseal(CheckpointReader *reader, Error *error) {
    char *start = reader->next, *seal = strstr(start, "checksum");
    start += strspn(start, SPACES);
    bool sealed = seal && !strncmp(seal + strlen("checksum") + strspn(seal + strlen("checksum"), SPACES),
                                   hash_format(checksum(start, seal)).text, HASH_BYTES - 1);
    if (seal) *seal = '\0';
    const char *name = next_name(reader);
    reader->line = reader->line ? reader->line : 1;
    uint64_t format;
    if (!name || strcmp(name, "mixplan") != 0 || strcmp(next_word(reader), "checkpoint") != 0 ||
        !number_parse_whole(next_word(reader), &format))
        return refuse(reader, "this is no checkpoint, or a damaged one", error);
    if (format > FORMAT) return refuse(reader, "the checkpoint needs a later release of mixplan", error);
    return sealed ? MIXPLAN_OK : refuse(reader, "the checkpoint is damaged: it does not match its checksum", error);
}

static Status parse(CheckpointReader *reader, Error *error) {
    Standing *standing = reader->standing;
    TRY(unseal(reader, error));
    standing->round.seconds = INFINITY;
    for (const char *name; (name = next_name(reader));) TRY(read_entry(reader, name, error));
    standing->round.paused = standing->round.handover.plan;
    if (!standing->round.paused) standing->round = (LadderRound){0};
    bool whole = reader->matches == 2 && (standing->best || (!standing->finished && !standing->rounds));
    return whole ? MIXPLAN_OK : refuse(reader, "the checkpoint is damaged: a part is missing", error);
}

Status checkpoint_read(const CheckpointFile *file, Standing *standing, Error *error) {
    if (!output_is_file(file->path))
        return FAIL(error, MIXPLAN_BAD_INPUT, "%s: a checkpoint must be a plain file", file->path);
    TRY(output_check(file->path, error));
    struct stat old;
    if (stat(file->path, &old) && errno == ENOENT) return MIXPLAN_OK;
    Text text;
    TRY(text_read(file->path, BASE_BYTES + BYTES_PER_OPERATION * (size_t)file->instance->operation_limit, &text,
                  error));
    Status status = parse(&(CheckpointReader){file, standing, text.content.bytes}, error);
    text_free(&text);
    return status;
}
