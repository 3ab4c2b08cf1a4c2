#include "faults.h"

Excerpt faults_keep(Faults *faults, const void *bytes, size_t size) {
    Excerpt excerpt = {faults->pool.count, MIN(size, LONGEST_EXCERPT)};
    APPEND(faults->pool, bytes, excerpt.size);
    return excerpt;
}

Excerpt faults_keep_rest_of_line(Faults *faults, const Input *input, u64 offset) {
    u32 character = 0;
    if (offset < input->end) input_class(input, offset, &character);
    size_t size = MAX(character, MIN(input->context, input->end - offset));
    const u8 *text = input_at(input, offset), *newline = memchr(text, '\n', size);
    return faults_keep(faults, text, newline ? (size_t)(newline + 1 - text) : size);
}

Fault *faults_add(Faults *faults, const Input *input, u32 kind, Position position) {
    const u8 *text = input_at(input, position.offset);
    size_t before = 0, most_before = MIN(input->context, position.offset - input->start);
    while (before < most_before && text[-1 - (ptrdiff_t)before] != '\n') before++;
    Fault fault = {.kind = kind, .position = position, .resume_arc = NONE};
    fault.before = faults_keep(faults, text - before, before);
    fault.after = faults_keep_rest_of_line(faults, input, position.offset);
    PUSH(faults->found, fault);
    return &faults->found.at[faults->found.count - 1];
}

void faults_extend_span(Faults *faults, const Input *input, u64 end) {
    Fault *fault = &faults->found.at[faults->found.count - 1];
    size_t more = MIN(end - fault->span_end, LONGEST_EXCERPT - fault->span.size);
    if (!fault->has_span) fault->span.start = faults->pool.count;
    fault->span.size += faults_keep(faults, input_at(input, fault->span_end), more).size;
    fault->span_end = end;
    fault->has_span = true;
}

void faults_drop_ready(Faults *faults) {
    size_t ready = faults_ready(faults);
    if (!ready) return;
    if (ready == faults->found.count) {
        faults->found.count = faults->pool.count = 0;
        return;
    }
    Fault open = faults->found.at[ready];
    size_t dropped = open.before.start;
    memmove(faults->pool.at, faults->pool.at + dropped, faults->pool.count -= dropped);
    open.before.start -= dropped;
    open.after.start -= dropped;
    open.states.start -= dropped;
    open.span.start -= dropped;
    faults->found.at[0] = open;
    faults->found.count = 1;
}
