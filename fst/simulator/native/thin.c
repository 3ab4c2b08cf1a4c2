#include "thin.h"

enum { BLOCK_NODES = 1 << 15, LARGEST_TABLES = 16 << 20 };

static void prepare(Thinner *thinner, const Dfa *dfa) {
    size_t configs = make_config(dfa->nfa->traits.count, 0);
    if (!thinner->moves_of && !(thinner->moves_of = calloc(configs, sizeof(u32)))) out_of_memory();
    if (!thinner->node_of && !(thinner->node_of = calloc(configs, sizeof(u32)))) out_of_memory();
    bool too_large = BYTES_USED(thinner->moves) + interner_size(&thinner->passages) > LARGEST_TABLES;
    if (too_large || !thinner->moves.count) {
        while (thinner->with_moves.count) thinner->moves_of[thinner->with_moves.at[--thinner->with_moves.count]] = 0;
        /* The first row, all unknown, serves every configuration that has none of its own yet. */
        FILL(thinner->moves, dfa->nfa->alphabet.class_count, 0);
    }
    if (too_large || thinner->flushes != dfa->flushes) {
        interner_clear(&thinner->passages);
        thinner->passage_edges.count = 0;
        thinner->flushes = dfa->flushes;
    }
    thinner->nodes.count = thinner->hops.count = thinner->layers.count = 0;
}

static u32 find_moves(Thinner *thinner, Dfa *dfa, u32 config, u32 class_) {
    Numbers *moves = &thinner->moves;
    if (!thinner->moves_of[config]) {
        PUSH(thinner->with_moves, config);
        thinner->moves_of[config] = moves->count;
        for (u32 i = 0; i < dfa->nfa->alphabet.class_count; i++) PUSH(*moves, 0);
    }
    dfa_link_threads(dfa, MAIN_RUN, &config, 1, class_);
    u32 list = moves->at[thinner->moves_of[config] + class_] = moves->count;
    PUSH(*moves, dfa->links.count);
    for (size_t i = 0; i < dfa->links.count; i++) PUSH(*moves, dfa->links.at[i].config);
    return list;
}

/* Add the nodes that those from `first` on lead to. */
static void step(Thinner *thinner, Dfa *dfa, u32 first, u32 class_) {
    u32 end = thinner->nodes.count, *node_of = thinner->node_of;
    for (u32 from = first; from < end; from++) {
        u32 config = thinner->nodes.at[from], list = thinner->moves.at[thinner->moves_of[config] + class_];
        if (UNLIKELY(!list)) list = find_moves(thinner, dfa, config, class_);
        const u32 *target = thinner->moves.at + list, count = *target++;
        RESERVE(thinner->nodes, count);
        RESERVE(thinner->hops, count);
        for (const u32 *last = target + count; target < last; target++) {
            /* An entry left from an earlier layer or block points outside this layer, or at another configuration. */
            u32 to = node_of[*target];
            if (to - end >= thinner->nodes.count - end || thinner->nodes.at[to] != *target)
                thinner->nodes.at[to = node_of[*target] = thinner->nodes.count++] = *target;
            thinner->hops.at[thinner->hops.count++] = (Hop){from, to};
        }
    }
}

static void mark_survivors(Thinner *thinner, u32 last_layer) {
    FILL(thinner->alive, thinner->nodes.count, 0);
    u8 *alive = thinner->alive.at;
    memset(alive + last_layer, 1, thinner->nodes.count - last_layer);
    const Hop *hops = thinner->hops.at;
    for (size_t i = thinner->hops.count; i--;) alive[hops[i].from] |= alive[hops[i].to];
}

static u32 edge_between(Thinner *thinner, Dfa *dfa, size_t before) {
    Numbers *key = &thinner->key;
    u32 passage = intern(&thinner->passages, key->at, key->count);
    if (passage < thinner->passage_edges.count) return thinner->passage_edges.at[passage];
    dfa_link_threads(dfa, MAIN_RUN, key->at + 2, before, key->at[0]);
    size_t kept = 0;
    for (size_t i = 0; i < dfa->links.count; i++)
        if (set_holds(&thinner->after, dfa->links.at[i].config)) dfa->links.at[kept++] = dfa->links.at[i];
    dfa->links.count = kept;
    PUSH(thinner->passage_edges, dfa_edge_of_links(dfa, key->at[0]));
    return thinner->passage_edges.at[passage];
}

/* Log the survivors. `after` starts as all the first threads, whose numbers the log knows, and ends as all the last. */
static void log_survivors(Thinner *thinner, Dfa *dfa) {
    Numbers *key = &thinner->key, *after = &thinner->after;
    log_reserve(&dfa->log, thinner->layers.count);
    for (size_t i = 0; i + 1 < thinner->layers.count; i++) {
        const Layer *layer = &thinner->layers.at[i];
        size_t before = after->count, end = i + 2 < thinner->layers.count ? layer[2].first_node : thinner->nodes.count;
        key->count = 0;
        RESERVE(*key, 2 + before + end - layer[1].first_node);
        RESERVE(*after, end - layer[1].first_node);
        u32 *next = key->at;
        *next++ = layer->class_;
        *next++ = before;
        for (size_t j = 0; j < before; j++) *next++ = after->at[j];
        size_t count = 0;
        for (size_t node = layer[1].first_node; node < end; node++) {
            after->at[count] = thinner->nodes.at[node];
            count += thinner->alive.at[node];
        }
        after->count = count;
        if (count > 1) make_set(after);
        for (size_t j = 0; j < count; j++) *next++ = after->at[j];
        key->count = next - key->at;
        u32 edge = edge_between(thinner, dfa, before), event = log_size(&dfa->log);
        dfa->log.offsets.at[event] = layer->offset;
        dfa->log.edges.at[event] = edge;
        log_cut(&dfa->log, event + (edge != 0));
    }
}

bool scan_thinned(Thinner *thinner, Dfa *dfa, const Input *input, u64 *offset, u32 *row, u64 limit) {
    dfa_make_room(dfa, row);
    prepare(thinner, dfa);
    u32 count, size, first = 0;
    const u32 *threads = row_threads(dfa, *row, &count);
    APPEND(thinner->nodes, threads, count);
    thinner->after.count = 0;
    APPEND(thinner->after, threads, count);
    bool alive = true;
    for (; *offset < limit && first < BLOCK_NODES; *offset += size) {
        u32 class_ = input_class(input, *offset, &size), end = thinner->nodes.count;
        step(thinner, dfa, first, class_);
        if (!(alive = thinner->nodes.count > end)) break;
        PUSH(thinner->layers, (Layer){first, class_, *offset});
        first = end;
        dfa->work += size;
    }
    PUSH(thinner->layers, (Layer){first, CLASS_UNREADABLE, *offset});
    mark_survivors(thinner, first);
    log_survivors(thinner, dfa);
    *row = dfa_row(dfa, MAIN_RUN, thinner->after.at, thinner->after.count);
    return alive;
}

void thinner_free(Thinner *thinner) {
    interner_free(&thinner->passages);
    void *arrays[] = {thinner->moves_of, thinner->moves.at, thinner->with_moves.at, thinner->passage_edges.at,
                      thinner->node_of,  thinner->nodes.at, thinner->hops.at,       thinner->layers.at,
                      thinner->alive.at, thinner->key.at,   thinner->after.at};
    for (size_t i = 0; i < sizeof arrays / sizeof *arrays; i++) free(arrays[i]);
}
