#include "bridge.h"

enum { CACHE_SIZE = 4 << 20 };

static u64 cost_of(Label label) { return (u64)label.reads << 32 | label.characters; }

static void heap_push(Bridges *bridges, Queued item) {
    PUSH(bridges->heap, item);
    Queued *heap = bridges->heap.at;
    for (size_t i = bridges->heap.count - 1; i && heap[i].cost < heap[(i - 1) / 2].cost; i = (i - 1) / 2)
        SWAP(heap[i], heap[(i - 1) / 2]);
}

static Queued heap_pop(Bridges *bridges) {
    Queued *heap = bridges->heap.at, least = heap[0];
    size_t count = --bridges->heap.count;
    heap[0] = heap[count];
    for (size_t i = 0, child; (child = 2 * i + 1) < count; i = child) {
        child += child + 1 < count && heap[child + 1].cost < heap[child].cost;
        if (heap[i].cost <= heap[child].cost) break;
        SWAP(heap[i], heap[child]);
    }
    return least;
}

static Text spell(const Bridges *bridges, const Nfa *nfa, Label label, Bytes *pool) {
    Text text = {pool->count, 0, label.characters};
    const Trail *trails = bridges->trails.at;
    for (u32 trail = label.trail; trail != NONE; trail = trails[trail].before)
        text.size += nfa->strings.at[trails[trail].string].size;
    RESERVE(*pool, text.size);
    u8 *end = pool->at + (pool->count += text.size);
    for (u32 trail = label.trail; trail != NONE; trail = trails[trail].before) {
        Text string = nfa->strings.at[trails[trail].string];
        end = memcpy(end - string.size, nfa->string_pool.at + string.start, string.size);
    }
    return text;
}

static int compare_labels(Bridges *bridges, const Nfa *nfa, Label a, Label b) {
    if (cost_of(a) != cost_of(b) || a.trail == b.trail) return COMPARE(cost_of(a), cost_of(b));
    bridges->spelling.count = 0;
    Text first = spell(bridges, nfa, a, &bridges->spelling), second = spell(bridges, nfa, b, &bridges->spelling);
    return compare_texts(bridges->spelling.at, first, second);
}

static void offer(Bridges *bridges, const Nfa *nfa, u32 config, Label label) {
    u32 node = intern(&bridges->nodes, &config, 1);
    if (node == bridges->labels.count) PUSH(bridges->labels, label);
    else if (compare_labels(bridges, nfa, label, bridges->labels.at[node]) < 0) bridges->labels.at[node] = label;
    else return;
    heap_push(bridges, (Queued){cost_of(label), node});
}

static Label label_after(Bridges *bridges, const Nfa *nfa, Label label, const Arc *arc) {
    label.reads += arc_reads(arc);
    if (arc->kind == ARC_WRITE) {
        PUSH(bridges->trails, (Trail){label.trail, arc->value});
        label.trail = bridges->trails.count - 1;
        label.characters += nfa->strings.at[arc->value].characters;
    }
    return label;
}

static void consider(Bridges *bridges, const Nfa *nfa, Bridge *best, Label *best_label, Restart end, Label label) {
    int order = best->found ? compare_labels(bridges, nfa, label, *best_label) : -1;
    if (!order) order = end.arc != best->end.arc ? COMPARE(end.arc, best->end.arc) : COMPARE(end.echo, best->end.echo);
    if (order >= 0) return;
    *best = (Bridge){.found = true, .end = end};
    *best_label = label;
}

/* Dijkstra's search. The heap knows only lengths, so a node is queued again when its text improves. */
static Bridge search(Bridges *bridges, const Nfa *nfa, Restart from, const Numbers *targets) {
    interner_clear(&bridges->nodes);
    bridges->labels.count = bridges->trails.count = bridges->heap.count = 0;
    Bridge best = {.end.arc = NONE};
    Label best_label = {0, 0, NONE};
    offer(bridges, nfa, make_config(from.state, from.echo), best_label);
    while (bridges->heap.count) {
        Queued next = heap_pop(bridges);
        if (best.found && next.cost > cost_of(best_label)) break;
        Label label = bridges->labels.at[next.node];
        if (next.cost != cost_of(label)) continue;
        u32 count, config = *interned(&bridges->nodes, next.node, &count);
        Restart end = {state_of(config), NONE, config & CONFIG_ECHO};
        if (!targets->count && nfa->traits.at[end.state] & STATE_FINAL)
            consider(bridges, nfa, &best, &best_label, end, label);
        FOR_ARCS(arc, nfa, end.state) {
            end.arc = arc - nfa->arcs.at;
            if (arc->kind == ARC_RESTART && end.arc != nfa->opening_arc && set_holds(targets, arc->target))
                consider(bridges, nfa, &best, &best_label, end, label);
            offer(bridges, nfa, make_config(arc->target, echo_after(arc, end.echo)),
                  label_after(bridges, nfa, label, arc));
        }
    }
    best.text = spell(bridges, nfa, best_label, &bridges->texts);
    return best;
}

Bridge find_bridge(Bridges *bridges, const Nfa *nfa, Restart from, const Numbers *targets) {
    if (interner_size(&bridges->asked) + bridges->texts.count > CACHE_SIZE) {
        interner_clear(&bridges->asked);
        bridges->answers.count = bridges->texts.count = 0;
    }
    bridges->key.count = 0;
    PUSH(bridges->key, make_config(from.state, from.echo));
    APPEND(bridges->key, targets->at, targets->count);
    u32 number = intern(&bridges->asked, bridges->key.at, bridges->key.count);
    if (number == bridges->answers.count) {
        Bridge bridge = search(bridges, nfa, from, targets);
        PUSH(bridges->answers, bridge);
    }
    return bridges->answers.at[number];
}

void bridges_free(Bridges *bridges) {
    interner_free(&bridges->asked);
    interner_free(&bridges->nodes);
    free(bridges->answers.at);
    free(bridges->texts.at);
    free(bridges->key.at);
    free(bridges->labels.at);
    free(bridges->trails.at);
    free(bridges->heap.at);
    free(bridges->spelling.at);
}
