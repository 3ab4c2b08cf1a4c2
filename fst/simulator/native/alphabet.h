/* Characters that no arc tells apart form one class, and the subset automaton has one column for each.
 *
 * Classes are of characters, not of bytes, so a Unicode category costs no more than a letter. Where text is taken
 * byte by byte, a character's class stands at its first byte and CLASS_FILLER, which changes nothing, at the others. */
#pragma once

#include "memory.h"

enum { CLASS_UNREADABLE, CLASS_FILLER, FIRST_CLASS };
enum { LAST_CODE_POINT = 0x10FFFF, DIRECT_CODE_POINTS = 0x800, NIBBLE_TABLE_SIZE = 16 };

typedef struct {
    u32 class_count, newline;
    bool byte_mode;
    u16 direct[DIRECT_CODE_POINTS];
    u8 ascii[128];           /* Classes are numbered in code-point order, so these fit in a byte. */
    Numbers starts, classes; /* The code points from starts[i] up to the next start are of classes[i]. */
    Bytes members;           /* One bit for each set and class. */
    Bytes nibbles;           /* For each class, its ASCII members in the form that `VectorOps.skip` takes. */
    Numbers split_by, split_into;
} Alphabet;

/* Set `s` is the inclusive ranges numbered from `first_range[s]`, each two numbers of `ranges`. False: too many
 * classes. */
bool alphabet_build(Alphabet *alphabet, u32 set_count, const u32 *first_range, const u32 *ranges, bool byte_mode);
void alphabet_free(Alphabet *alphabet);
u32 class_of_wide(const Alphabet *alphabet, const u8 *text, const u8 *end, u32 *size);

/* The class and the size of the character at `text`. A byte that is not UTF-8 is one unreadable character. */
INLINE u32 class_at(const Alphabet *alphabet, const u8 *text, const u8 *end, u32 *size) {
    if (UNLIKELY(*text >= 0x80)) return class_of_wide(alphabet, text, end, size);
    *size = 1;
    return alphabet->ascii[*text];
}

INLINE bool set_has_class(const Alphabet *alphabet, u32 set, u32 class_) {
    size_t bit = (size_t)set * alphabet->class_count + class_;
    return alphabet->members.at[bit / 8] >> bit % 8 & 1;
}

INLINE bool is_continuation(u8 byte) { return (byte & 0xC0) == 0x80; }

INLINE size_t count_characters(const Alphabet *alphabet, const u8 *text, size_t size) {
    if (alphabet->byte_mode) return size;
    size_t count = 0;
    for (size_t i = 0; i < size; i++) count += !is_continuation(text[i]);
    return count;
}
