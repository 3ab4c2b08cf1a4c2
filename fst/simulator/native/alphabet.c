#include "alphabet.h"

static size_t interval_of(const Alphabet *alphabet, u32 code_point) {
    size_t low = 0, high = alphabet->starts.count;
    while (high - low > 1) {
        size_t middle = (low + high) / 2;
        if (alphabet->starts.at[middle] <= code_point) low = middle;
        else high = middle;
    }
    return low;
}

#define FOR_INTERVALS(i, range) \
    for (size_t i = interval_of(alphabet, (range)[0]); \
         i < alphabet->starts.count && alphabet->starts.at[i] <= (range)[1]; i++)

/* Move the members of a set out of each class that they are in, to a new one. */
static void split_classes(Alphabet *alphabet, u32 set, const u32 *range, const u32 *end) {
    for (; range < end; range += 2)
        FOR_INTERVALS(i, range) {
            u32 old = alphabet->classes.at[i];
            if (alphabet->split_by.at[old] != set) {
                alphabet->split_by.at[old] = set;
                alphabet->split_into.at[old] = alphabet->split_by.count;
                PUSH(alphabet->split_into, alphabet->split_by.count);
                PUSH(alphabet->split_by, set);
            }
            alphabet->classes.at[i] = alphabet->split_into.at[old];
        }
}

static void renumber_classes(Alphabet *alphabet) {
    Numbers *renumbered = &alphabet->split_into;
    FILL(*renumbered, alphabet->split_by.count, 0xFF);
    renumbered->at[CLASS_UNREADABLE] = CLASS_UNREADABLE;
    alphabet->class_count = FIRST_CLASS;
    for (size_t i = 0; i < alphabet->classes.count; i++) {
        u32 *number = &renumbered->at[alphabet->classes.at[i]];
        if (*number == NONE) *number = alphabet->class_count++;
        alphabet->classes.at[i] = *number;
    }
}

static void fill_tables(Alphabet *alphabet, u32 set_count, const u32 *first_range, const u32 *ranges) {
    FILL(alphabet->members, (size_t)set_count * alphabet->class_count / 8 + 1, 0);
    for (u32 set = 0; set < set_count; set++)
        for (size_t range = first_range[set]; range < first_range[set + 1]; range++)
            FOR_INTERVALS(i, ranges + 2 * range) {
                size_t bit = (size_t)set * alphabet->class_count + alphabet->classes.at[i];
                alphabet->members.at[bit / 8] |= 1 << bit % 8;
            }
    for (u32 c = 0; c < DIRECT_CODE_POINTS; c++) alphabet->direct[c] = alphabet->classes.at[interval_of(alphabet, c)];
    FILL(alphabet->nibbles, alphabet->class_count * NIBBLE_TABLE_SIZE, 0);
    for (u32 c = 0; c < 128; c++) {
        alphabet->ascii[c] = alphabet->direct[c];
        alphabet->nibbles.at[alphabet->direct[c] * NIBBLE_TABLE_SIZE + (c & 15)] |= 1 << (c >> 4);
    }
    alphabet->newline = alphabet->ascii['\n'];
}

bool alphabet_build(Alphabet *alphabet, u32 set_count, const u32 *first_range, const u32 *ranges, bool byte_mode) {
    /* The newline always has a class of its own, for running line by line. */
    static const u32 newline[] = {'\n', '\n'}, fixed_starts[] = {0, '\n', '\n' + 1};
    alphabet->byte_mode = byte_mode;
    APPEND(alphabet->starts, fixed_starts, 3);
    for (size_t i = 0; i < 2 * (size_t)first_range[set_count]; i++) PUSH(alphabet->starts, ranges[i] + i % 2);
    make_set(&alphabet->starts);
    FILL(alphabet->classes, alphabet->starts.count, 0);
    PUSH(alphabet->split_by, NONE);
    PUSH(alphabet->split_into, NONE);
    for (u32 set = 0; set < set_count; set++)
        split_classes(alphabet, set, ranges + 2 * (size_t)first_range[set], ranges + 2 * (size_t)first_range[set + 1]);
    split_classes(alphabet, set_count, newline, newline + 2);
    renumber_classes(alphabet);
    if (alphabet->class_count > UINT16_MAX) return false;
    fill_tables(alphabet, set_count, first_range, ranges);
    return true;
}

void alphabet_free(Alphabet *alphabet) {
    free(alphabet->starts.at);
    free(alphabet->classes.at);
    free(alphabet->members.at);
    free(alphabet->nibbles.at);
    free(alphabet->split_by.at);
    free(alphabet->split_into.at);
}

u32 class_of_wide(const Alphabet *alphabet, const u8 *text, const u8 *end, u32 *size) {
    static const u32 least[] = {0, 0, 0x80, 0x800, 0x10000};
    *size = 1;
    if (alphabet->byte_mode) return alphabet->direct[*text];
    u32 length = *text >= 0xF0 ? 4 : *text >= 0xE0 ? 3 : 2, code_point = *text & 0xFF >> (length + 1);
    if (*text < 0xC0 || *text > 0xF4 || end - text < length) return CLASS_UNREADABLE;
    for (u32 i = 1; i < length; i++) {
        if (!is_continuation(text[i])) return CLASS_UNREADABLE;
        code_point = code_point << 6 | (text[i] & 0x3F);
    }
    bool surrogate = code_point >> 11 == 0xD800 >> 11;
    if (code_point < least[length] || code_point > LAST_CODE_POINT || surrogate) return CLASS_UNREADABLE;
    *size = length;
    if (code_point < DIRECT_CODE_POINTS) return alphabet->direct[code_point];
    return alphabet->classes.at[interval_of(alphabet, code_point)];
}
