/* Walking the subset automaton over the text, which fills the log.
 *
 * One walk waits for a load at every byte. Where states mostly loop, a vector search skips to the next byte that
 * matters. Elsewhere a block is cut into lanes that are walked side by side, without a branch, from guessed states.
 * Automata for text soon forget where they began, so the true walk need only go on into each lane until it takes
 * the same edge at the same byte as the guess did; the rest of that lane is then right. */
#pragma once

#include "thin.h"

typedef struct {
    Dfa *dfa;
    const Input *input;
    u64 offset;
    u32 row;
    bool narrow;     /* Lanes of a few bytes, so that short tests reach them. */
    u32 lane_blocks; /* How many more blocks to take in lanes before measuring the single walk again. */
    u32 lane_misses, pause;
    ARRAY(u16) classes;
    Numbers trace;
    Thinner thinner;
} Scanner;

/* Advance by one block towards `limit`. False: no thread can take the character at `offset`. */
bool scan_block(Scanner *scanner, u64 limit);

/* The same, all the way to the first character that starts at or after `limit`, and without lanes. */
bool scan_to(Scanner *scanner, u64 limit);

/* Note which states follow which characters in some text that is read from `row`, for later guesses. */
void scan_sample(Dfa *dfa, u32 row, const u8 *text, const u8 *end, bool build);
