/* Determinising and minimising unweighted acceptors, within a budget and ready to be interrupted. */

#ifndef INRKIT_AUTOMATA_H
#define INRKIT_AUTOMATA_H

#include <stdint.h>

/* What `finals` may hold for a state. All but the first let `determinize` subtract one automaton from another while it
 * follows only the words of the first, which can spare it most of the second one's subsets. */
enum {
    FINAL = 1,
    SUBTRACTED = 2, /* A subset of only such states is dropped. */
    VETOES = 4,     /* A subset with such a state is not final. */
    DOOMS = 8,      /* A subset with such a state is dropped. */
};

/* The arcs of state s are numbered from first_arc[s] up to first_arc[s + 1]. State 0 is the start.
 * Labels are below label_count, and label 0 is the empty move. */
typedef struct {
    int32_t state_count;
    int32_t label_count;
    int32_t *first_arc;
    int32_t *labels;
    int32_t *targets;
    uint8_t *finals;
} Acceptor;

typedef struct {
    int64_t states;
    int64_t arcs;
    int64_t members; /* The sizes of all subsets together. */
    int (*interrupted)(void);
} Budget;

typedef enum { DONE, OVER_BUDGET, OUT_OF_MEMORY, INTERRUPTED } Outcome;

/* Both fill a zeroed `result`, which the caller releases whatever the outcome. Its arcs are in label order. */
Outcome determinize(const Acceptor *source, const Budget *budget, Acceptor *result);

/* `source` is deterministic, in label order. The result is numbered breadth first, so equal languages give equal arrays. */
Outcome minimize(const Acceptor *source, const Budget *budget, Acceptor *result);

void release(Acceptor *acceptor);

/* A long compile leaves holes in the heap that would otherwise double its peak memory. */
void return_free_memory(void);

#endif
