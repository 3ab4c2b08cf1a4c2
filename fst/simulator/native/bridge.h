/* The cheapest walk over the text that recovery skips: fewest characters read, then least output. */
#pragma once

#include "closure.h"

/* A RESTART arc, with the state that it leaves and the echo flag there. */
typedef struct {
    u32 state, arc;
    bool echo;
} Restart;

typedef struct {
    bool found;
    Restart end; /* `arc` is NONE for a final state. */
    Text text;
} Bridge;

typedef struct {
    u32 reads, characters, trail;
} Label;
typedef struct {
    u32 before, string;
} Trail;
typedef struct {
    u64 cost;
    u32 node;
} Queued;

typedef struct {
    Interner asked;
    ARRAY(Bridge) answers;
    Bytes texts;
    /* Scratch. */
    Numbers key;
    Interner nodes;
    ARRAY(Label) labels;
    ARRAY(Trail) trails;
    ARRAY(Queued) heap;
    Bytes spelling;
} Bridges;

/* From just before `from` to a RESTART arc into one of the set `targets`, or to a final state if that is empty.
 * Answers are cached. The text is in `bridges->texts` until the next call. */
Bridge find_bridge(Bridges *bridges, const Nfa *nfa, Restart from, const Numbers *targets);
void bridges_free(Bridges *bridges);
