/* The first step of recovery: back to the earliest last RESTART of the threads that were waiting to read. */
#include "run.h"

/* After a longer rollback, runs over the same text use the memo. */
enum { SHORT_ROLLBACK = 128 };

/* The place in the log rolled back to. `run->parents` holds each thread there, then its configuration. */
typedef struct {
    size_t event;
    u64 offset;
    u32 edge; /* The edge taken there, on which `run->alive` are the threads to follow; 0 if the run died there. */
    u32 row_flags;
} Fork;

static Death death_here(Run *run) {
    u64 offset = run->scanner.offset;
    bool at_end = offset == run->input.end || (run->dfa.lines && *input_at(&run->input, offset) == '\n');
    u32 state = memo_state(&run->memo, &run->dfa, run->scanner.row);
    return (Death){{offset, 0, 0}, at_end ? FAULT_UNEXPECTED_END : FAULT_NO_TRANSITION, state};
}

static void list_current_threads(Run *run, u32 row_flags) {
    u32 count;
    const u32 *threads = row_threads(&run->dfa, run->scanner.row, &count);
    run->unbroken.count = run->parents.count = 0;
    for (u32 thread = 0; thread < count; thread++) {
        bool unbroken = false;
        FOR_STOPS(stop, &run->dfa, threads[thread]) unbroken |= stop.unbroken && is_waiting(&stop, row_flags);
        if (unbroken) PUSH(run->unbroken, thread);
        PUSH(run->parents, thread);
        PUSH(run->parents, threads[thread]);
    }
}

/* Follow `run->unbroken` back until every path has passed a RESTART, and tell the memo what came of each visit. */
static Fork find_fork(Run *run, Fork fork, u32 death) {
    Dfa *dfa = &run->dfa;
    Memo *memo = &run->memo;
    while (run->unbroken.count && fork.event) {
        fork.edge = dfa->log.edges.at[--fork.event];
        fork.offset = input_widen(&run->input, dfa->log.offsets.at[fork.event]);
        for (; memo->visits.count && memo->visits.at[memo->visits.count - 1].offset > fork.offset;
             memo->visits.count--) {
            u32 threads = intern(&memo->lists, run->unbroken.at, run->unbroken.count);
            memo->fates.at[memo->visits.at[memo->visits.count - 1].fate] = (Fate){FATE_FAILS, death, threads};
        }
        run->alive.count = 0;
        APPEND(run->alive, run->unbroken.at, run->unbroken.count);
        edges_go_back(&dfa->edges, fork.edge, &run->unbroken, &run->scratch, true);
    }
    memo->visits.count = 0;
    if (!fork.edge) return fork;
    run->parents.count = 0;
    for (size_t i = 0; i < run->alive.count; i++)
        FOR_LINKS(link, &dfa->edges, fork.edge + run->alive.at[i]) {
            PUSH(run->parents, link->parent);
            PUSH(run->parents, link->parent_config);
        }
    return fork;
}

static bool reads_into_alive(const Run *run, const Fork *fork, const Stop *stop) {
    const Edges *edges = &run->dfa.edges;
    FOR_ARCS(arc, run->nfa, stop->state) {
        if (!arc_reads(arc) || !set_has_class(&run->nfa->alphabet, arc->value, edges->origins.at[fork->edge].class_))
            continue;
        u32 config = make_config(arc->step_target, stop->echo    ? CONFIG_ECHO | CONFIG_COPYING
                                                   : arc->copies ? CONFIG_COPYING
                                                                 : 0);
        for (size_t i = 0; i < run->alive.count; i++)
            if (edges->links.at[edges->origins.at[fork->edge + run->alive.at[i]].first_link].config == config)
                return true;
    }
    return false;
}

static bool is_last_restart(Run *run, const Fork *fork, Restart restart) {
    bool found = false;
    FOR_STOPS(stop, &run->dfa, make_config(run->nfa->arcs.at[restart.arc].target, restart.echo))
        found |=
            stop.unbroken && (fork->edge ? reads_into_alive(run, fork, &stop) : is_waiting(&stop, fork->row_flags));
    return found;
}

static int compare_restarts(const void *left, const void *right) {
    const Restart *a = left, *b = right;
    return a->arc != b->arc ? COMPARE(a->arc, b->arc) : COMPARE(a->echo, b->echo);
}

static void list_restarts(Run *run, const Fork *fork) {
    run->restarts.count = 0;
    for (size_t i = 0; i < run->parents.count; i += 2)
        FOR_STOPS(stop, &run->dfa, run->parents.at[i + 1])
            FOR_ARCS(arc, run->nfa, stop.state) {
                Restart restart = {stop.state, arc - run->nfa->arcs.at, stop.echo};
                if (arc->kind == ARC_RESTART && is_last_restart(run, fork, restart)) PUSH(run->restarts, restart);
            }
    if (run->restarts.count > 1) qsort(run->restarts.at, run->restarts.count, sizeof(Restart), compare_restarts);
}

