/* Growable arrays. Running out of memory jumps to the entry point that the caller came in by, so every array
 * lives in a structure that is freed as a whole, never in a local variable. */
#pragma once

#include <setjmp.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

typedef uint8_t u8;
typedef uint16_t u16;
typedef uint32_t u32;
typedef uint64_t u64;

#define NONE UINT32_MAX
#define INLINE static inline __attribute__((always_inline))
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#define COMPARE(a, b) (((a) > (b)) - ((a) < (b)))

#define ARRAY(Item) \
    struct { \
        Item *at; \
        size_t count, room; \
    }
typedef ARRAY(u8) Bytes;
typedef ARRAY(u32) Numbers;

extern _Thread_local jmp_buf on_out_of_memory;
_Noreturn void out_of_memory(void);
void *grow(void *items, size_t *room, size_t needed, size_t item_size);

#define RESERVE(array, more) \
    ((array).room - (array).count <= (size_t)(more) \
         ? (void)((array).at = grow((array).at, &(array).room, (array).count + (more) + 1, sizeof *(array).at)) \
         : (void)0)
#define PUSH(array, ...) \
    do { \
        RESERVE(array, 1); \
        (array).at[(array).count] = (__VA_ARGS__); \
        (array).count++; \
    } while (0)
#define APPEND(array, items, how_many) \
    do { \
        size_t added_ = (how_many); \
        RESERVE(array, added_); \
        if (added_) memcpy((array).at + (array).count, items, added_ * sizeof *(array).at); \
        (array).count += added_; \
    } while (0)
#define FILL(array, how_many, byte) \
    do { \
        (array).count = 0; \
        RESERVE(array, how_many); \
        (array).count = (how_many); \
        memset((array).at, byte, (array).count * sizeof *(array).at); \
    } while (0)
#define SWAP(a, b) \
    do { \
        __typeof__(a) first_ = (a); \
        (a) = (b); \
        (b) = first_; \
    } while (0)
#define BYTES_USED(array) ((array).count * sizeof *(array).at)

/* Sort, and drop repeats. */
void make_set(Numbers *numbers);
bool set_holds(const Numbers *set, u32 number);
