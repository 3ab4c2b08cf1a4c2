/* The subset construction, following empty moves as it goes.
 *
 * A subset keeps only the states that matter: final ones and those with a labelled arc. Subsets are never sorted.
 * Their hash is a sum, and a candidate is compared by the stamps that collecting it left on its states. */

#include <string.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "automata.h"
#include "buckets.h"

enum { WORK_BETWEEN_SIGNAL_CHECKS = 1 << 20 };
enum { MATTERS = 1, HAS_EMPTY_MOVE = 2 };
enum { DROPPED = -1 };

typedef struct {
    uint32_t hash;
    int32_t subset_plus_one;
} Slot;

typedef struct {
    const Acceptor *source;
    const Budget *budget;
    Acceptor *result;
    Buckets targets;
    uint8_t *traits;
    uint32_t *stamps, stamp;
    int32_t *pending;
    int32_t *members; /* Subset s is members[first_member[s]] up to members[first_member[s + 1]]. */
    int64_t *first_member;
    Slot *slots;
    size_t slot_count, member_room, state_room, arc_room;
    int32_t arc_count;
    int64_t work;
} Construction;

#define RESIZE(array, count) resize((void **)&(array), (count) * sizeof *(array))

static bool resize(void **array, size_t bytes) {
    void *moved = realloc(*array, bytes);
    if (moved) *array = moved;
    return moved != NULL;
}

static uint64_t scramble(uint64_t state) {
    state = (state + 1) * 0x9E3779B97F4A7C15u;
    return (state ^ state >> 32) * 0xD6E8FEB86659FD93u;
}

static bool double_slots(Construction *c) {
    size_t count = c->slot_count ? 2 * c->slot_count : 64;
    Slot *slots = calloc(count, sizeof(Slot));
    if (!slots) return false;
    for (size_t old = 0; old < c->slot_count; old++) {
        if (!c->slots[old].subset_plus_one) continue;
        size_t place = c->slots[old].hash & (count - 1);
        while (slots[place].subset_plus_one) place = (place + 1) & (count - 1);
        slots[place] = c->slots[old];
    }
    free(c->slots);
    c->slots = slots;
    c->slot_count = count;
    return true;
}

static bool make_room_for_subset(Construction *c) {
    size_t count = c->result->state_count;
    if (count + 2 > c->state_room) {
        c->state_room = 2 * count + 16;
        if (!RESIZE(c->first_member, c->state_room) || !RESIZE(c->result->first_arc, c->state_room) ||
            !RESIZE(c->result->finals, c->state_room))
            return false;
        c->first_member[0] = 0;
    }
    size_t needed = c->first_member[count] + c->source->state_count;
    if (needed > c->member_room && !RESIZE(c->members, c->member_room = needed + needed / 2)) return false;
    return 2 * count < c->slot_count || double_slots(c);
}

/* Stamps all that empty moves reach from `seeds`, and writes the states that matter to `members`. Returns how many. */
static int32_t collect(Construction *c, const int32_t *seeds, int32_t seed_count, int32_t *members) {
    const Acceptor *source = c->source;
    uint32_t *stamps = c->stamps, stamp = ++c->stamp;
    int32_t size = 0, pending = 0;
    for (int32_t seed = 0; seed < seed_count; seed++) {
        int32_t state = seeds[seed];
        if (stamps[state] == stamp) continue;
        stamps[state] = stamp;
        if (c->traits[state] & MATTERS) members[size++] = state;
        if (c->traits[state] & HAS_EMPTY_MOVE) c->pending[pending++] = state;
    }
    while (pending) {
        int32_t state = c->pending[--pending];
        c->work += source->first_arc[state + 1] - source->first_arc[state];
        for (int32_t arc = source->first_arc[state]; arc < source->first_arc[state + 1]; arc++) {
            int32_t target = source->targets[arc];
            if (source->labels[arc] || stamps[target] == stamp) continue;
            stamps[target] = stamp;
            if (c->traits[target] & MATTERS) members[size++] = target;
            if (c->traits[target] & HAS_EMPTY_MOVE) c->pending[pending++] = target;
        }
    }
    return size;
}

static bool is_just_collected(const Construction *c, int32_t subset, int32_t size) {
    if (c->first_member[subset + 1] - c->first_member[subset] != size) return false;
    for (int64_t i = c->first_member[subset]; i < c->first_member[subset + 1]; i++)
        if (c->stamps[c->members[i]] != c->stamp) return false;
    return true;
}

static Outcome find_or_add_subset(Construction *c, const int32_t *seeds, int32_t seed_count, int32_t *subset) {
    if (!make_room_for_subset(c)) return OUT_OF_MEMORY;
    int32_t count = c->result->state_count, *members = c->members + c->first_member[count];
    int32_t size = collect(c, seeds, seed_count, members);
    uint64_t sum = 0;
    uint8_t some = 0, all = SUBTRACTED;
    for (int32_t i = 0; i < size; i++) {
        sum += scramble(members[i]);
        some |= c->source->finals[members[i]];
        all &= c->source->finals[members[i]];
    }
    *subset = DROPPED;
    if (count && (some & DOOMS || all & SUBTRACTED)) return DONE;
    uint32_t hash = sum >> 32;
    size_t place = hash & (c->slot_count - 1);
    for (; c->slots[place].subset_plus_one; place = (place + 1) & (c->slot_count - 1)) {
        *subset = c->slots[place].subset_plus_one - 1;
        if (c->slots[place].hash == hash && is_just_collected(c, *subset, size)) return DONE;
    }
    if (count >= c->budget->states || c->first_member[count] + size > c->budget->members) return OVER_BUDGET;
    c->slots[place] = (Slot){hash, count + 1};
    c->first_member[count + 1] = c->first_member[count] + size;
    c->result->finals[count] = (some & (FINAL | VETOES)) == FINAL;
    *subset = c->result->state_count++;
    return DONE;
}

