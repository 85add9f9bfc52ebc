/* The contest's instances, bit for bit. The order and the form of every draw are part of the format. */
#include "problem/generator.h"

#include <string.h>

enum { COLOUR_STEPS = 100000, BLOCK_WORDS = 16 };

/* ChaCha20 with a 64-bit block counter and a zero nonce, read a word at a time. */
typedef struct {
    uint32_t input[BLOCK_WORDS], block[BLOCK_WORDS];
    int used;
} Stream;

static uint32_t rotate_left(uint32_t x, unsigned bits) { return x << (bits & 31) | x >> (-bits & 31); }

static void quarter_round(uint32_t *x, int a, int b, int c, int d) {
    static const unsigned ROTATIONS[2][2] = {{16, 12}, {8, 7}};
    for (int half = 0; half < 2; half++) {
        x[a] += x[b];
        x[d] = rotate_left(x[d] ^ x[a], ROTATIONS[half][0]);
        x[c] += x[d];
        x[b] = rotate_left(x[b] ^ x[c], ROTATIONS[half][1]);
    }
}

static uint32_t draw_word(Stream *stream) {
    if (stream->used == BLOCK_WORDS) {
        memcpy(stream->block, stream->input, sizeof stream->block);
        for (int round = 0; round < 20; round++) {
            int slant = round % 2; /* columns, then diagonals */
            for (int i = 0; i < 4; i++)
                quarter_round(stream->block, i, 4 + (i + slant) % 4, 8 + (i + 2 * slant) % 4, 12 + (i + 3 * slant) % 4);
        }
        for (int i = 0; i < BLOCK_WORDS; i++) stream->block[i] += stream->input[i];
        if (++stream->input[12] == 0) stream->input[13]++;
        stream->used = 0;
    }
    return stream->block[stream->used++];
}

/* The key is eight outputs of a PCG32 generator that starts at the seed. */
static Stream stream_from(uint64_t seed) {
    Stream stream = {{0x61707865, 0x3320646E, 0x79622D32, 0x6B206574}, {0}, BLOCK_WORDS};
    for (int i = 0; i < 8; i++) {
        seed = seed * 6364136223846793005u + 11634580027462260723u;
        stream.input[4 + i] = rotate_left((uint32_t)((seed >> 18 ^ seed) >> 27), 32 - (unsigned)(seed >> 59));
    }
    return stream;
}

static uint64_t draw_long(Stream *stream) {
    uint64_t low = draw_word(stream);
    return low | (uint64_t)draw_word(stream) << 32;
}

static int draw_int(Stream *stream, int low, int high) {
    uint32_t count = (uint32_t)(high - low + 1), zone = (count << __builtin_clz(count)) - 1;
    for (;;) {
        uint64_t product = (uint64_t)draw_word(stream) * count;
        if ((uint32_t)product <= zone) return low + (int)(product >> 32);
    }
}

static double draw_real(Stream *stream, double low, double high) {
    return (double)(draw_long(stream) >> 12) * 0x1p-52 * (high - low) + low;
}

static double draw_unit(Stream *stream) { return (double)(draw_long(stream) >> 11) * 0x1p-53; }

static Colour draw_tube(Stream *stream) {
    double steps[3];
    for (int axis = 0; axis < 3; axis++) steps[axis] = draw_int(stream, 0, COLOUR_STEPS);
    return colour_scale(1e-5, (Colour){steps[0], steps[1], steps[2]});
}

static Colour draw_target(Stream *stream, const Instance *instance) {
    double weights[MIXPLAN_MAX_TUBES], sum = 0;
    for (int k = 0; k < instance->tube_count; k++) sum += weights[k] = -log(draw_unit(stream));
    Colour target = {0, 0, 0};
    for (int k = 0; k < instance->tube_count; k++)
        target = colour_add_scaled(target, weights[k] / sum, instance->tubes[k]);
    return target;
}

/* The value that reading five decimals gives, so that a generated instance equals its own file. */
static Colour as_printed(Colour a) {
    return (Colour){round(a.c * 1e5) / 1e5, round(a.m * 1e5) / 1e5, round(a.y * 1e5) / 1e5};
}

/* The contest draws every size, even one that is then replaced. */
static Status draw_sizes(Stream *stream, const Variation *variation, double sizes[SIZE_COUNT], Error *error) {
    const PaintSet *paints = variation->paints;
    sizes[SIZE_N] = CONTEST_SIDE;
    sizes[SIZE_K] = draw_int(stream, CONTEST_LEAST_TUBES, CONTEST_MOST_TUBES);
    sizes[SIZE_H] = variation->sizes[SIZE_H] == MIXPLAN_DRAWN ? CONTEST_TARGETS : variation->sizes[SIZE_H];
    sizes[SIZE_T] = round(4 * sizes[SIZE_H] * pow(2, draw_real(stream, 0, 4)));
    sizes[SIZE_D] = round(pow(10, draw_real(stream, 1, 4)));
    if (paints) sizes[SIZE_K] = paints->count;
    for (int which = 0; which < SIZE_COUNT; which++)
        if (variation->sizes[which] != MIXPLAN_DRAWN) sizes[which] = variation->sizes[which];
    if (!paints || sizes[SIZE_K] <= paints->count) return MIXPLAN_OK;
    return FAIL(error, MIXPLAN_BAD_INPUT, "K is %.0f, but the paints '%s' have only %d tubes", sizes[SIZE_K],
                paints->name, paints->count);
}

Status generator_make(uint64_t seed, const Variation *variation, Instance **instance, Error *error) {
    Stream stream = stream_from(seed);
    double sizes[SIZE_COUNT];
    *instance = NULL;
    TRY(draw_sizes(&stream, variation, sizes, error));
    TRY(instance_allocate(sizes, instance, error));
    Instance *made = *instance;
    for (int k = 0; k < made->tube_count; k++)
        made->tubes[k] = variation->paints ? variation->paints->colours[k] : draw_tube(&stream);
    for (int t = 0; t < made->target_count; t++) made->targets[t] = draw_target(&stream, made);
    if (variation->picture) variation->picture->paint(made, &(Random){seed});
    for (int t = 0; t < made->target_count; t++) made->targets[t] = as_printed(made->targets[t]);
    for (int k = 0; k < made->tube_count; k++) made->tubes[k] = as_printed(made->tubes[k]);
    return MIXPLAN_OK;
}

Status mixplan_instance_generate(uint64_t seed, int tube_count, int operation_limit, int gram_cost, Instance **instance,
                                 Error *error) {
    Variation variation = {{MIXPLAN_DRAWN, tube_count, MIXPLAN_DRAWN, operation_limit, gram_cost}};
    return generator_make(seed, &variation, instance, error);
}
