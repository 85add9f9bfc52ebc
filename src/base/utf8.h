/* Tells valid UTF-8 from other bytes. */
#ifndef MIXPLAN_BASE_UTF8_H
#define MIXPLAN_BASE_UTF8_H

#include <string.h>

/* The bytes of the character at `text`, or 0 if they are not UTF-8. A NUL must follow somewhere. */
static inline int utf8_length(const char *text) {
    const unsigned char *bytes = (const unsigned char *)text;
    unsigned lead = bytes[0];
    if (lead < 0x80) return 1;
    if (lead < 0xC2 || lead > 0xF4) return 0;
    unsigned least = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80; /* no overlong forms */
    unsigned most = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;  /* no surrogates, nothing past U+10FFFF */
    if (bytes[1] < least || bytes[1] > most) return 0;
    int length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    for (int i = 2; i < length; i++)
        if ((bytes[i] & 0xC0) != 0x80) return 0;
    return length;
}

/* The bytes of the longest start of `text` that has at most `most` and ends between characters. */
static inline int utf8_prefix_length(const char *text, size_t most) {
    size_t kept = strnlen(text, most);
    while (kept > 0 && (text[kept] & 0xC0) == 0x80) kept--;
    return (int)kept;
}

#endif
