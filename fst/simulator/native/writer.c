#include "writer.h"

static void write_marked(Writer *writer, const u8 *text, size_t size, u64 offset, bool copied) {
    if (size && writer->aligning) PUSH(writer->marks, (Mark){writer->taken + writer->out.count, offset, copied});
    APPEND(writer->out, text, size);
}

void write_text(Writer *writer, const u8 *text, size_t size, u64 offset) {
    write_marked(writer, text, size, offset, false);
}

void write_input(Writer *writer, u64 start, u64 end) {
    write_marked(writer, input_at(writer->input, start), end - start, start, true);
}

static u64 event_offset(const Writer *writer, size_t event) {
    return input_widen(writer->input, writer->dfa->log.offsets.at[event]);
}

/* Make sure of `size` bytes before the text that is being written backwards, which starts at `out`. */
static u8 *room_before(Bytes *backwards, u8 *out, size_t size) {
    size_t start = out - backwards->at, written = backwards->room - start;
    if (start >= size) return out;
    RESERVE(*backwards, written + size);
    return memmove(backwards->at + backwards->room - written, backwards->at + start, written);
}

/* The quick way, in one pass from the end. False, with nothing written, if the path is tangled. */
static bool write_plain_path(Writer *writer, size_t events, u32 thread, u64 end) {
    enum { BATCH = 256 };
    const Dfa *dfa = writer->dfa;
    const Input *input = writer->input;
    Bytes *backwards = &writer->backwards;
    /* Once in 4 GiB, the offsets in the log wrap round. */
    if ((writer->root.offset ^ end) >> 32) return false;
    RESERVE(*backwards, 0);
    Unwinding u = {dfa->edges.steps.at,
                   (uintptr_t)input_at(input, end) - (u32)end,
                   dfa->log.offsets.at,
                   dfa->log.edges.at,
                   events,
                   thread,
                   end,
                   backwards->at + backwards->room};
    while (u.events) {
        size_t left = u.events - MIN(u.events, BATCH);
        u.out = room_before(backwards, u.out, BATCH * (SHORT_RUN + SHORT_TEXT));
        input->vector->unwind(&u, left);
        if (u.events == left) continue;
        const Step *step = &u.steps[u.edges[--u.events] + u.thread];
        if (step->text_size == TANGLED) return false;
        u32 offset = u.offsets[u.events], run = (u.end - offset) & step->copy_mask;
        u.out = room_before(backwards, u.out, (size_t)run + step->text_size);
        u.out = memcpy(u.out - run, (const u8 *)(u.input + offset), run);
        u.out = memcpy(u.out - step->text_size, dfa->edges.texts.at + step->text_start, step->text_size);
        u.thread = step->parent_offset / sizeof(Step);
        u.end = offset;
    }
    write_text(writer, u.out, backwards->at + backwards->room - u.out, end);
    return true;
}

/* Fill `pieces`, and list in `clashes`, last first, the event and thread at which each ambiguity ends. */
static void choose_pieces(Writer *writer, size_t event, u32 thread) {
    const Dfa *dfa = writer->dfa;
    RESERVE(writer->pieces, event);
    writer->clashes.count = 0;
    while (event) {
        u32 number = dfa->log.edges.at[event - 1] + thread;
        const Step *step = &dfa->edges.steps.at[number];
        size_t end_event = event, end_thread = thread;
        if (step->text_size != TANGLED) {
            writer->pieces.at[--event] = (Piece){{step->text_start, step->text_size, 0}, false, step->copy_mask};
            thread = step->parent_offset / sizeof(Step);
        } else if (diamond_solve(&writer->diamond, &dfa->edges, &dfa->log, writer->input, &event, &thread,
                                 writer->pieces.at)) {
            PUSH(writer->clashes, end_thread);
            PUSH(writer->clashes, end_event);
        }
    }
}

static void report_ambiguity(Writer *writer, size_t end_event, u32 thread) {
    const Dfa *dfa = writer->dfa;
    Input *input = writer->input;
    Faults *faults = writer->faults;
    if (faults_have_room(faults)) {
        /* Solving it again is cheaper than keeping the readings of those that will only be counted. */
        size_t event = end_event;
        diamond_solve(&writer->diamond, &dfa->edges, &dfa->log, input, &event, &thread, writer->pieces.at);
        input->counted = input_position(input, event_offset(writer, event));
        Fault *fault = faults_add(faults, input, FAULT_AMBIGUOUS, input->counted);
        for (int rival = 0; rival < 2; rival++) {
            diamond_spell(&writer->diamond, &dfa->edges, input->alphabet, rival, &writer->reading);
            fault->readings[rival] = faults_keep(faults, writer->reading.at, writer->reading.count);
        }
        fault->span_start = fault->span_end = input->counted.offset;
        faults_extend_span(faults, input, event_offset(writer, end_event - 1));
    }
    faults->ambiguities++;
}

static void write_pieces(Writer *writer, size_t events, u64 end) {
    for (size_t event = 0; event < events; event++) {
        Piece piece = writer->pieces.at[event];
        u64 offset = event_offset(writer, event);
        write_text(writer, writer->dfa->edges.texts.at + piece.text.start, piece.text.size, offset);
        if (piece.twice) {
            u32 size;
            input_class(writer->input, offset, &size);
            write_input(writer, offset, offset + size);
        }
        if (piece.copying) write_input(writer, offset, event + 1 < events ? event_offset(writer, event + 1) : end);
    }
}

void write_path(Writer *writer, size_t events, u32 thread, u64 end, bool report) {
    if (writer->root.config & CONFIG_COPYING)
        write_input(writer, writer->root.offset, events ? event_offset(writer, 0) : end);
    if (!writer->aligning && write_plain_path(writer, events, thread, end)) return;
    choose_pieces(writer, events, thread);
    write_pieces(writer, events, end);
    for (size_t i = writer->clashes.count; i && report; i -= 2)
        report_ambiguity(writer, writer->clashes.at[i - 1], writer->clashes.at[i - 2]);
}

void writer_free(Writer *writer) {
    free(writer->out.at);
    free(writer->marks.at);
    free(writer->backwards.at);
    free(writer->reading.at);
    free(writer->pieces.at);
    free(writer->clashes.at);
    diamond_free(&writer->diamond);
}
