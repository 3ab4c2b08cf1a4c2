/* Groups states by label in two passes (count, then put), in time that does not depend on the labels left unused. */

#ifndef INRKIT_BUCKETS_H
#define INRKIT_BUCKETS_H

#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>

typedef struct {
    int32_t *ends; /* By label: first a count, then where its next state goes, and so at last where its states end. */
    int32_t *used; /* The labels that were counted. */
    int32_t used_count;
    int32_t *states;
} Buckets;

static inline bool buckets_create(Buckets *buckets, int32_t label_count, int32_t capacity) {
    buckets->ends = calloc(label_count, sizeof(int32_t));
    buckets->used = calloc(label_count, sizeof(int32_t));
    buckets->states = calloc((size_t)capacity + 1, sizeof(int32_t));
    return buckets->ends && buckets->used && buckets->states;
}

static inline void buckets_release(Buckets *buckets) {
    free(buckets->ends);
    free(buckets->used);
    free(buckets->states);
}

static inline void buckets_count(Buckets *buckets, int32_t label) {
    if (buckets->ends[label]++ == 0) buckets->used[buckets->used_count++] = label;
}

/* Between the passes: lays the buckets out in the order of `used`. Returns how many states were counted. */
static inline int32_t buckets_lay_out(Buckets *buckets) {
    int32_t total = 0;
    for (int32_t i = 0; i < buckets->used_count; i++) {
        int32_t count = buckets->ends[buckets->used[i]];
        buckets->ends[buckets->used[i]] = total;
        total += count;
    }
    return total;
}

static inline void buckets_put(Buckets *buckets, int32_t label, int32_t state) {
    buckets->states[buckets->ends[label]++] = state;
}

static inline void buckets_clear(Buckets *buckets) {
    while (buckets->used_count) buckets->ends[buckets->used[--buckets->used_count]] = 0;
}

#endif
