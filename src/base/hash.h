/* Tells changed content from the same (FNV-1a). Stored files hold its values, so it must never change. */
#ifndef MIXPLAN_BASE_HASH_H
#define MIXPLAN_BASE_HASH_H

#include <stdint.h>
#include <string.h>

#define HASH_START UINT64_C(0xCBF29CE484222325)

static inline uint64_t hash_byte(uint64_t hash, unsigned char byte) { return (hash ^ byte) * UINT64_C(0x100000001B3); }

/* Lowest byte first, on any machine. */
static inline uint64_t hash_word(uint64_t hash, uint64_t word) {
    for (int shift = 0; shift < 64; shift += 8) hash = hash_byte(hash, (unsigned char)(word >> shift));
    return hash;
}

static inline uint64_t hash_number(uint64_t hash, double number) {
    uint64_t bits;
    memcpy(&bits, &number, sizeof bits);
    return hash_word(hash, bits);
}

static inline uint64_t hash_text(const char *text) {
    uint64_t hash = HASH_START;
    while (*text) hash = hash_byte(hash, (unsigned char)*text++);
    return hash;
}

#endif
