#include "run.h"

/* Every entry point sets this first. After a jump the structures are good only for freeing. */
#define CATCH_OUT_OF_MEMORY(run) \
    if (run->phase == RUN_OUT_OF_MEMORY) return RUN_OUT_OF_MEMORY; \
    if (setjmp(on_out_of_memory)) return run->phase = RUN_OUT_OF_MEMORY

static u32 prepare(Run *run, const Nfa *nfa, Tuning tuning) {
    CATCH_OUT_OF_MEMORY(run);
    run->nfa = nfa;
    dfa_init(&run->dfa, nfa, tuning.lines, tuning.cache_size);
    run->input =
        (Input){.alphabet = &nfa->alphabet, .vector = vector_ops(tuning.vector_rank), .context = tuning.context};
    run->scanner = (Scanner){.dfa = &run->dfa, .input = &run->input, .narrow = tuning.narrow_lanes};
    run->writer = (Writer){.dfa = &run->dfa, .input = &run->input, .faults = &run->faults};
    RESERVE(run->writer.out, 0);
    return run->phase = RUN_DONE;
}

Run *run_new(const Nfa *nfa, Tuning tuning) {
    Run *run = calloc(1, sizeof *run);
    if (!run || prepare(run, nfa, tuning) != RUN_OUT_OF_MEMORY) return run;
    run_free(run);
    return NULL;
}

void run_free(Run *run) {
    if (!run) return;
    dfa_free(&run->dfa);
    writer_free(&run->writer);
    thinner_free(&run->scanner.thinner);
    memo_free(&run->memo);
    bridges_free(&run->bridges);
    void *arrays[] = {run->input.held.at,  run->scanner.classes.at,  run->scanner.trace.at, run->faults.found.at,
                      run->faults.pool.at, run->search.successes.at, run->alive.at,         run->unbroken.at,
                      run->scratch.at,     run->parents.at,          run->restarts.at,      run};
    for (size_t i = 0; i < sizeof arrays / sizeof *arrays; i++) free(arrays[i]);
}

void run_continue_from(Run *run, u64 offset, u32 config) {
    log_cut(&run->dfa.log, 0);
    memo_trim(&run->memo, offset);
    run->writer.root = (Root){offset, config};
    run->scanner.offset = offset;
    run->scanner.row = dfa_row(&run->dfa, MAIN_RUN, &config, 1);
    dfa_make_room(&run->dfa, &run->scanner.row);
    run->settle_at = 0;
    run->phase = RUN_SCANNING;
}

static void start_at(Run *run, Position position) {
    input_reset(&run->input, position);
    memo_clear(&run->memo, position.offset);
    run->reread_until = 0;
    run_continue_from(run, position.offset, make_config(run->nfa->opening, 0));
}

u32 run_begin(Run *run, Options options) {
    CATCH_OUT_OF_MEMORY(run);
    run->options = options;
    Faults *faults = &run->faults;
    faults->found.count = faults->pool.count = faults->failures = faults->ambiguities = faults->bytes_skipped = 0;
    faults->open = false;
    faults->most = options.most_faults;
    run->writer.out.count = run->writer.marks.count = run->writer.taken = 0;
    run->writer.aligning = options.aligning;
    start_at(run, (Position){0, 1, 1});
    return run->phase;
}

u32 run_guess(Run *run, Position position, const u8 *head, size_t head_size, u32 warm_up) {
    CATCH_OUT_OF_MEMORY(run);
    /* A run that is walking in lanes takes samples of its own. */
    if (!run->scanner.lane_blocks) scan_sample(&run->dfa, run->scanner.row, head, head + head_size, true);
    start_at(run, position);
    run->guess_until = position.offset + warm_up;
    return run->phase = RUN_GUESSING;
}

static void continue_guessing(Run *run) {
    Scanner *scanner = &run->scanner;
    u32 size, opening = make_config(run->nfa->opening, 0);
    for (; scanner->offset < MIN(run->guess_until, run->input.limit); scanner->offset += size) {
        u32 class_ = input_class(&run->input, scanner->offset, &size);
        u64 entry = dfa_step(&run->dfa, &scanner->row, class_);
        scanner->row = row_of(is_blocked(entry) ? run->dfa.table.at[LOST_ROW + class_] : entry);
        if (scanner->row == LOST_ROW) scanner->row = dfa_row(&run->dfa, MAIN_RUN, &opening, 1);
    }
    /* No true run has this root. */
    run->writer.root = (Root){scanner->offset, CONFIG_ORIGINAL};
    if (scanner->offset >= run->guess_until) run->phase = RUN_SCANNING;
}

static void reach_end(Run *run) {
    Dfa *dfa = &run->dfa;
    u32 count;
    const u32 *threads = row_threads(dfa, run->scanner.row, &count);
    bool after_last_line = dfa->lines && state_of(threads[count - 1]) == run->nfa->opening;
    if (!after_last_line && !(row_info(dfa, run->scanner.row)->flags & ROW_ACCEPTS)) return roll_back(run, NULL);
    dfa->links.count = 0;
    for (u32 thread = 0; thread < count; thread++)
        FOR_STOPS(stop, dfa, threads[thread])
            if (after_last_line ? stop.state == run->nfa->opening : stop.traits & STATE_FINAL)
                dfa_add_link(dfa, thread, threads[thread], &stop, 0, false);
    write_ending(run, log_size(&dfa->log), run->input.end, true);
    run->phase = RUN_DONE;
}

/* Scan to the next checkpoint. False if the run has been rolled back. */
static bool reread(Run *run) {
    u64 checkpoint = next_checkpoint(run->scanner.offset);
    if (!scan_to(&run->scanner, MIN(checkpoint, run->input.limit))) return roll_back(run, NULL), false;
    if (run->scanner.offset < checkpoint) return true;
    Fate fate = memo_visit(&run->memo, &run->dfa, run->scanner.row, run->scanner.offset);
    if (fate.verdict == FATE_FAILS) return roll_back(run, &fate), false;
    return true;
}

static void continue_scanning(Run *run) {
    Scanner *scanner = &run->scanner;
    while (scanner->offset < MIN(run->reread_until, run->input.limit))
        if (!reread(run)) return;
    while (scanner->offset < run->input.limit) {
        if (!scan_block(scanner, run->input.limit)) return roll_back(run, NULL);
        settle(run);
    }
    if (run->input.finished) reach_end(run);
}

static u32 advance(Run *run) {
    for (u32 phase = NONE; phase != run->phase;) {
        phase = run->phase;
        if (phase == RUN_GUESSING) continue_guessing(run);
        else if (phase == RUN_SCANNING) continue_scanning(run);
        else if (phase == RUN_SEARCHING) continue_search(run);
    }
    if (run->phase < RUN_DONE && run->input.limit - run->writer.root.offset > run->options.longest_stretch) {
        run->settle_at = 0;
        if (run->phase == RUN_SCANNING) settle(run);
        if (run->input.limit - run->writer.root.offset > run->options.longest_stretch)
            run->phase = RUN_STRETCH_TOO_LONG;
    }
    return run->phase;
}

u32 run_feed(Run *run, const u8 *text, size_t size) {
    CATCH_OUT_OF_MEMORY(run);
    if (run->phase >= RUN_DONE) return run->phase;
    input_add(&run->input, text, size, run->writer.root.offset);
    return advance(run);
}

u32 run_finish(Run *run) {
    CATCH_OUT_OF_MEMORY(run);
    if (run->phase >= RUN_DONE) return run->phase;
    input_finish(&run->input);
    return advance(run);
}
