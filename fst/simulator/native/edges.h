/* What happened to the threads at one character: for each new thread, which old ones it came from and what it wrote.
 *
 * An edge is a run of steps, one for each new thread, and is known by the number of its first. The log is the list
 * of edges taken, with their offsets. Characters at which every thread just goes on as before are not in it. */
#pragma once

#include "closure.h"

/* Output is copied in fixed pieces that end where the text ends, so the input has this much room before it. */
enum { PADDING = 64, SHORT_TEXT = 16 };

typedef struct {
    u32 parent, parent_config;
    u32 config;
    bool unbroken; /* Some path passes no RESTART. */
    bool twice;    /* The character is copied by the arc and echoed too. */
    Outputs outputs;
} Link;

/* All that writing a thread's output needs, unless it is `tangled`: made by several paths, or copying twice. */
typedef struct {
    u32 parent_offset; /* The parent's number times the size of a step, which shortens a chain of loads. */
    u32 text_start;
    u32 text_size;             /* Or TANGLED, so that one test finds every rare case. */
    u32 copy_mask;             /* All ones if the input up to the next event is copied. */
    u8 short_text[SHORT_TEXT]; /* The end of the text. */
} Step;
enum { TANGLED = 1 << 30 };

/* The rest of a step. All but the links is the edge's, and stands only with its first step. */
typedef struct {
    u32 first_link, end_link, thread_count, class_;
    bool straight; /* Each thread comes from the old one of its number alone, and passes no RESTART. */
} StepOrigin;

typedef struct {
    ARRAY(Step) steps;
    ARRAY(StepOrigin) origins;
    ARRAY(Link) links;
    Bytes texts;
} Edges;

/* Offsets are the low 32 bits of offsets in the input. */
typedef struct {
    Numbers offsets, edges;
} Log;

void edges_clear(Edges *edges);
void edges_free(Edges *edges);
size_t edges_size(const Edges *edges);

/* A new edge, from links that are sorted by `config`. Their texts are in `edges` already. */
u32 edges_add(Edges *edges, const Link *links, size_t count, u32 class_);

/* Drop all edges that the log does not hold, and renumber it. */
void edges_keep_logged(Edges *edges, Edges *spare, Log *log);

/* Replace a set of threads just after `edge` by the set of their parents. */
void edges_go_back(const Edges *edges, u32 edge, Numbers *threads, Numbers *scratch, bool unbroken_only);

#define FOR_LINKS(link, edges, step) \
    for (const Link *link = (edges)->links.at + (edges)->origins.at[step].first_link, \
                    *link##_end = (edges)->links.at + (edges)->origins.at[step].end_link; \
         link < link##_end; link++)

INLINE size_t log_size(const Log *log) { return log->edges.count; }
INLINE void log_cut(Log *log, size_t size) { log->offsets.count = log->edges.count = size; }
INLINE void log_reserve(Log *log, size_t more) {
    RESERVE(log->offsets, more);
    RESERVE(log->edges, more);
}
