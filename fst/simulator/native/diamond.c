#include "diamond.h"

enum { SINK = 0 };

static u32 way_size(const Way *way) { return way->piece.text.size + way->doubled + way->span; }

static u8 way_byte(const Way *way, const u8 *texts, u32 index) {
    if (index < way->piece.text.size) return texts[way->piece.text.start + index];
    index -= way->piece.text.size;
    return way->input[index < way->doubled ? index : index - way->doubled];
}

static void add_way(Diamond *diamond, Way way) {
    Junction *from = &diamond->junctions.at[way.from], *to = &diamond->junctions.at[way.to];
    way.characters += way.piece.text.characters;
    way.next_out = from->first_out;
    from->first_out = to->way_in = diamond->ways.count;
    if (way.characters + to->remaining < from->remaining) {
        from->remaining = way.characters + to->remaining;
        from->best_out = from->first_out;
    }
    PUSH(diamond->ways, way);
}

static u32 index_in(const Numbers *set, u32 number) {
    u32 low = 0, high = set->count;
    while (high - low > 1) {
        u32 middle = (low + high) / 2;
        if (set->at[middle] <= number) low = middle;
        else high = middle;
    }
    return low;
}

/* Add the junctions before `event`, and the ways from them to the last junctions added. */
static void add_layer(Diamond *diamond, const Edges *edges, const Log *log, const Input *input, size_t event,
                      bool is_last) {
    u32 edge = log->edges.at[event], parents_at = diamond->junctions.count,
        threads_at = parents_at - diamond->threads.count;
    diamond->parents.count = 0;
    APPEND(diamond->parents, diamond->threads.at, diamond->threads.count);
    edges_go_back(edges, edge, &diamond->parents, &diamond->scratch, false);
    for (size_t i = 0; i < diamond->parents.count; i++)
        PUSH(diamond->junctions, (Junction){UINT64_MAX, NONE, NONE, NONE, false});

    u64 offset = input_widen(input, log->offsets.at[event]);
    /* What follows the last event is the same on all paths. */
    u32 span = is_last ? 0 : log->offsets.at[event + 1] - log->offsets.at[event];
    size_t span_characters = count_characters(input->alphabet, input_at(input, offset), span);
    for (u32 i = 0; i < diamond->threads.count; i++)
        FOR_LINKS(link, edges, edge + diamond->threads.at[i]) {
            bool copying = link->config & CONFIG_COPYING;
            Way way = {.from = parents_at + index_in(&diamond->parents, link->parent),
                       .to = threads_at + i,
                       .event = event,
                       .span = copying ? span : 0,
                       .input = input_at(input, offset),
                       .characters = (copying ? span_characters : 0) + link->twice,
                       .piece = {link->outputs.best, link->twice, copying}};
            if (link->twice) input_class(input, offset, &way.doubled);
            add_way(diamond, way);
            way.piece.text = link->outputs.second;
            if (link->outputs.count > 1) add_way(diamond, way);
        }
    SWAP(diamond->threads, diamond->parents);
}

/* Which dead threads were logged decides how paths are cut into ways, and must not show in the report. So the rivals
 * kept are those that depart first in the output, and of those, first in the input. */
static void add_rival(Diamond *diamond, u32 number, u32 done) {
    const Way *way = &diamond->ways.at[number];
    const u8 *place = way->input + done - MIN(done, way->piece.text.size + way->doubled);
    if (diamond->rivals_closed || (diamond->rivals.count && place > diamond->rival_place)) return;
    if (place != diamond->rival_place) diamond->rivals.count = 0;
    diamond->rival_place = place;
    PUSH(diamond->rivals, number);
}

/* Start on the shortest ways out of the junctions that the `pending` ways have come to. */
static void enter_pending(Diamond *diamond) {
    while (diamond->pending.count) {
        u32 way_in = diamond->pending.at[--diamond->pending.count];
        Junction *junction = &diamond->junctions.at[way_in == NONE ? diamond->source : diamond->ways.at[way_in].to];
        if (junction->reached) continue;
        junction->reached = true;
        junction->way_in = way_in;
        for (u32 out = junction->first_out; out != NONE; out = diamond->ways.at[out].next_out) {
            const Way *way = &diamond->ways.at[out];
            if (way->characters + diamond->junctions.at[way->to].remaining > junction->remaining)
                add_rival(diamond, out, 0);
            else if (way_size(way)) PUSH(diamond->next_fronts, (Front){out, 0});
            else PUSH(diamond->pending, out);
        }
    }
}