static int compare_labels(const void *left, const void *right) {
    return *(const int32_t *)left - *(const int32_t *)right;
}

static void sort_used_labels(Buckets *buckets, int32_t label_count) {
    if (buckets->used_count < label_count / 16) {
        qsort(buckets->used, buckets->used_count, sizeof(int32_t), compare_labels);
        return;
    }
    for (int32_t label = 0, found = 0; found < buckets->used_count; label++)
        if (buckets->ends[label]) buckets->used[found++] = label;
}

static void group_targets_by_label(Construction *c, int32_t subset) {
    const int32_t *first_arc = c->source->first_arc, *labels = c->source->labels, *targets = c->source->targets;
    const int32_t *first = c->members + c->first_member[subset], *end = c->members + c->first_member[subset + 1];
    buckets_clear(&c->targets);
    for (const int32_t *member = first; member < end; member++)
        for (int32_t arc = first_arc[*member], stop = first_arc[*member + 1]; arc < stop; arc++)
            if (labels[arc]) buckets_count(&c->targets, labels[arc]);
    sort_used_labels(&c->targets, c->source->label_count);
    c->work += 1 + buckets_lay_out(&c->targets);
    for (const int32_t *member = first; member < end; member++)
        for (int32_t arc = first_arc[*member], stop = first_arc[*member + 1]; arc < stop; arc++)
            if (labels[arc]) buckets_put(&c->targets, labels[arc], targets[arc]);
}

static Outcome add_arcs(Construction *c, int32_t subset) {
    group_targets_by_label(c, subset);
    size_t needed = (size_t)c->arc_count + c->targets.used_count;
    if ((int64_t)needed > c->budget->arcs) return OVER_BUDGET;
    if (needed >= c->arc_room) {
        c->arc_room = 2 * needed + 16;
        if (!RESIZE(c->result->labels, c->arc_room) || !RESIZE(c->result->targets, c->arc_room)) return OUT_OF_MEMORY;
    }
    c->result->first_arc[subset] = c->arc_count;
    int32_t *seeds = c->targets.states, previous_count = 0, target = 0;
    for (int32_t i = 0; i < c->targets.used_count; i++) {
        int32_t label = c->targets.used[i], count = c->targets.states + c->targets.ends[label] - seeds;
        /* Neighbouring letters mostly go to the same states. */
        if (count != previous_count || memcmp(seeds, seeds - count, count * sizeof(int32_t))) {
            Outcome outcome = find_or_add_subset(c, seeds, count, &target);
            if (outcome != DONE) return outcome;
        }
        seeds += previous_count = count;
        if (target == DROPPED) continue;
        c->result->labels[c->arc_count] = label;
        c->result->targets[c->arc_count++] = target;
    }
    return DONE;
}

static Outcome construct(Construction *c) {
    const Acceptor *source = c->source;
    for (int32_t state = 0; state < source->state_count; state++) {
        c->traits[state] = source->finals[state] & ~SUBTRACTED ? MATTERS : 0;
        for (int32_t arc = source->first_arc[state]; arc < source->first_arc[state + 1]; arc++)
            c->traits[state] |= source->labels[arc] ? MATTERS : HAS_EMPTY_MOVE;
    }
    int32_t start = 0, subset;
    Outcome outcome = find_or_add_subset(c, &start, 1, &subset);
    for (subset = 0; outcome == DONE && subset < c->result->state_count; subset++) {
        outcome = add_arcs(c, subset);
        if (c->work > WORK_BETWEEN_SIGNAL_CHECKS) {
            c->work = 0;
            if (c->budget->interrupted()) return INTERRUPTED;
        }
    }
    if (outcome == DONE) c->result->first_arc[subset] = c->arc_count;
    return outcome;
}

Outcome determinize(const Acceptor *source, const Budget *budget, Acceptor *result) {
    Construction c = {.source = source, .budget = budget, .result = result};
    result->label_count = source->label_count;
    c.traits = calloc(source->state_count, sizeof *c.traits);
    c.stamps = calloc(source->state_count, sizeof *c.stamps);
    c.pending = calloc(source->state_count, sizeof *c.pending);
    bool ready = buckets_create(&c.targets, source->label_count, source->first_arc[source->state_count]);
    Outcome outcome = ready && c.traits && c.stamps && c.pending ? construct(&c) : OUT_OF_MEMORY;
    buckets_release(&c.targets);
    free(c.traits);
    free(c.stamps);
    free(c.pending);
    free(c.members);
    free(c.first_member);
    free(c.slots);
    return outcome;
}

void release(Acceptor *acceptor) {
    free(acceptor->first_arc);
    free(acceptor->labels);
    free(acceptor->targets);
    free(acceptor->finals);
    *acceptor = (Acceptor){0};
}

void return_free_memory(void) {
#ifdef __GLIBC__
    malloc_trim(0);
#endif
}
