/* The window of the input that a run still needs, and lines and columns in it. Offsets count from the input's start. */
#pragma once

#include "vector.h"

typedef struct {
    u64 offset, line, column;
} Position;

typedef struct {
    const Alphabet *alphabet;
    const VectorOps *vector;
    Bytes held; /* PADDING, then the text from `start` to `end`. */
    u64 start, end;
    u64 limit;   /* How far a run may read: a report on anything before it would have all of its context. */
    u32 context; /* Bytes that a report shows on each side, within the line. */
    bool finished;
    Position counted; /* Lines are counted only when text is dropped or a fault needs them. */
} Input;

void input_reset(Input *input, Position position);

/* Add text. What lies before `needed_from`, less the context, may be dropped. */
void input_add(Input *input, const u8 *text, size_t size, u64 needed_from);
void input_finish(Input *input);

/* The position after `text`, which stands at `from`. */
Position position_after(const Alphabet *alphabet, const VectorOps *vector, Position from, const u8 *text, size_t size);

/* `offset` must not lie before `counted`. */
Position input_position(const Input *input, u64 offset);

INLINE const u8 *input_at(const Input *input, u64 offset) { return input->held.at + PADDING + (offset - input->start); }

/* The whole offset of one in the log. */
INLINE u64 input_widen(const Input *input, u32 offset) { return input->start + (u32)(offset - (u32)input->start); }

INLINE u32 input_class(const Input *input, u64 offset, u32 *size) {
    return class_at(input->alphabet, input_at(input, offset), input_at(input, input->end), size);
}
