/* What came of being in a state at a checkpoint, which keeps recovery linear.
 *
 * Rolling back means reading text again, and with `[` never closed, each of many runs could read to the end before it
 * fails. But a run's future depends only on its state and offset. So runs over text that has been read before note
 * their state every few bytes, and one that finds its state noted takes the outcome from there. */
#pragma once

#include "dfa.h"
#include "input.h"

enum { CHECKPOINT_SPACING = 32 };

INLINE u64 next_checkpoint(u64 offset) { return (offset | (CHECKPOINT_SPACING - 1)) + 1; }

/* Where a run died. The line is 0 if no report needed it. */
typedef struct {
    Position position;
    u32 kind, state;
} Death;

typedef struct {
    enum { FATE_UNKNOWN, FATE_RESUMES, FATE_FAILS } verdict;
    u32 death;   /* For a main run: how it ends, */
    u32 threads; /* and which threads of the checkpoint get there without passing a RESTART. */
} Fate;

typedef struct {
    u64 offset;
    u32 fate;
} Visit;

typedef struct {
    Interner lists;  /* States and sets of threads, which must outlive the cache. */
    Interner places; /* An offset and a state. */
    ARRAY(Fate) fates;
    ARRAY(Death) deaths;
    ARRAY(Visit) visits; /* Those of the run under way. */
    u64 horizon, cleared_at;
} Memo;

/* The fate of `row` at the checkpoint `offset`. If it is unknown, the visit is noted. */
Fate memo_visit(Memo *memo, const Dfa *dfa, u32 row, u64 offset);
u32 memo_state(Memo *memo, const Dfa *dfa, u32 row);

/* No run will start before `floor` again. Call it only between runs. */
void memo_trim(Memo *memo, u64 floor);
void memo_clear(Memo *memo, u64 floor);
void memo_free(Memo *memo);
