/* Hopcroft's partition refinement, for an automaton in which arcs may be missing.
 *
 * States that reach no final state join no block, so an arc to one counts as missing. Every block serves once as a
 * splitter, in order of creation. When a block splits, the smaller part is the new one, which bounds the time by
 * arcs * log(states). */

#include "automata.h"
#include "buckets.h"

enum { DEAD = -1, WORK_BETWEEN_SIGNAL_CHECKS = 1 << 20 };

typedef struct {
    int32_t source, label;
} Incoming;

typedef struct {
    int32_t block, place;
} Member;

/* Its states are order[first] up to order[end], the marked ones first. */
typedef struct {
    int32_t first, end, marked;
} Block;

typedef struct {
    const Acceptor *source;
    int32_t *first_incoming;
    Incoming *incoming;
    int32_t *order;
    Member *members;
    Block *blocks;
    int32_t block_count;
    int32_t *touched;
    Buckets sources;
} Partition;

static void index_incoming_arcs(Partition *p) {
    const Acceptor *source = p->source;
    for (int32_t arc = 0; arc < source->first_arc[source->state_count]; arc++) p->first_incoming[source->targets[arc]]++;
    for (int32_t state = 0; state < source->state_count; state++) p->first_incoming[state + 1] += p->first_incoming[state];
    for (int32_t state = 0; state < source->state_count; state++)
        for (int32_t arc = source->first_arc[state]; arc < source->first_arc[state + 1]; arc++)
            p->incoming[--p->first_incoming[source->targets[arc]]] = (Incoming){state, source->labels[arc]};
}

/* Block 0 is the final states, and block 1 the other states that reach one. */
static void start_partition(Partition *p) {
    int32_t live = 0;
    for (int32_t state = 0; state < p->source->state_count; state++) {
        p->members[state] = (Member){p->source->finals[state] ? 0 : DEAD, live};
        if (p->source->finals[state]) p->order[live++] = state;
    }
    p->blocks[0] = (Block){0, live, 0};
    for (int32_t place = 0; place < live; place++)
        for (int32_t i = p->first_incoming[p->order[place]]; i < p->first_incoming[p->order[place] + 1]; i++) {
            int32_t state = p->incoming[i].source;
            if (p->members[state].block != DEAD) continue;
            p->members[state] = (Member){1, live};
            p->order[live++] = state;
        }
    p->blocks[1] = (Block){p->blocks[0].end, live, 0};
    p->block_count = 2;
}

/* Splits every block that has states both among `states` and outside them. */
static void split(Partition *p, const int32_t *states, int32_t count) {
    int32_t touched_count = 0;
    for (int32_t i = 0; i < count; i++) {
        Member *member = &p->members[states[i]];
        Block *block = &p->blocks[member->block];
        if (block->end - block->first == 1) continue;
        if (block->marked == 0) p->touched[touched_count++] = member->block;
        int32_t front = block->first + block->marked++, displaced = p->order[front];
        p->order[member->place] = displaced;
        p->members[displaced].place = member->place;
        p->order[front] = states[i];
        member->place = front;
    }
    while (touched_count) {
        Block *block = &p->blocks[p->touched[--touched_count]], *part = &p->blocks[p->block_count];
        int32_t border = block->first + block->marked;
        block->marked = 0;
        if (border == block->end) continue;
        if (border - block->first <= block->end - border) {
            *part = (Block){block->first, border, 0};
            block->first = border;
        } else {
            *part = (Block){border, block->end, 0};
            block->end = border;
        }
        for (int32_t place = part->first; place < part->end; place++) p->members[p->order[place]].block = p->block_count;
        p->block_count++;
    }
}

