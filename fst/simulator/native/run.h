/* One pass of a program over one input, fed piece by piece. This is the header that the Python wrapper uses.
 *
 * Scanning fills the log (scan.h). Whatever no later text can change is settled: written out and forgotten. When
 * every thread dies, the run is rolled back (rollback.c), looks for a resume point (resume.c) and scans on. */
#pragma once

#include "bridge.h"
#include "memo.h"
#include "scan.h"
#include "writer.h"

enum { ON_ERROR_SKIP, ON_ERROR_COPY, ON_ERROR_STOP };
enum { RUN_GUESSING, RUN_SCANNING, RUN_SEARCHING, RUN_DONE, RUN_STOPPED, RUN_STRETCH_TOO_LONG, RUN_OUT_OF_MEMORY };

/* What a run keeps for its life, along with its cache. */
typedef struct {
    bool lines, narrow_lanes;
    size_t cache_size, vector_rank;
    u32 context;
} Tuning;

typedef struct {
    u32 on_error;
    bool aligning;
    u64 most_faults, longest_stretch;
    const u8 *before_skipped,
        *after_skipped; /* Written around skipped text that is copied. The caller keeps them alive. */
    size_t before_skipped_size, after_skipped_size;
} Options;

/* The search for a resume point, which may have to wait for more input at any step. */
typedef struct {
    Restart from;
    u64 skipped_to, offset; /* Trials start at `offset`. */
    size_t trial;           /* An index of `resume_states`. */
    u64 trial_offset;
    u32 trial_row; /* LOST_ROW between trials. */
    Numbers successes;
} Search;

typedef struct {
    const Nfa *nfa;
    Options options;
    u32 phase;
    Input input;
    Dfa dfa;
    Scanner scanner;
    Writer writer;
    Faults faults;
    Memo memo;
    Bridges bridges;
    Search search;
    u64 reread_until; /* Text before this has been scanned by a run that was rolled back a long way. */
    u64 guess_until;
    size_t settle_at; /* The size of log at which to try settling again. */
    /* Scratch. */
    Numbers alive, unbroken, scratch, parents;
    ARRAY(Restart) restarts;
} Run;

/* Null if memory is short. */
Run *run_new(const Nfa *nfa, Tuning tuning);
void run_free(Run *run);

/* These return the phase. From RUN_DONE on, a run takes no more text until it is begun again. */
u32 run_begin(Run *run, Options options);
u32 run_feed(Run *run, const u8 *text, size_t size);
u32 run_finish(Run *run);

/* Make a run that has just begun start in the middle of an input that opens with `head`. It spends `warm_up` bytes on
 * guessing the state. Its results are right from the moment that its root is that of a true run fed as far. */
u32 run_guess(Run *run, Position position, const u8 *head, size_t head_size, u32 warm_up);

/* Between the parts of the kernel. */

INLINE bool run_rolls_back(const Run *run) { return run->nfa->resume_states.count || run->dfa.lines; }
void run_continue_from(Run *run, u64 offset, u32 config);
void settle(Run *run);

/* Write the best path that ends, at `offset`, in one of the links gathered in `dfa.links`. */
void write_ending(Run *run, size_t events, u64 offset, bool report);

/* The run has died at the scanner's offset, or is known by `fate` to die later. */
void roll_back(Run *run, const Fate *fate);
void begin_search(Run *run, Restart from, u64 offset);
void continue_search(Run *run);
