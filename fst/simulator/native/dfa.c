#include "dfa.h"

/* After a cache that was of no use, this many times as much text is scanned without one. */
enum { THINNING_FACTOR = 256 };
/* More threads could stand in too many orders. */
enum { MOST_PLACES_KEPT = 4 };

static u32 add_row(Dfa *dfa, u32 set, u32 flags) {
    u32 row = dfa->table.count;
    RESERVE(dfa->table, dfa->width);
    dfa->table.count += dfa->width;
    u64 *entries = dfa->table.at + row;
    for (u32 i = 0; i < dfa->nfa->alphabet.class_count; i++) entries[i] = make_entry(LOST_ROW, EDGE_UNBUILT);
    entries[CLASS_FILLER] = make_entry(row, 0);
    *row_info(dfa, row) = (RowInfo){.set = set, .flags = flags};
    return row;
}

static size_t dfa_size(const Dfa *dfa) {
    return BYTES_USED(dfa->table) + interner_size(&dfa->sets) + closures_size(&dfa->closures) + edges_size(&dfa->edges);
}

static void forget_states(Dfa *dfa) {
    dfa->table.count = 0;
    interner_clear(&dfa->sets);
    closures_clear(&dfa->closures);
    dfa->any_resume_row = add_row(dfa, NONE, 0);
    /* What a long log holds on to must be earned again before the next flush, or flushing would be quadratic. */
    dfa->allowance = dfa->budget + 2 * edges_size(&dfa->edges) + BYTES_USED(dfa->log.edges);
}

void dfa_init(Dfa *dfa, const Nfa *nfa, bool lines, size_t budget) {
    dfa->nfa = nfa;
    dfa->lines = lines;
    dfa->budget = budget;
    dfa->width = nfa->alphabet.class_count + sizeof(RowInfo) / sizeof(u64);
    edges_clear(&dfa->edges);
    closures_init(&dfa->closures, nfa);
    forget_states(dfa);
}

void dfa_free(Dfa *dfa) {
    free(dfa->table.at);
    interner_free(&dfa->sets);
    closures_free(&dfa->closures);
    edges_free(&dfa->edges);
    edges_free(&dfa->spare_edges);
    free(dfa->log.offsets.at);
    free(dfa->log.edges.at);
    free(dfa->key.at);
    free(dfa->links.at);
}

static u32 flags_of_key(Dfa *dfa) {
    u32 flags = ROW_ALL_ORIGINAL;
    bool original_reads = false, original_ends = false;
    for (size_t i = 1; i < dfa->key.count; i++) {
        u32 config = dfa->key.at[i];
        bool reads = false;
        FOR_STOPS(stop, dfa, config) {
            if (stop.traits & STATE_FINAL) flags |= ROW_ACCEPTS;
            if (stop.traits & STATE_READS) flags |= ROW_READS;
            if (!(config & CONFIG_ORIGINAL) || (!stop.unbroken && dfa->key.at[0] != TRIAL_START)) continue;
            reads |= is_waiting(&stop, ROW_READS);
            original_ends |= is_waiting(&stop, 0);
        }
        original_reads |= reads;
        if (!reads) flags &= ~ROW_ALL_ORIGINAL;
    }
    return flags | ((flags & ROW_READS ? original_reads : original_ends) ? ROW_ORIGINAL_WAITS : 0);
}

static u32 row_of_key(Dfa *dfa) {
    u32 set = intern(&dfa->sets, dfa->key.at, dfa->key.count);
    size_t row = (set + (size_t)1) * dfa->width;
    return row < dfa->table.count ? row : add_row(dfa, set, flags_of_key(dfa));
}

u32 dfa_row(Dfa *dfa, u32 kind, const u32 *configs, size_t count) {
    dfa->key.count = 0;
    PUSH(dfa->key, kind);
    APPEND(dfa->key, configs, count);
    return row_of_key(dfa);
}

void dfa_make_room(Dfa *dfa, u32 *row) {
    if (dfa_size(dfa) <= dfa->allowance) return;
    u32 count;
    const u32 *key = interned(&dfa->sets, row_info(dfa, *row)->set, &count);
    dfa->key.count = 0;
    APPEND(dfa->key, key, count);
    edges_keep_logged(&dfa->edges, &dfa->spare_edges, &dfa->log);
    size_t states = dfa->sets.lists.count, threads = dfa->sets.items.count - states;
    if (dfa->work - MAX(dfa->work_at_flush, MIN(dfa->thin_until, dfa->work)) < 8 * states && 2 * threads > 3 * states)
        dfa->thin_until = dfa->work + THINNING_FACTOR * states;
    dfa->work_at_flush = dfa->work;
    forget_states(dfa);
    dfa->flushes++;
    *row = row_of_key(dfa);
}

void dfa_add_link(Dfa *dfa, u32 parent, u32 parent_config, const Stop *stop, u32 config, bool twice) {
    PUSH(dfa->links, (Link){parent, parent_config, config, stop->unbroken, twice, stop->outputs});
}

static int compare_links(const void *left, const void *right) {
    const Link *a = left, *b = right;
    if (a->config != b->config) return COMPARE(a->config, b->config);
    return a->parent != b->parent ? COMPARE(a->parent, b->parent) : COMPARE(a->twice, b->twice);
}

