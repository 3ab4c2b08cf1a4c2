#include "interner.h"

static u32 hash_of(const u32 *items, size_t count) {
    u64 hash = count;
    for (size_t i = 0; i < count; i++) {
        hash = (hash ^ items[i]) * 0x9E3779B97F4A7C15u;
        hash ^= hash >> 32;
    }
    return (u32)hash;
}

static void double_slots(Interner *interner) {
    size_t size = MAX(16, interner->slots.count * 2);
    FILL(interner->slots, size, 0xFF);
    for (u32 number = 0; number < interner->lists.count; number++) {
        size_t slot = interner->lists.at[number].hash & (size - 1);
        while (interner->slots.at[slot] != NONE) slot = (slot + 1) & (size - 1);
        interner->slots.at[slot] = number;
    }
}

u32 intern(Interner *interner, const u32 *items, size_t count) {
    if (interner->lists.count * 2 >= interner->slots.count) double_slots(interner);
    u32 hash = hash_of(items, count);
    size_t mask = interner->slots.count - 1, slot = hash & mask;
    for (u32 number; (number = interner->slots.at[slot]) != NONE; slot = (slot + 1) & mask) {
        InternedList list = interner->lists.at[number];
        if (list.hash == hash && list.count == count &&
            (!count || !memcmp(interner->items.at + list.first, items, count * sizeof *items)))
            return number;
    }
    PUSH(interner->lists, (InternedList){interner->items.count, count, hash});
    APPEND(interner->items, items, count);
    return interner->slots.at[slot] = interner->lists.count - 1;
}

void interner_clear(Interner *interner) { interner->items.count = interner->lists.count = interner->slots.count = 0; }

void interner_free(Interner *interner) {
    free(interner->items.at);
    free(interner->lists.at);
    free(interner->slots.at);
}
