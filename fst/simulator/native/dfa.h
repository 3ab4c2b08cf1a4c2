/* The subset automaton, built as the text asks for it, in a cache of bounded size.
 *
 * A state is the list of configurations just after a read, sorted anew at each event; writing arcs are followed only
 * once the next character is known. A state is known by the index of its row in one table, whose entries pack the next
 * row and the edge to log, so a step is one addition and one load. When the cache is full it is emptied. */
#pragma once

#include "edges.h"

/* Trial runs look for a resume point. They write nothing, and track CONFIG_ORIGINAL in place of the echo flag. */
enum { MAIN_RUN, TRIAL_START, TRIAL };

/* Entries that cannot be taken have the top bit set, and lead to row 0. That row is no state: for each class, it
 * holds a state recently seen after it, from which a speculative walk that has died can go on. */
#define EDGE_UNBUILT 0x80000000u
#define EDGE_DEAD 0x80000001u
enum { LOST_ROW = 0 };
INLINE u64 make_entry(u32 row, u32 edge) { return (u64)row << 32 | edge; }
INLINE size_t row_of(u64 entry) { return entry >> 32; }
INLINE u32 edge_of(u64 entry) { return (u32)entry; }
INLINE bool is_blocked(u64 entry) { return edge_of(entry) >> 31; }

enum {
    ROW_ACCEPTS = 1,
    ROW_READS = 2,          /* Some thread waits to read. If none does, those at an end count as waiting. */
    ROW_ORIGINAL_WAITS = 4, /* A failure here would be rolled back to the start of the trial. */
    ROW_ALL_ORIGINAL = 8,   /* That holds of each thread taken alone. */
};

/* Follows the entries of each row. */
typedef struct {
    u32 set, flags;
    u8 loops[NIBBLE_TABLE_SIZE]; /* The ASCII characters known to change nothing here. */
} RowInfo;

typedef struct {
    const Nfa *nfa;
    bool lines;
    size_t budget, allowance;
    u64 flushes;
    u64 work, work_at_flush; /* Bytes that true walks and trial runs have passed, counted anew if passed again. */
    u64 thin_until;          /* Up to this much work, scan as thin.h describes. */
    ARRAY(u64) table;
    u32 width;
    Interner sets; /* The kind of run, then the configurations. */
    Closures closures;
    Edges edges, spare_edges;
    Log log;
    u32 any_resume_row; /* All trials at once, or LOST_ROW until it is needed. */
    /* Scratch. */
    Numbers key;
    ARRAY(Link) links;
} Dfa;

void dfa_init(Dfa *dfa, const Nfa *nfa, bool lines, size_t budget);
void dfa_free(Dfa *dfa);
u32 dfa_row(Dfa *dfa, u32 kind, const u32 *configs, size_t count);

/* Build a missing entry. This may empty the cache: then only the log, `*row` and the result are still good. */
u64 dfa_build(Dfa *dfa, u32 *row, u32 class_);

/* Empty the cache if it is full, as `dfa_build` does, for callers that add to it in other ways. */
void dfa_make_room(Dfa *dfa, u32 *row);

/* Gather a link in `dfa->links`; `dfa_merge_links` then sorts them and joins those with the same two ends. */
void dfa_add_link(Dfa *dfa, u32 parent, u32 parent_config, const Stop *stop, u32 config, bool twice);
void dfa_merge_links(Dfa *dfa);

/* Make `dfa->links` the merged links of some threads on a class. */
void dfa_link_threads(Dfa *dfa, u32 kind, const u32 *threads, size_t count, u32 class_);

/* A new edge for `dfa->links`, or 0 if there is nothing to log. */
u32 dfa_edge_of_links(Dfa *dfa, u32 class_);

INLINE u64 dfa_step(Dfa *dfa, u32 *row, u32 class_) {
    u64 entry = dfa->table.at[*row + class_];
    return UNLIKELY(edge_of(entry) == EDGE_UNBUILT) ? dfa_build(dfa, row, class_) : entry;
}

INLINE RowInfo *row_info(const Dfa *dfa, u32 row) {
    return (RowInfo *)(dfa->table.at + row + dfa->nfa->alphabet.class_count);
}

/* Good until the next state is added. */
INLINE const u32 *row_threads(const Dfa *dfa, u32 row, u32 *count) {
    const u32 *key = interned(&dfa->sets, row_info(dfa, row)->set, count);
    --*count;
    return key + 1;
}

INLINE Stops dfa_closure(Dfa *dfa, u32 config) {
    return closure_of(&dfa->closures, dfa->nfa, config, &dfa->edges.texts);
}

/* `stop` is a copy, so the body may ask for other closures. */
#define FOR_STOPS(stop, dfa, config) \
    for (Stops stop##_range = dfa_closure(dfa, config); stop##_range.first < stop##_range.end; stop##_range.first++) \
        for (Stop stop = (dfa)->closures.stops.at[stop##_range.first], *stop##_once = &stop; stop##_once; \
             stop##_once = NULL)

INLINE bool is_waiting(const Stop *stop, u32 row_flags) {
    if (row_flags & ROW_READS) return stop->traits & STATE_READS;
    return stop->traits & STATE_FINAL || !stop->traits;
}
