/* The rest of recovery: find the resume point by trial runs, skip to it and bridge. */
#include "run.h"

/* How far all trials at one offset are run together, in the hope that all die. */
enum { JOINT_STEPS = 12 };

typedef enum { FAILS, RESUMES, NEEDS_INPUT } Verdict;

static bool is_end(const Run *run, u64 offset) {
    const Input *input = &run->input;
    return offset < input->limit ? run->dfa.lines && *input_at(input, offset) == '\n' : input->finished;
}

static u32 start_trials(Run *run, const u32 *states, size_t count) {
    run->scratch.count = 0;
    for (size_t i = 0; i < count; i++) PUSH(run->scratch, make_config(states[i], CONFIG_ORIGINAL));
    return dfa_row(&run->dfa, TRIAL_START, run->scratch.at, count);
}

static bool all_trials_fail(Run *run, u64 offset) {
    Dfa *dfa = &run->dfa;
    const Numbers *states = &run->nfa->resume_states;
    if (dfa->any_resume_row == LOST_ROW) dfa->any_resume_row = start_trials(run, states->at, states->count);
    u32 row = dfa->any_resume_row, size;
    for (int step = 0; step < JOINT_STEPS && offset < run->input.limit && !is_end(run, offset);
         step++, offset += size) {
        u64 entry = dfa_step(dfa, &row, input_class(&run->input, offset, &size));
        if (is_blocked(entry)) return true;
        row = row_of(entry);
        if (!(row_info(dfa, row)->flags & ROW_ALL_ORIGINAL)) break;
    }
    return false;
}

static Verdict continue_trial(Run *run) {
    Search *search = &run->search;
    for (;;) {
        u64 offset = search->trial_offset;
        u32 flags = row_info(&run->dfa, search->trial_row)->flags, size;
        if (offset > search->offset && !(flags & ROW_ORIGINAL_WAITS)) return RESUMES;
        if (is_end(run, offset)) return flags & ROW_ACCEPTS ? RESUMES : FAILS;
        if (offset >= run->input.limit) return NEEDS_INPUT;
        u64 entry = dfa_step(&run->dfa, &search->trial_row, input_class(&run->input, offset, &size));
        if (is_blocked(entry)) return FAILS;
        search->trial_row = row_of(entry);
        search->trial_offset += size;
        run->dfa.work += size;
        if (search->trial_offset < next_checkpoint(offset)) continue;
        Fate fate = memo_visit(&run->memo, &run->dfa, search->trial_row, search->trial_offset);
        if (fate.verdict != FATE_UNKNOWN) return fate.verdict == FATE_RESUMES ? RESUMES : FAILS;
    }
}

/* Run the remaining trials at the search's offset. False if one needs more input. */
static bool finish_trials(Run *run) {
    Search *search = &run->search;
    Memo *memo = &run->memo;
    const Numbers *states = &run->nfa->resume_states;
    for (; search->trial < states->count; search->trial++) {
        if (search->trial_row == LOST_ROW) {
            search->trial_row = start_trials(run, &states->at[search->trial], 1);
            search->trial_offset = search->offset;
        }
        Verdict verdict = continue_trial(run);
        if (verdict == NEEDS_INPUT) return false;
        if (verdict == RESUMES) PUSH(search->successes, states->at[search->trial]);
        while (memo->visits.count)
            memo->fates.at[memo->visits.at[--memo->visits.count].fate].verdict =
                verdict == RESUMES ? FATE_RESUMES : FATE_FAILS;
        search->trial_row = LOST_ROW;
    }
    return true;
}

/* Hand over the text skipped so far, so that junk of any length needs no memory. */
static void pass_skipped_text(Run *run) {
    Search *search = &run->search;
    if (run->options.on_error == ON_ERROR_COPY) write_input(&run->writer, search->skipped_to, search->offset);
    if (run->faults.keeping) faults_extend_span(&run->faults, &run->input, search->offset);
    run->faults.bytes_skipped += search->offset - search->skipped_to;
    run->writer.root.offset = search->skipped_to = search->offset;
}

static Bridge bridge_to_successes(Run *run) {
    /* A line that a grammar with no RESTART rejects gets no output: any bridge would be some other line's. */
    if (!run->nfa->resume_states.count) return (Bridge){.end.arc = NONE};
    return find_bridge(&run->bridges, run->nfa, run->search.from, &run->search.successes);
}

static void write_bridge(Run *run, Bridge bridge) {
    if (bridge.text.size)
        write_text(&run->writer, run->bridges.texts.at + bridge.text.start, bridge.text.size, run->search.offset);
}

static void resume(Run *run, Bridge bridge) {
    const Options *options = &run->options;
    u64 offset = run->search.offset;
    pass_skipped_text(run);
    if (options->on_error == ON_ERROR_COPY)
        write_text(&run->writer, options->after_skipped, options->after_skipped_size, offset);
    write_bridge(run, bridge);
    if (run->faults.keeping) {
        Fault *fault = &run->faults.found.at[run->faults.found.count - 1];
        fault->resume_arc = bridge.end.arc;
        fault->resumed = run->input.counted = input_position(&run->input, offset);
        fault->resumed_text = faults_keep_rest_of_line(&run->faults, &run->input, offset);
    }
    run->faults.open = false;
    u32 state = bridge.end.arc == NONE ? run->nfa->closing : run->nfa->arcs.at[bridge.end.arc].target;
    run_continue_from(run, offset, make_config(state, bridge.end.echo));
}

void begin_search(Run *run, Restart from, u64 offset) {
    const Options *options = &run->options;
    Search *search = &run->search;
    search->from = from;
    search->skipped_to = search->offset = offset;
    search->trial = run->nfa->resume_states.count;
    search->trial_row = LOST_ROW;
    search->successes.count = 0;
    if (options->on_error == ON_ERROR_STOP) {
        write_bridge(run, bridge_to_successes(run));
        run->phase = RUN_STOPPED;
        return;
    }
    if (options->on_error == ON_ERROR_COPY)
        write_text(&run->writer, options->before_skipped, options->before_skipped_size, offset);
    if (run->faults.keeping) {
        Fault *fault = &run->faults.found.at[run->faults.found.count - 1];
        fault->span_start = fault->span_end = offset;
    }
    run->faults.open = true;
    run->phase = RUN_SEARCHING;
}

void continue_search(Run *run) {
    Search *search = &run->search;
    size_t trials = run->nfa->resume_states.count;
    while (finish_trials(run)) {
        if (search->successes.count) {
            Bridge bridge = bridge_to_successes(run);
            if (bridge.found) return resume(run, bridge);
            /* No path leads to these restart points from here, so they are of no use. */
            search->successes.count = 0;
        }
        if (is_end(run, search->offset)) return resume(run, bridge_to_successes(run));
        if (search->offset >= run->input.limit) break;
        u32 size;
        input_class(&run->input, search->offset, &size);
        search->offset += size;
        search->trial = trials && !all_trials_fail(run, search->offset) ? 0 : trials;
        if (!search->trial) memo_trim(&run->memo, search->offset);
    }
    pass_skipped_text(run);
}
