/* Choosing among paths that part and meet again, in time linear in the stretch between.
 *
 * Comparing outputs whenever two threads merge would be quadratic. So the choice waits until the stretch is known to
 * be on the surviving path. Going backwards gives each thread its least remaining length. Then all shortest paths
 * advance together, one byte of output at a time, and those that would write a greater byte drop out. */
#pragma once

#include "input.h"

/* What one event writes on the chosen path. */
typedef struct {
    Text text;
    bool twice, copying;
} Piece;

typedef struct {
    u32 from, to, next_out;
    u32 event, span; /* `span` bytes of input are copied after `doubled` bytes of it. */
    u32 doubled;
    const u8 *input;
    u64 characters;
    Piece piece;
} Way;

typedef struct {
    u64 remaining;
    u32 first_out, best_out, way_in;
    bool reached;
} Junction;
typedef struct {
    u32 way, done;
} Front;

typedef struct {
    ARRAY(Way) ways;
    ARRAY(Junction) junctions;
    ARRAY(Front) fronts, next_fronts;
    Numbers threads, parents, scratch, pending;
    Numbers rivals; /* The ways on which other paths first depart from the best output. */
    const u8 *rival_place;
    bool rivals_closed;
    u32 source;
    Bytes spelling;
} Diamond;

/* Go back from `*thread`, just after the event `*event - 1`, until its ancestors are one again, and set both to that
 * place. Puts the best path's pieces in `pieces`. True if another path writes something else. */
bool diamond_solve(Diamond *diamond, const Edges *edges, const Log *log, const Input *input, size_t *event, u32 *thread,
                   Piece *pieces);

/* Set `out` to what the best path writes, or to the least of what the rivals do. */
void diamond_spell(Diamond *diamond, const Edges *edges, const Alphabet *alphabet, bool rival, Bytes *out);
void diamond_free(Diamond *diamond);
