/* The kernel's own checked copy of a program. It never changes, so any number of runs may share it.
 *
 * Three states are added. `opening` has one RESTART arc to the program's start, which makes the start of the input,
 * and of each line when lines are run by themselves, an ordinary restart point. `closing` is final and has no arcs:
 * a run is put there once it has been bridged to a final state. `vacancy` keeps the place of a thread that has died. */
#pragma once

#include "alphabet.h"

enum { ARC_READ, ARC_COPY, ARC_WRITE, ARC_ECHO, ARC_NOECHO, ARC_RESTART };
enum { STATE_FINAL = 1, STATE_READS = 2, STATE_MOVES = 4, STATE_RESTARTS = 8 };

/* A stretch of some pool of bytes. */
typedef struct {
    u32 start, size, characters;
} Text;

/* Outputs are ordered shortest first, then by code point, which is the order of their UTF-8. */
INLINE int compare_texts(const u8 *pool, Text a, Text b) {
    if (a.characters != b.characters) return COMPARE(a.characters, b.characters);
    int order = a.size && b.size ? memcmp(pool + a.start, pool + b.start, MIN(a.size, b.size)) : 0;
    return order ? order : COMPARE(a.size, b.size);
}

typedef struct {
    u8 kind;
    bool copies; /* For reading arcs: `0.a 1.a` runs as one arc that copies and goes to `step_target`. */
    u32 value, target, step_target;
} Arc;

typedef struct {
    Alphabet alphabet;
    Numbers first_arc;
    ARRAY(Arc) arcs;
    Bytes traits;
    ARRAY(Text) strings;
    Bytes string_pool;
    Numbers resume_states; /* The targets of the grammar's RESTART arcs. */
    u32 opening, closing, vacancy, opening_arc;
} Nfa;

/* The arrays of a program. Their lengths are the caller's promise; their contents are not trusted. */
typedef struct {
    u32 state_count, arc_count, set_count, string_count, restart_count;
    const u32 *first_arc, *kinds, *values, *targets, *first_range, *ranges, *string_starts;
    const u8 *finals, *string_pool;
    bool byte_mode;
} ProgramArrays;

/* Null if all is well, or else what is wrong. `nfa` starts zeroed and must be freed either way. */
const char *nfa_build(Nfa *nfa, const ProgramArrays *program);
void nfa_free(Nfa *nfa);

#define FOR_ARCS(arc, nfa, state) \
    for (const Arc *arc = (nfa)->arcs.at + (nfa)->first_arc.at[state], \
                   *arc##_end = (nfa)->arcs.at + (nfa)->first_arc.at[(state) + 1]; \
         arc < arc##_end; arc++)

INLINE bool arc_reads(const Arc *arc) { return arc->kind <= ARC_COPY; }
INLINE bool echo_after(const Arc *arc, bool echo) { return arc->kind == ARC_ECHO || (echo && arc->kind != ARC_NOECHO); }
