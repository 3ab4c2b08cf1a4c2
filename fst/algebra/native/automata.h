/* Determinising and minimising unweighted acceptors, within a budget and ready to be interrupted. */

#ifndef INRKIT_AUTOMATA_H
#define INRKIT_AUTOMATA_H

#include <stdint.h>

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

#endif
