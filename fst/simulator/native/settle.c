/* Finding the latest place in the log that neither a later character nor a rollback can change, and writing up to it.
 */
#include "run.h"

/* A longer unsettled log is looked at again only when it has doubled, so that long lookahead stays linear. */
enum { SHORT_LOG = 256 };

static bool could_roll_back_past(Dfa *dfa, u32 config) {
    bool reads = false, reads_unbroken = false, ends_unbroken = false;
    FOR_STOPS(stop, dfa, config) {
        reads |= is_waiting(&stop, ROW_READS);
        reads_unbroken |= stop.unbroken && is_waiting(&stop, ROW_READS);
        ends_unbroken |= stop.unbroken && is_waiting(&stop, 0);
    }
    return reads ? reads_unbroken : ends_unbroken;
}

static u32 config_of_parent(const Edges *edges, u32 edge, u32 parent) {
    const Link *link = edges->links.at + edges->origins.at[edge].first_link;
    while (link->parent != parent) link++;
    return link->parent_config;
}

void settle(Run *run) {
    Dfa *dfa = &run->dfa;
    Log *log = &dfa->log;
    size_t size = log_size(log), event = size;
    if (size < run->settle_at) return;
    u32 count;
    const u32 *threads = row_threads(dfa, run->scanner.row, &count);
    run->alive.count = run->unbroken.count = 0;
    for (u32 thread = 0; thread < count; thread++) {
        if (state_of(threads[thread]) != run->nfa->vacancy) PUSH(run->alive, thread);
        if (run_rolls_back(run) && could_roll_back_past(dfa, threads[thread])) PUSH(run->unbroken, thread);
    }
    while (event && (run->alive.count > 1 || run->unbroken.count)) {
        u32 edge = log->edges.at[--event];
        if (dfa->edges.origins.at[edge].straight) continue;
        edges_go_back(&dfa->edges, edge, &run->alive, &run->scratch, false);
        edges_go_back(&dfa->edges, edge, &run->unbroken, &run->scratch, true);
    }
    if (run->alive.count == 1 && !run->unbroken.count) {
        u32 thread = run->alive.at[0];
        Root root = event == size ? (Root){run->scanner.offset, threads[thread]}
                                  : (Root){input_widen(&run->input, log->offsets.at[event]),
                                           config_of_parent(&dfa->edges, log->edges.at[event], thread)};
        write_path(&run->writer, event, thread, root.offset, true);
        run->writer.root = root;
        if (event) {
            memmove(log->offsets.at, log->offsets.at + event, (size - event) * sizeof(u32));
            memmove(log->edges.at, log->edges.at + event, (size - event) * sizeof(u32));
            log_cut(log, size - event);
        }
    }
    run->settle_at = log_size(log) > SHORT_LOG ? 2 * log_size(log) : 0;
}

void write_ending(Run *run, size_t events, u64 offset, bool report) {
    Dfa *dfa = &run->dfa;
    dfa_merge_links(dfa);
    log_cut(&dfa->log, events);
    if (!dfa->links.count) return;
    u32 edge = edges_add(&dfa->edges, dfa->links.at, dfa->links.count, CLASS_UNREADABLE);
    PUSH(dfa->log.offsets, offset);
    PUSH(dfa->log.edges, edge);
    write_path(&run->writer, events + 1, 0, offset, report);
    /* Nothing refers to this edge again. */
    log_cut(&dfa->log, events);
    dfa->edges.links.count -= dfa->links.count;
    dfa->edges.steps.count = dfa->edges.origins.count = edge;
}
