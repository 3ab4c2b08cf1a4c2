/* The faults that a run has found and its caller has not yet taken. Past a limit they are only counted. */
#pragma once

#include "input.h"

enum { FAULT_NO_TRANSITION, FAULT_UNEXPECTED_END, FAULT_AMBIGUOUS };

/* Of longer skipped text or readings, a fault keeps the start. */
enum { LONGEST_EXCERPT = 1 << 20 };

typedef struct {
    size_t start, size;
} Excerpt;

typedef struct {
    u32 kind;
    Position position;
    Excerpt before, after; /* The line around it. */
    Excerpt states;        /* Those that were waiting, as an array of u32. */
    bool can_end;
    bool has_span; /* The text skipped, or the text with two readings. */
    u64 span_start, span_end;
    Excerpt span, readings[2];
    u32 resume_arc;
    Position resumed;
    Excerpt resumed_text;
} Fault;

typedef struct {
    ARRAY(Fault) found;
    Bytes pool;
    u64 most;
    u64 failures, ambiguities, bytes_skipped;
    bool open, keeping; /* The last failure is still being recovered from, and it is the last of `found`. */
} Faults;

INLINE bool faults_have_room(const Faults *faults) { return faults->failures + faults->ambiguities < faults->most; }

/* Add a fault with its context. The result is good until the next is added. */
Fault *faults_add(Faults *faults, const Input *input, u32 kind, Position position);
Excerpt faults_keep(Faults *faults, const void *bytes, size_t size);
Excerpt faults_keep_rest_of_line(Faults *faults, const Input *input, u64 offset);

/* Add to the span of the newest fault, which must be the last thing kept. */
void faults_extend_span(Faults *faults, const Input *input, u64 end);

/* How many are complete. */
INLINE size_t faults_ready(const Faults *faults) { return faults->found.count - (faults->open && faults->keeping); }
void faults_drop_ready(Faults *faults);
