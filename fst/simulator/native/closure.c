#include "closure.h"

bool outputs_add(Outputs *outputs, const u8 *pool, Text text) {
    int order = outputs->count ? compare_texts(pool, text, outputs->best) : -1;
    if (order == 0 || (order > 0 && outputs->count == 2 && compare_texts(pool, text, outputs->second) >= 0))
        return false;
    outputs->second = order < 0 ? outputs->best : text;
    if (order < 0) outputs->best = text;
    outputs->count = MIN(outputs->count + 1, 2);
    return true;
}

static Text followed_by(Bytes *pool, Text text, const Nfa *nfa, Text string) {
    RESERVE(*pool, (size_t)text.size + string.size);
    /* A chain of writing arcs grows its text in place. */
    if (text.start + text.size != pool->count) text = copy_text(pool, pool->at, text);
    copy_text(pool, nfa->string_pool.at, string);
    return (Text){text.start, text.size + string.size, text.characters + string.characters};
}

static u32 visit(Closures *closures, const Nfa *nfa, u32 state, bool echo) {
    u32 config = make_config(state, echo), node = intern(&closures->visited, &config, 1);
    if (node == closures->nodes.count)
        PUSH(closures->nodes, (Stop){.state = state, .traits = nfa->traits.at[state], .echo = echo});
    return node;
}

static void follow(Closures *closures, const Nfa *nfa, Stop from, const Arc *arc) {
    u32 node = visit(closures, nfa, arc->target, echo_after(arc, from.echo));
    Stop *to = &closures->nodes.at[node];
    bool changed = from.unbroken && arc->kind != ARC_RESTART && !to->unbroken;
    to->unbroken |= changed;
    for (u32 i = 0; i < from.outputs.count; i++) {
        Text text = i ? from.outputs.second : from.outputs.best;
        if (arc->kind == ARC_WRITE) text = followed_by(&closures->texts, text, nfa, nfa->strings.at[arc->value]);
        changed |= outputs_add(&to->outputs, closures->texts.at, text);
    }
    if (changed) PUSH(closures->queue, node);
}

static void explore(Closures *closures, const Nfa *nfa, Stop start, Bytes *pool) {
    interner_clear(&closures->visited);
    closures->nodes.count = closures->queue.count = closures->texts.count = 0;
    u32 first = visit(closures, nfa, start.state, start.echo);
    closures->nodes.at[first] = start;
    PUSH(closures->queue, first);
    for (size_t next = 0; next < closures->queue.count; next++) {
        Stop from = closures->nodes.at[closures->queue.at[next]];
        FOR_ARCS(arc, nfa, from.state)
            if (!arc_reads(arc)) follow(closures, nfa, from, arc);
    }
    for (size_t i = 0; i < closures->nodes.count; i++) {
        Stop stop = closures->nodes.at[i];
        if (stop.traits == STATE_MOVES) continue;
        stop.outputs = copy_outputs(pool, closures->texts.at, stop.outputs);
        PUSH(closures->stops, stop);
    }
}

Stops closure_find(Closures *closures, const Nfa *nfa, u32 index, Bytes *pool) {
    Stop start = {index / 2, nfa->traits.at[index / 2], index % 2, true, {.count = 1}};
    u32 first = closures->stops.count;
    if (start.traits & STATE_MOVES) explore(closures, nfa, start, pool);
    else PUSH(closures->stops, start);
    PUSH(closures->known, index);
    return closures->of_config.at[index] = (Stops){first, closures->stops.count};
}

void closures_init(Closures *closures, const Nfa *nfa) {
    /* Untouched pages cost nothing, so a large program starts as quickly as a small one. */
    closures->of_config.at = calloc(2 * nfa->traits.count, sizeof(Stops));
    if (!closures->of_config.at) out_of_memory();
    closures_clear(closures);
}

void closures_clear(Closures *closures) {
    while (closures->known.count) closures->of_config.at[closures->known.at[--closures->known.count]].end = 0;
    /* Number 0 is left unused, so that no `end` is 0. */
    FILL(closures->stops, 1, 0);
}

size_t closures_size(const Closures *closures) { return BYTES_USED(closures->known) + BYTES_USED(closures->stops); }

void closures_free(Closures *closures) {
    free(closures->of_config.at);
    interner_free(&closures->visited);
    free(closures->known.at);
    free(closures->stops.at);
    free(closures->nodes.at);
    free(closures->queue.at);
    free(closures->texts.at);
}
