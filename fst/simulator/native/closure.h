/* Where a thread can go without reading, and what it writes on the way. */
#pragma once

#include "interner.h"
#include "nfa.h"

/* A configuration is a state and these flags. */
enum {
    CONFIG_ECHO = 1,
    CONFIG_COPYING = 2,  /* The character just read was copied. */
    CONFIG_ORIGINAL = 4, /* In a trial run: the thread has passed no RESTART since the trial's first character. */
    CONFIG_FLAG_BITS = 3,
};
INLINE u32 make_config(u32 state, u32 flags) { return state << CONFIG_FLAG_BITS | flags; }
INLINE u32 state_of(u32 config) { return config >> CONFIG_FLAG_BITS; }

/* The two least outputs of a bundle of paths: one to write, and one to prove ambiguity. */
typedef struct {
    Text best, second;
    u32 count;
} Outputs;

/* True if `text` is now one of the two. */
bool outputs_add(Outputs *outputs, const u8 *pool, Text text);

/* A state where a thread can read, end, or pass a RESTART. */
typedef struct {
    u32 state;
    u8 traits;
    bool echo;
    bool unbroken; /* Some path here passes no RESTART. */
    Outputs outputs;
} Stop;

typedef struct {
    u32 first, end;
} Stops;

typedef struct {
    ARRAY(Stops) of_config; /* For each state and echo flag. `end` is 0 until it is known. */
    Numbers known;
    ARRAY(Stop) stops;
    /* Scratch. */
    Interner visited;
    ARRAY(Stop) nodes;
    Numbers queue;
    Bytes texts;
} Closures;

/* The numbers of the stops of `config`, which are cached. Their texts are put in `pool`. */
Stops closure_find(Closures *closures, const Nfa *nfa, u32 index, Bytes *pool);
INLINE Stops closure_of(Closures *closures, const Nfa *nfa, u32 config, Bytes *pool) {
    u32 index = 2 * state_of(config) + (config & CONFIG_ECHO);
    return closures->of_config.at[index].end ? closures->of_config.at[index] : closure_find(closures, nfa, index, pool);
}

void closures_init(Closures *closures, const Nfa *nfa);
void closures_clear(Closures *closures);
void closures_free(Closures *closures);
size_t closures_size(const Closures *closures);

INLINE Text copy_text(Bytes *to, const u8 *from, Text text) {
    Text copy = {to->count, text.size, text.characters};
    if (text.size) APPEND(*to, from + text.start, text.size);
    return copy;
}

INLINE Outputs copy_outputs(Bytes *to, const u8 *from, Outputs outputs) {
    outputs.best = copy_text(to, from, outputs.best);
    outputs.second = copy_text(to, from, outputs.second);
    return outputs;
}