static void advance_fronts(Diamond *diamond, const u8 *texts) {
    SWAP(diamond->fronts, diamond->next_fronts);
    diamond->next_fronts.count = 0;
    const Front *first = diamond->fronts.at, *end = first + diamond->fronts.count;
    u8 least = UINT8_MAX;
    for (const Front *front = first; front < end; front++)
        least = MIN(least, way_byte(&diamond->ways.at[front->way], texts, front->done));
    for (const Front *front = first; front < end; front++) {
        const Way *way = &diamond->ways.at[front->way];
        if (way_byte(way, texts, front->done) != least) add_rival(diamond, front->way, front->done);
        else if (front->done + 1 < way_size(way)) PUSH(diamond->next_fronts, (Front){front->way, front->done + 1});
        else PUSH(diamond->pending, front->way);
    }
}

bool diamond_solve(Diamond *diamond, const Edges *edges, const Log *log, const Input *input, size_t *event, u32 *thread,
                   Piece *pieces) {
    diamond->ways.count = diamond->junctions.count = diamond->threads.count = diamond->next_fronts.count = 0;
    PUSH(diamond->junctions, (Junction){0, NONE, NONE, NONE, false});
    PUSH(diamond->threads, *thread);
    size_t last = *event - 1;
    do {
        --*event;
        add_layer(diamond, edges, log, input, *event, *event == last);
    } while (diamond->threads.count > 1 && *event);
    /* Only a run from a guessed state has several threads before its first event, and any of them will do. */
    *thread = diamond->threads.at[diamond->threads.count - 1];
    diamond->source = diamond->junctions.count - 1;
    diamond->rivals.count = 0;
    diamond->rivals_closed = false;

    PUSH(diamond->pending, NONE);
    for (enter_pending(diamond); diamond->next_fronts.count; enter_pending(diamond)) {
        diamond->rivals_closed = diamond->rivals.count;
        advance_fronts(diamond, edges->texts.at);
    }
    for (u32 way = diamond->junctions.at[SINK].way_in; way != NONE;
         way = diamond->junctions.at[diamond->ways.at[way].from].way_in)
        pieces[diamond->ways.at[way].event] = diamond->ways.at[way].piece;
    return diamond->rivals.count;
}

static Text spell_through(Diamond *diamond, const Edges *edges, const Alphabet *alphabet, u32 through) {
    const Way *ways = diamond->ways.at;
    const Junction *junctions = diamond->junctions.at;
    Bytes *out = &diamond->spelling;
    size_t start = out->count;
    Numbers *path = &diamond->scratch;
    path->count = 0;
    for (u32 way = through; way != NONE; way = junctions[ways[way].from].way_in) PUSH(*path, way);
    for (size_t i = 0; i < path->count / 2; i++) SWAP(path->at[i], path->at[path->count - 1 - i]);
    for (u32 way = junctions[ways[through].to].best_out; way != NONE; way = junctions[ways[way].to].best_out)
        PUSH(*path, way);
    for (size_t i = 0; i < path->count; i++)
        for (u32 index = 0; index < way_size(&ways[path->at[i]]); index++)
            PUSH(*out, way_byte(&ways[path->at[i]], edges->texts.at, index));
    return (Text){start, out->count - start, count_characters(alphabet, out->at + start, out->count - start)};
}

void diamond_spell(Diamond *diamond, const Edges *edges, const Alphabet *alphabet, bool rival, Bytes *out) {
    FILL(diamond->spelling, 0, 0);
    Text least =
        spell_through(diamond, edges, alphabet, rival ? diamond->rivals.at[0] : diamond->junctions.at[SINK].way_in);
    for (size_t i = 1; rival && i < diamond->rivals.count; i++) {
        Text other = spell_through(diamond, edges, alphabet, diamond->rivals.at[i]);
        if (compare_texts(diamond->spelling.at, other, least) < 0) least = other;
    }
    out->count = 0;
    copy_text(out, diamond->spelling.at, least);
}

void diamond_free(Diamond *diamond) {
    free(diamond->ways.at);
    free(diamond->junctions.at);
    free(diamond->fronts.at);
    free(diamond->next_fronts.at);
    free(diamond->threads.at);
    free(diamond->parents.at);
    free(diamond->scratch.at);
    free(diamond->pending.at);
    free(diamond->rivals.at);
    free(diamond->spelling.at);
}
