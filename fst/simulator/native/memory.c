#include "memory.h"

#ifdef __linux__
#include <sys/mman.h>
#endif

_Thread_local jmp_buf on_out_of_memory;

_Noreturn void out_of_memory(void) { longjmp(on_out_of_memory, 1); }

/* A lexicon's table is read at random, and with small pages most reads would miss the address cache too. */
static void ask_for_huge_pages(void *items, size_t size) {
#ifdef MADV_HUGEPAGE
    enum { PAGE = 4096, LARGE = 4 << 20 };
    size_t before = (uintptr_t)items % PAGE;
    if (size >= LARGE) madvise((u8 *)items - before, size + before, MADV_HUGEPAGE);
#endif
}

void *grow(void *items, size_t *room, size_t needed, size_t item_size) {
    /* Arrays are indexed by 31 bits. */
    if (needed > INT32_MAX) out_of_memory();
    size_t wanted = MAX(needed, *room + *room / 2 + 16);
    void *grown = realloc(items, wanted * item_size);
    if (!grown) out_of_memory();
    ask_for_huge_pages(grown, wanted * item_size);
    *room = wanted;
    return grown;
}

static int compare_numbers(const void *a, const void *b) { return COMPARE(*(const u32 *)a, *(const u32 *)b); }

void make_set(Numbers *numbers) {
    u32 *at = numbers->at;
    if (numbers->count < 2) return;
    if (numbers->count > 24) qsort(at, numbers->count, sizeof *at, compare_numbers);
    else
        for (size_t i = 1; i < numbers->count; i++)
            for (size_t j = i; j && at[j] < at[j - 1]; j--) SWAP(at[j], at[j - 1]);
    size_t kept = 1;
    for (size_t i = 1; i < numbers->count; i++)
        if (at[i] != at[kept - 1]) at[kept++] = at[i];
    numbers->count = kept;
}

bool set_holds(const Numbers *set, u32 number) {
    return set->count && bsearch(&number, set->at, set->count, sizeof number, compare_numbers);
}