/* Returns the number of arcs into the splitter. */
static int32_t split_by(Partition *p, Block splitter) {
    const int32_t *first = p->order + splitter.first, *end = p->order + splitter.end;
    buckets_clear(&p->sources);
    for (const int32_t *state = first; state < end; state++)
        for (int32_t i = p->first_incoming[*state], stop = p->first_incoming[*state + 1]; i < stop; i++)
            buckets_count(&p->sources, p->incoming[i].label);
    int32_t total = buckets_lay_out(&p->sources);
    for (const int32_t *state = first; state < end; state++)
        for (int32_t i = p->first_incoming[*state], stop = p->first_incoming[*state + 1]; i < stop; i++)
            buckets_put(&p->sources, p->incoming[i].label, p->incoming[i].source);
    for (int32_t i = 0, start = 0; i < p->sources.used_count; i++) {
        int32_t stop = p->sources.ends[p->sources.used[i]];
        split(p, p->sources.states + start, stop - start);
        start = stop;
    }
    return total;
}

static Outcome write_quotient(Partition *p, Acceptor *result) {
    const Acceptor *source = p->source;
    size_t arc_room = (size_t)source->first_arc[source->state_count] + 1;
    result->first_arc = calloc((size_t)p->block_count + 1, sizeof(int32_t));
    result->finals = calloc(p->block_count, 1);
    result->labels = malloc(arc_room * sizeof(int32_t));
    result->targets = malloc(arc_room * sizeof(int32_t));
    if (!result->first_arc || !result->finals || !result->labels || !result->targets) return OUT_OF_MEMORY;
    result->state_count = 1;
    if (p->members[0].block == DEAD) return DONE;

    /* `marked` now holds a block's new number plus one, and `touched` one old state for each new one. */
    int32_t *spokesmen = p->touched, arc_count = 0;
    spokesmen[0] = 0;
    p->blocks[p->members[0].block].marked = 1;
    for (int32_t number = 0; number < result->state_count; number++) {
        int32_t state = spokesmen[number];
        result->finals[number] = source->finals[state];
        for (int32_t arc = source->first_arc[state]; arc < source->first_arc[state + 1]; arc++) {
            int32_t block = p->members[source->targets[arc]].block;
            if (block == DEAD) continue;
            if (!p->blocks[block].marked) {
                spokesmen[result->state_count] = source->targets[arc];
                p->blocks[block].marked = ++result->state_count;
            }
            result->labels[arc_count] = source->labels[arc];
            result->targets[arc_count++] = p->blocks[block].marked - 1;
        }
        result->first_arc[number + 1] = arc_count;
    }
    return DONE;
}

static Outcome refine(Partition *p, const Budget *budget, Acceptor *result) {
    index_incoming_arcs(p);
    start_partition(p);
    int64_t work = 0;
    for (int32_t block = 0; block < p->block_count; block++) {
        work += split_by(p, p->blocks[block]);
        if (work > WORK_BETWEEN_SIGNAL_CHECKS) {
            work = 0;
            if (budget->interrupted()) return INTERRUPTED;
        }
    }
    return write_quotient(p, result);
}

Outcome minimize(const Acceptor *source, const Budget *budget, Acceptor *result) {
    size_t room = (size_t)source->state_count + 2;
    int32_t arc_count = source->first_arc[source->state_count];
    Partition p = {
        .source = source,
        .first_incoming = calloc(room, sizeof(int32_t)),
        .incoming = calloc((size_t)arc_count + 1, sizeof(Incoming)),
        .order = calloc(room, sizeof(int32_t)),
        .members = calloc(room, sizeof(Member)),
        .blocks = calloc(room, sizeof(Block)),
        .touched = calloc(room, sizeof(int32_t)),
    };
    result->label_count = source->label_count;
    bool ready = buckets_create(&p.sources, source->label_count, arc_count) && p.first_incoming && p.incoming &&
                 p.order && p.members && p.blocks && p.touched;
    Outcome outcome = ready ? refine(&p, budget, result) : OUT_OF_MEMORY;
    buckets_release(&p.sources);
    free(p.first_incoming);
    free(p.incoming);
    free(p.order);
    free(p.members);
    free(p.blocks);
    free(p.touched);
    return outcome;
}
