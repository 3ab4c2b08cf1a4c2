/* Numbers distinct lists of integers from 0, in the order in which they are first seen. */
#pragma once

#include "memory.h"

typedef struct {
    u32 first, count, hash;
} InternedList;

typedef struct {
    Numbers items;
    ARRAY(InternedList) lists;
    Numbers slots; /* Open addressing: a list's number, or NONE. */
} Interner;

/* `items` must not point into the interner. */
u32 intern(Interner *interner, const u32 *items, size_t count);
void interner_clear(Interner *interner);
void interner_free(Interner *interner);

INLINE const u32 *interned(const Interner *interner, u32 number, u32 *count) {
    *count = interner->lists.at[number].count;
    return interner->items.at + interner->lists.at[number].first;
}

INLINE size_t interner_size(const Interner *interner) {
    return BYTES_USED(interner->items) + BYTES_USED(interner->lists) + BYTES_USED(interner->slots);
}
