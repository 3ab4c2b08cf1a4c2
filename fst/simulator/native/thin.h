/* Scanning when the subset automaton is far larger than its cache, so that building states gains nothing.
 *
 * Threads that die leave no mark on the result. So a block is first run on bare configurations, at a few instructions
 * a thread. A backward sweep finds the threads that reach its end, and only those get edges and enter the log. They
 * are usually one or two, so their edges repeat and are worth caching. */
#pragma once

#include "dfa.h"
#include "input.h"

typedef struct {
    u32 from, to;
} Hop;
typedef struct {
    u32 first_node, class_, offset;
} Layer;

typedef struct {
    /* Where a configuration goes on a class: `moves` holds a row of classes for each, and lists that start with their
     * size. */
    u32 *moves_of;
    Numbers moves, with_moves;
    Interner passages; /* A class, the number of threads before it, those, and the threads after. */
    Numbers passage_edges;
    u64 flushes;
    /* The block in hand. A node is a configuration at one offset. */
    u32 *node_of;
    Numbers nodes;
    ARRAY(Hop) hops;
    ARRAY(Layer) layers;
    Bytes alive;
    Numbers key, after;
} Thinner;

/* Advance `*offset` and `*row` by one block towards `limit`. False: no thread can take the character at `*offset`. */
bool scan_thinned(Thinner *thinner, Dfa *dfa, const Input *input, u64 *offset, u32 *row, u64 limit);
void thinner_free(Thinner *thinner);