static void write_up_to(Run *run, const Fork *fork, Restart restart, bool report) {
    run->dfa.links.count = 0;
    for (size_t i = 0; i < run->parents.count; i += 2)
        FOR_STOPS(stop, &run->dfa, run->parents.at[i + 1])
            if (stop.state == restart.state && stop.echo == restart.echo)
                dfa_add_link(&run->dfa, run->parents.at[i], run->parents.at[i + 1], &stop, 0, false);
    write_ending(run, fork->event, fork->offset, report);
}

/* Of several RESTART arcs at one offset, the one with the least output before it is taken, and then the first. */
static Restart choose_restart(Run *run, const Fork *fork) {
    list_restarts(run, fork);
    /* Only a run from a guessed state can have passed none. */
    if (!run->restarts.count) return (Restart){run->nfa->opening, run->nfa->opening_arc, false};
    Restart best = run->restarts.at[0];
    if (!compare_restarts(&best, &run->restarts.at[run->restarts.count - 1])) return best;
    Writer *writer = &run->writer;
    size_t written = writer->out.count, marks = writer->marks.count;
    Text best_text = {0};
    for (size_t i = 0; i < run->restarts.count; i++) {
        if (i && !compare_restarts(&run->restarts.at[i - 1], &run->restarts.at[i])) continue;
        size_t start = writer->out.count;
        write_up_to(run, fork, run->restarts.at[i], false);
        size_t size = writer->out.count - start;
        Text text = {start, size, count_characters(&run->nfa->alphabet, writer->out.at + start, size)};
        if (i && compare_texts(writer->out.at, text, best_text) >= 0) continue;
        best = run->restarts.at[i];
        best_text = text;
    }
    writer->out.count = written;
    writer->marks.count = marks;
    return best;
}

static void report_death(Run *run, Death *death, bool always) {
    Faults *faults = &run->faults;
    faults->keeping = always || faults_have_room(faults);
    faults->failures++;
    if (!faults->keeping) return;
    if (!death->position.line) death->position = input_position(&run->input, death->position.offset);
    u32 count;
    const u32 *key = interned(&run->memo.lists, death->state, &count);
    Fault *fault = faults_add(faults, &run->input, death->kind, death->position);
    run->scratch.count = 0;
    for (u32 i = 1; i < count; i++)
        FOR_STOPS(stop, &run->dfa, key[i]) {
            if (stop.traits & STATE_READS) PUSH(run->scratch, stop.state);
            fault->can_end |= stop.traits & STATE_FINAL;
        }
    make_set(&run->scratch);
    fault->states = faults_keep(faults, run->scratch.at, BYTES_USED(run->scratch));
}

/* With nowhere to restart, the output is that of the best thread that was waiting. */
static void give_up(Run *run, const Fork *fork, Death *death) {
    run->dfa.links.count = 0;
    for (size_t i = 0; i < run->parents.count; i += 2)
        FOR_STOPS(stop, &run->dfa, run->parents.at[i + 1])
            if (is_waiting(&stop, fork->row_flags))
                dfa_add_link(&run->dfa, run->parents.at[i], run->parents.at[i + 1], &stop, 0, false);
    write_ending(run, fork->event, fork->offset, false);
    report_death(run, death, true);
    run->phase = RUN_STOPPED;
}

void roll_back(Run *run, const Fate *fate) {
    Memo *memo = &run->memo;
    Fork fork = {log_size(&run->dfa.log), run->scanner.offset, 0, row_info(&run->dfa, run->scanner.row)->flags};
    u32 death = fate ? fate->death : memo->deaths.count;
    list_current_threads(run, fork.row_flags);
    if (fate) {
        u32 count;
        const u32 *threads = interned(&memo->lists, fate->threads, &count);
        run->unbroken.count = 0;
        APPEND(run->unbroken, threads, count);
    } else {
        Death here = death_here(run);
        PUSH(memo->deaths, here);
    }
    if (!run_rolls_back(run)) return give_up(run, &fork, &memo->deaths.at[death]);

    fork = find_fork(run, fork, death);
    u64 died_at = memo->deaths.at[death].position.offset;
    if (died_at - fork.offset > SHORT_ROLLBACK) run->reread_until = MAX(run->reread_until, died_at);
    Restart restart = choose_restart(run, &fork);
    write_up_to(run, &fork, restart, true);
    if (faults_have_room(&run->faults)) run->input.counted = input_position(&run->input, fork.offset);
    report_death(run, &memo->deaths.at[death], run->options.on_error == ON_ERROR_STOP);
    log_cut(&run->dfa.log, 0);
    begin_search(run, restart, fork.offset);
}
