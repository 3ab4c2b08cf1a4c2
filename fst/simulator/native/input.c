#include "input.h"

void input_reset(Input *input, Position position) {
    FILL(input->held, PADDING, 0);
    input->start = input->end = input->limit = position.offset;
    input->counted = position;
    input->finished = false;
}

Position position_after(const Alphabet *alphabet, const VectorOps *vector, Position from, const u8 *text, size_t size) {
    size_t newlines = vector->count_newlines(text, size), line_start = newlines ? size : 0;
    while (line_start && text[line_start - 1] != '\n') line_start--;
    u64 column = (newlines ? 1 : from.column) + count_characters(alphabet, text + line_start, size - line_start);
    return (Position){from.offset + size, from.line + newlines, column};
}

Position input_position(const Input *input, u64 offset) {
    Position from = input->counted;
    return position_after(input->alphabet, input->vector, from, input_at(input, from.offset), offset - from.offset);
}

static void drop_before(Input *input, u64 offset) {
    if (input->counted.offset < offset) input->counted = input_position(input, offset);
    memmove(input->held.at + PADDING, input_at(input, offset), input->end - offset);
    input->held.count -= offset - input->start;
    input->start = offset;
}

static void advance_limit(Input *input) {
    u64 limit = input->end;
    while (limit > input->limit && input->end - limit < input->context && *input_at(input, limit - 1) != '\n') limit--;
    /* A character may be cut short by the limit, or by the end of what has come. */
    for (u32 back = 1; back <= 3 && limit - input->limit >= back && !input->alphabet->byte_mode; back++) {
        u8 byte = *input_at(input, limit - back);
        if (is_continuation(byte)) continue;
        if (byte >= (back == 1 ? 0xC0 : back == 2 ? 0xE0 : 0xF0)) limit -= back;
        break;
    }
    input->limit = limit;
}

void input_add(Input *input, const u8 *text, size_t size, u64 needed_from) {
    u64 keep = needed_from - MIN(input->context, needed_from - input->start);
    /* Moving no more than is dropped keeps the moves linear. */
    if (keep > input->start && keep - input->start >= input->end - keep) drop_before(input, keep);
    APPEND(input->held, text, size);
    input->end += size;
    advance_limit(input);
}

void input_finish(Input *input) {
    input->finished = true;
    input->limit = input->end;
}
