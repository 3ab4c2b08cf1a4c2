/* Turning the settled start of the log into output. */
#pragma once

#include "dfa.h"
#include "diamond.h"
#include "faults.h"

/* From `output` on, the output is a copy of the input from `input`, or was written there. */
typedef struct {
    u64 output, input, copied;
} Mark;

/* The one thread from which all living ones descend. Everything before it has been written. */
typedef struct {
    u64 offset;
    u32 config;
} Root;

typedef struct {
    Dfa *dfa;
    Input *input;
    Faults *faults;
    Root root;
    Bytes out;
    u64 taken; /* Bytes that have left `out`. */
    bool aligning;
    ARRAY(Mark) marks;
    /* Scratch. */
    Bytes backwards, reading;
    ARRAY(Piece) pieces;
    ARRAY(size_t) clashes;
    Diamond diamond;
} Writer;

/* Write the best path from the root through the first `events` of the log to `thread` at `end`. The log and the root
 * stay as they are. With `report`, ambiguities on the way become faults. */
void write_path(Writer *writer, size_t events, u32 thread, u64 end, bool report);
void write_text(Writer *writer, const u8 *text, size_t size, u64 offset);
void write_input(Writer *writer, u64 start, u64 end);
void writer_free(Writer *writer);
