#include "memo.h"

u32 memo_state(Memo *memo, const Dfa *dfa, u32 row) {
    u32 count;
    const u32 *key = interned(&dfa->sets, row_info(dfa, row)->set, &count);
    return intern(&memo->lists, key, count);
}

Fate memo_visit(Memo *memo, const Dfa *dfa, u32 row, u64 offset) {
    const u32 place[] = {offset, offset >> 32, memo_state(memo, dfa, row)};
    u32 fate = intern(&memo->places, place, 3);
    if (fate == memo->fates.count) PUSH(memo->fates, (Fate){.verdict = FATE_UNKNOWN});
    if (memo->fates.at[fate].verdict == FATE_UNKNOWN) PUSH(memo->visits, (Visit){offset, fate});
    memo->horizon = MAX(memo->horizon, offset);
    return memo->fates.at[fate];
}

void memo_clear(Memo *memo, u64 floor) {
    interner_clear(&memo->lists);
    interner_clear(&memo->places);
    memo->fates.count = memo->deaths.count = memo->visits.count = 0;
    memo->horizon = memo->cleared_at = floor;
}

void memo_trim(Memo *memo, u64 floor) {
    /* What must then be learnt again is no longer than what has been passed since the last time. */
    if (floor >= memo->horizon || floor - memo->cleared_at >= MAX(memo->horizon - floor, 4096)) memo_clear(memo, floor);
}

void memo_free(Memo *memo) {
    interner_free(&memo->lists);
    interner_free(&memo->places);
    free(memo->fates.at);
    free(memo->deaths.at);
    free(memo->visits.at);
}
