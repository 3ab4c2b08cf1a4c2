#include "scan.h"

enum {
    LANES = 10,
    /* Not a power of two, or the lanes would compete for cache sets. 15 blocks nearly fill a piece. */
    WIDE_LANE = 1740,
    MEDIUM_LANE = 270, /* For what is left at the end of a piece. */
    NARROW_LANE = 19,
    SAMPLE_SIZE = 48,
    BLOCKS_BETWEEN_SAMPLES = 4,
    BLOCKS_BETWEEN_PROBES = 128,
    BYTES_A_STEP_MUST_SKIP = 20, /* Below this average, lanes beat skipping. */
    LONGEST_PAUSE = 256,
};

typedef enum { AT_LIMIT, DEAD, JOINED } Outcome;

/* The true walk. With a `trace`, which starts at `scanner->offset`, it ends as soon as it has taken an edge of that. */
INLINE Outcome walk(Scanner *scanner, u64 limit, const u32 *trace, size_t *steps) {
    Dfa *dfa = scanner->dfa;
    const Input *input = scanner->input;
    const Alphabet *alphabet = input->alphabet;
    if (scanner->offset >= limit) return AT_LIMIT;
    const u8 *first = input_at(input, scanner->offset), *text = first, *stop = input_at(input, limit),
             *end = input_at(input, input->end);
    log_reserve(&dfa->log, stop - text);
    u32 *offsets = dfa->log.offsets.at, *edges = dfa->log.edges.at, row = scanner->row, first_offset = scanner->offset;
    const u64 *table = dfa->table.at, flushes = dfa->flushes;
    size_t count = log_size(&dfa->log), taken = 0;
    Outcome outcome = AT_LIMIT;
    for (; text < stop && outcome == AT_LIMIT; taken++) {
        u32 size, class_ = class_at(alphabet, text, end, &size);
        u64 entry = table[row + class_];
        if (UNLIKELY(is_blocked(entry))) {
            log_cut(&dfa->log, count);
            scanner->row = row;
            entry = dfa_step(dfa, &scanner->row, class_);
            row = scanner->row;
            table = dfa->table.at;
            if (is_blocked(entry)) {
                outcome = DEAD;
                break;
            }
        }
        u32 edge = edge_of(entry);
        offsets[count] = first_offset + (text - first);
        edges[count] = edge;
        count += edge != 0;
        if (trace && edge && edge == trace[text - first] && flushes == dfa->flushes) outcome = JOINED;
        text += size;
        if (entry == make_entry(row, 0) && text < stop)
            text = input->vector->skip(text, stop, row_info(dfa, row)->loops);
        row = row_of(entry);
    }
    log_cut(&dfa->log, count);
    scanner->row = row;
    scanner->offset += text - first;
    dfa->work += text - first;
    *steps = taken;
    return outcome;
}

bool scan_to(Scanner *scanner, u64 limit) {
    size_t steps;
    return walk(scanner, limit, NULL, &steps) != DEAD;
}

void scan_sample(Dfa *dfa, u32 row, const u8 *text, const u8 *end, bool build) {
    for (u32 size; text < end; text += size) {
        u32 class_ = class_at(&dfa->nfa->alphabet, text, end, &size);
        u64 entry = build ? dfa_step(dfa, &row, class_) : dfa->table.at[row + class_];
        if (is_blocked(entry)) return;
        row = row_of(entry);
        dfa->table.at[LOST_ROW + class_] = make_entry(row, EDGE_UNBUILT);
    }
}

static void classify_block(Scanner *scanner, size_t size) {
    const Input *input = scanner->input;
    const u8 *text = input_at(input, scanner->offset), *end = input_at(input, input->end);
    u16 *classes = scanner->classes.at;
    for (size_t done = 0; done < size;) {
        done += input->vector->classify(text + done, size - done, input->alphabet->ascii, classes + done);
        for (u32 length; done < size && text[done] >= 0x80; done += length) {
            classes[done] = class_of_wide(input->alphabet, text + done, end, &length);
            classes[done + 1] = classes[done + 2] = classes[done + 3] = CLASS_FILLER;
        }
    }
}

/* With a constant width, one index serves all lanes and every row stays in a register. */
#define DEFINE_LANES(name, width) \
    __attribute__((noinline)) static void name(const u64 *table, const u16 *classes, u32 *trace, u32 *rows) { \
        u64 entries[LANES]; \
        EACH_LANE entries[lane] = make_entry(rows[lane], 0); \
        for (const u16 *end = classes + (width); classes < end; classes++, trace++) \
            EACH_LANE { \
                u64 entry = table[row_of(entries[lane]) + classes[lane * (width)]]; \
                /* Stops the compiler from regrouping the lanes, which runs out of registers. */ \
                __asm__ volatile("" : "+r"(entry)); \
                trace[lane * (width)] = edge_of(entry); \
                entries[lane] = entry; \
            } \
        EACH_LANE { \
            __asm__ volatile("" : "+r"(entries[lane])); \
            rows[lane] = row_of(entries[lane]); \
        } \
    }
