#include "nfa.h"

enum { MOST_STATES = 1 << 28 };

static const char *fault_in(const ProgramArrays *program) {
    if (!program->state_count || program->state_count > MOST_STATES) return "its number of states is impossible";
    if (program->first_arc[0] || program->first_arc[program->state_count] != program->arc_count)
        return "its arcs do not add up";
    for (u32 state = 0; state < program->state_count; state++)
        if (program->first_arc[state] > program->first_arc[state + 1]) return "its arcs are out of order";
    const u32 value_limits[] = {program->set_count,    program->set_count, program->string_count, NONE, NONE,
                                program->restart_count};
    for (u32 arc = 0; arc < program->arc_count; arc++) {
        if (program->kinds[arc] > ARC_RESTART) return "an arc is of no known kind";
        if (program->values[arc] >= value_limits[program->kinds[arc]]) return "an arc has no label";
        if (program->targets[arc] >= program->state_count) return "an arc leads nowhere";
    }
    for (size_t range = 0; range < program->first_range[program->set_count]; range++) {
        u32 first = program->ranges[2 * range], last = program->ranges[2 * range + 1];
        if (first > last || last > LAST_CODE_POINT) return "a range of characters is impossible";
    }
    return NULL;
}

static void copy_strings(Nfa *nfa, const ProgramArrays *program) {
    APPEND(nfa->string_pool, program->string_pool, program->string_starts[program->string_count]);
    for (u32 string = 0; string < program->string_count; string++) {
        u32 start = program->string_starts[string], size = program->string_starts[string + 1] - start;
        PUSH(nfa->strings, (Text){start, size, count_characters(&nfa->alphabet, program->string_pool + start, size)});
    }
}

static void copy_states(Nfa *nfa, const ProgramArrays *program) {
    for (u32 state = 0; state < program->state_count; state++) {
        u8 traits = program->finals[state] ? STATE_FINAL : 0;
        PUSH(nfa->first_arc, nfa->arcs.count);
        for (u32 number = program->first_arc[state]; number < program->first_arc[state + 1]; number++) {
            u32 kind = program->kinds[number], target = program->targets[number];
            PUSH(nfa->arcs, (Arc){kind, kind == ARC_COPY, program->values[number], target, target});
            traits |= kind <= ARC_COPY ? STATE_READS : kind == ARC_RESTART ? STATE_MOVES | STATE_RESTARTS : STATE_MOVES;
            if (kind == ARC_RESTART) PUSH(nfa->resume_states, target);
        }
        PUSH(nfa->traits, traits);
    }
    make_set(&nfa->resume_states);
}

static void add_own_states(Nfa *nfa) {
    nfa->opening = nfa->traits.count;
    nfa->closing = nfa->opening + 1;
    nfa->vacancy = nfa->opening + 2;
    nfa->opening_arc = nfa->arcs.count;
    const u32 first_arcs[] = {nfa->opening_arc, nfa->opening_arc + 1, nfa->opening_arc + 1, nfa->opening_arc + 1};
    APPEND(nfa->first_arc, first_arcs, 4);
    PUSH(nfa->arcs, (Arc){.kind = ARC_RESTART});
    PUSH(nfa->traits, STATE_MOVES | STATE_RESTARTS);
    PUSH(nfa->traits, STATE_FINAL);
    PUSH(nfa->traits, STATE_MOVES); /* With no move to make, it has no stops. */
}

static bool is_only_member(const Nfa *nfa, const ProgramArrays *program, u32 set, Text string) {
    if (program->first_range[set + 1] - program->first_range[set] != 1 || string.characters != 1) return false;
    const u32 *range = program->ranges + 2 * (size_t)program->first_range[set];
    const u8 *text = nfa->string_pool.at + string.start;
    u32 size, class_ = class_at(&nfa->alphabet, text, text + string.size, &size);
    return range[0] == range[1] && size == string.size && set_has_class(&nfa->alphabet, set, class_);
}

/* Grammars that copy with `$ (0,0)` would otherwise log an event for every character. */
static void fuse_copies(Nfa *nfa, const ProgramArrays *program) {
    for (Arc *arc = nfa->arcs.at; arc < nfa->arcs.at + nfa->opening_arc; arc++) {
        u32 first = nfa->first_arc.at[arc->target];
        if (arc->kind != ARC_READ || nfa->traits.at[arc->target] != STATE_MOVES) continue;
        const Arc *next = &nfa->arcs.at[first];
        if (nfa->first_arc.at[arc->target + 1] - first == 1 && next->kind == ARC_WRITE &&
            is_only_member(nfa, program, arc->value, nfa->strings.at[next->value])) {
            arc->copies = true;
            arc->step_target = next->target;
        }
    }
}

const char *nfa_build(Nfa *nfa, const ProgramArrays *program) {
    const char *fault = fault_in(program);
    if (fault) return fault;
    if (setjmp(on_out_of_memory)) return "it does not fit in memory";
    if (!alphabet_build(&nfa->alphabet, program->set_count, program->first_range, program->ranges, program->byte_mode))
        return "it tells more than 65,533 kinds of character apart";
    copy_strings(nfa, program);
    copy_states(nfa, program);
    add_own_states(nfa);
    fuse_copies(nfa, program);
    return NULL;
}

void nfa_free(Nfa *nfa) {
    alphabet_free(&nfa->alphabet);
    free(nfa->first_arc.at);
    free(nfa->arcs.at);
    free(nfa->traits.at);
    free(nfa->strings.at);
    free(nfa->string_pool.at);
    free(nfa->resume_states.at);
}