static void sort_links(Link *links, size_t count) {
    if (count > 48) return qsort(links, count, sizeof *links, compare_links);
    /* Threads are sorted, so their links nearly are. */
    for (size_t i = 1; i < count; i++)
        for (size_t j = i; j && compare_links(&links[j], &links[j - 1]) < 0; j--) SWAP(links[j], links[j - 1]);
}

void dfa_merge_links(Dfa *dfa) {
    if (dfa->links.count < 2) return;
    sort_links(dfa->links.at, dfa->links.count);
    Link *kept = dfa->links.at;
    for (const Link *link = kept + 1; link < dfa->links.at + dfa->links.count; link++) {
        if (compare_links(kept, link)) {
            *++kept = *link;
            continue;
        }
        kept->unbroken |= link->unbroken;
        outputs_add(&kept->outputs, dfa->edges.texts.at, link->outputs.best);
        if (link->outputs.count > 1) outputs_add(&kept->outputs, dfa->edges.texts.at, link->outputs.second);
    }
    dfa->links.count = kept + 1 - dfa->links.at;
}

static void link_reads(Dfa *dfa, u32 kind, u32 thread, u32 config, const Stop *stop, u32 class_) {
    const Nfa *nfa = dfa->nfa;
    if (dfa->lines && class_ == nfa->alphabet.newline) {
        if (stop->traits & STATE_FINAL)
            dfa_add_link(dfa, thread, config, stop, make_config(nfa->opening, CONFIG_COPYING), false);
        return;
    }
    FOR_ARCS(arc, nfa, stop->state) {
        if (!arc_reads(arc) || !set_has_class(&nfa->alphabet, arc->value, class_)) continue;
        u32 flags = stop->echo ? CONFIG_ECHO | CONFIG_COPYING : arc->copies ? CONFIG_COPYING : 0;
        if (kind != MAIN_RUN) flags = stop->unbroken || kind == TRIAL_START ? config & CONFIG_ORIGINAL : 0;
        dfa_add_link(dfa, thread, config, stop, make_config(arc->step_target, flags), stop->echo && arc->copies);
    }
}

static bool just_goes_on(const Dfa *dfa, size_t number) {
    const Link *link = &dfa->links.at[number];
    bool merges = number && link->config == link[-1].config,
         writes = link->outputs.count > 1 || link->outputs.best.size || link->twice;
    return !merges && !writes && link->unbroken && !((link->config ^ link->parent_config) & CONFIG_COPYING);
}

void dfa_link_threads(Dfa *dfa, u32 kind, const u32 *threads, size_t count, u32 class_) {
    dfa->links.count = 0;
    for (u32 thread = 0; thread < count; thread++)
        FOR_STOPS(stop, dfa, threads[thread]) link_reads(dfa, kind, thread, threads[thread], &stop, class_);
    dfa_merge_links(dfa);
}

u32 dfa_edge_of_links(Dfa *dfa, u32 class_) {
    for (size_t i = 0; i < dfa->links.count; i++)
        if (dfa->links.at[i].parent != i || !just_goes_on(dfa, i))
            return edges_add(&dfa->edges, dfa->links.at, dfa->links.count, class_);
    return 0;
}

/* If the threads only go on or die, make the key with each in its old place. Then a death needs no event. */
static bool keep_places(Dfa *dfa, u32 count) {
    u32 vacant = make_config(dfa->nfa->vacancy, 0);
    if (count > MOST_PLACES_KEPT) return false;
    while (count--) PUSH(dfa->key, vacant);
    for (size_t i = 0; i < dfa->links.count; i++) {
        const Link *link = &dfa->links.at[i];
        if (!just_goes_on(dfa, i) || dfa->key.at[1 + link->parent] != vacant) return false;
        dfa->key.at[1 + link->parent] = link->config;
    }
    while (dfa->key.at[dfa->key.count - 1] == vacant) dfa->key.count--;
    return true;
}

u64 dfa_build(Dfa *dfa, u32 *row, u32 class_) {
    dfa_make_room(dfa, row);
    u32 count;
    const u32 *threads = row_threads(dfa, *row, &count);
    u32 kind = threads[-1];
    dfa_link_threads(dfa, kind, threads, count, class_);
    if (!dfa->links.count) return dfa->table.at[*row + class_] = make_entry(LOST_ROW, EDGE_DEAD);

    dfa->key.count = 0;
    PUSH(dfa->key, kind == MAIN_RUN ? MAIN_RUN : TRIAL);
    u32 edge = 0;
    if (kind != MAIN_RUN || !keep_places(dfa, count)) {
        dfa->key.count = 1;
        for (size_t i = 0; i < dfa->links.count; i++)
            if (!i || dfa->links.at[i].config != dfa->links.at[i - 1].config) PUSH(dfa->key, dfa->links.at[i].config);
        if (kind == MAIN_RUN) edge = dfa_edge_of_links(dfa, class_);
    }
    u32 next = row_of_key(dfa);
    if (next == *row && !edge)
        for (u32 i = 0; i < NIBBLE_TABLE_SIZE; i++)
            row_info(dfa, next)->loops[i] |= dfa->nfa->alphabet.nibbles.at[class_ * NIBBLE_TABLE_SIZE + i];
    return dfa->table.at[*row + class_] = make_entry(next, edge);
}