#define EACH_LANE _Pragma("GCC unroll 16") for (int lane = 0; lane < LANES; lane++)

DEFINE_LANES(walk_wide_lanes, WIDE_LANE)
DEFINE_LANES(walk_medium_lanes, MEDIUM_LANE)
DEFINE_LANES(walk_narrow_lanes, NARROW_LANE)

/* Keep what the lanes got right and walk the rest again. `*redone` counts the bytes of that. */
static bool join_lanes(Scanner *scanner, size_t width, const u32 *guesses, const u32 *ends, size_t *redone) {
    Dfa *dfa = scanner->dfa;
    u64 first = scanner->offset, flushes = dfa->flushes;
    for (int lane = 0; lane < LANES && flushes == dfa->flushes; lane++) {
        u64 from = scanner->offset, limit = first + (lane + 1) * width;
        size_t steps;
        Outcome outcome =
            scanner->row == guesses[lane] ? JOINED : walk(scanner, limit, scanner->trace.at + (from - first), &steps);
        if (outcome == JOINED && scanner->offset < limit) {
            size_t left = limit - scanner->offset;
            log_reserve(&dfa->log, left + 16);
            if (scanner->input->vector->gather(scanner->trace.at + (scanner->offset - first), left, scanner->offset,
                                               &dfa->log)) {
                from += left;
                dfa->work += left;
                scanner->row = ends[lane];
                for (scanner->offset = limit; scanner->classes.at[scanner->offset - first] == CLASS_FILLER;)
                    scanner->offset++, from++;
            } else if (!scan_to(scanner, limit)) outcome = DEAD;
        }
        if (outcome == DEAD) return false;
        *redone += scanner->offset - from;
    }
    return true;
}

static bool scan_lanes(Scanner *scanner, size_t width) {
    Dfa *dfa = scanner->dfa;
    size_t size = LANES * width, redone = 0;
    RESERVE(scanner->classes, size + 64);
    RESERVE(scanner->trace, size);
    const u8 *text = input_at(scanner->input, scanner->offset);
    if (scanner->lane_blocks % BLOCKS_BETWEEN_SAMPLES == 0)
        scan_sample(dfa, scanner->row, text, text + SAMPLE_SIZE, false);
    u16 *classes = scanner->classes.at;
    classify_block(scanner, size);
    /* Fillers at the end must be those of the block's last character, and none left from an earlier one. */
    u32 last = size - 1, length;
    while (classes[last] == CLASS_FILLER) last--;
    input_class(scanner->input, scanner->offset + last, &length);
    classes[last + length] = CLASS_UNREADABLE;

    u32 guesses[LANES] = {scanner->row}, ends[LANES];
    for (int lane = 1; lane < LANES; lane++)
        guesses[lane] = row_of(dfa->table.at[LOST_ROW + classes[lane * width - 1]]);
    memcpy(ends, guesses, sizeof ends);
    (width == WIDE_LANE     ? walk_wide_lanes
     : width == MEDIUM_LANE ? walk_medium_lanes
                            : walk_narrow_lanes)(dfa->table.at, classes, scanner->trace.at, ends);

    bool alive = join_lanes(scanner, width, guesses, ends, &redone);
    scanner->lane_blocks--;
    if (alive && redone < size * 3 / 4) scanner->lane_misses = 0;
    else if (width == WIDE_LANE || (width == MEDIUM_LANE && !alive)) {
        /* Text full of errors, a cold cache, or a grammar that never forgets: back off for longer each time. */
        scanner->lane_misses = MIN(2 * scanner->lane_misses + 1, LONGEST_PAUSE);
        scanner->pause = scanner->lane_misses - 1;
        scanner->lane_blocks = 0;
    }
    return alive;
}

bool scan_block(Scanner *scanner, u64 limit) {
    size_t width = scanner->narrow ? NARROW_LANE : WIDE_LANE, left = limit - scanner->offset, steps = 0;
    if (scanner->dfa->work < scanner->dfa->thin_until)
        return scan_thinned(&scanner->thinner, scanner->dfa, scanner->input, &scanner->offset, &scanner->row, limit);
    if (scanner->lane_blocks && left >= LANES * width) return scan_lanes(scanner, width);
    if (scanner->lane_blocks && left >= LANES * MEDIUM_LANE) return scan_lanes(scanner, MEDIUM_LANE);
    size_t size = MIN(left, scanner->pause || scanner->lane_blocks ? LANES * width : width);
    if (walk(scanner, scanner->offset + size, NULL, &steps) == DEAD) return false;
    if (scanner->pause) scanner->pause--;
    else if (scanner->narrow || (size >= width && steps * BYTES_A_STEP_MUST_SKIP > size))
        scanner->lane_blocks = BLOCKS_BETWEEN_PROBES;
    else scanner->pause = 4;
    return true;
}
