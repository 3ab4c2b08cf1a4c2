#include "edges.h"

void edges_clear(Edges *edges) {
    /* Number 0 means "no edge". */
    FILL(edges->steps, 1, 0);
    FILL(edges->origins, 1, 0);
    FILL(edges->texts, 0, 0);
    edges->links.count = 0;
}

void edges_free(Edges *edges) {
    free(edges->steps.at);
    free(edges->origins.at);
    free(edges->links.at);
    free(edges->texts.at);
}

size_t edges_size(const Edges *edges) {
    return BYTES_USED(edges->steps) + BYTES_USED(edges->origins) + BYTES_USED(edges->links) + edges->texts.count;
}

static u32 make_steps(Edges *edges, size_t first_link, u32 class_) {
    u32 edge = edges->steps.count;
    bool straight = true;
    for (size_t first = first_link, end; first < edges->links.count; first = end) {
        const Link *link = &edges->links.at[first];
        for (end = first + 1; end < edges->links.count && edges->links.at[end].config == link->config;) end++;
        Text text = link->outputs.best;
        bool tangled = end - first > 1 || link->outputs.count > 1 || link->twice || text.size >= TANGLED;
        straight &= end - first == 1 && link->unbroken && link->parent == edges->steps.count - edge;
        Step step = {link->parent * sizeof(Step),
                     text.start,
                     tangled ? TANGLED : text.size,
                     link->config & CONFIG_COPYING ? NONE : 0,
                     {0}};
        size_t short_size = MIN(text.size, SHORT_TEXT);
        memcpy(step.short_text + SHORT_TEXT - short_size, edges->texts.at + text.start + text.size - short_size,
               short_size);
        PUSH(edges->steps, step);
        PUSH(edges->origins, (StepOrigin){first, end, 0, class_, false});
    }
    edges->origins.at[edge].thread_count = edges->steps.count - edge;
    edges->origins.at[edge].straight = straight;
    return edge;
}

u32 edges_add(Edges *edges, const Link *links, size_t count, u32 class_) {
    APPEND(edges->links, links, count);
    return make_steps(edges, edges->links.count - count, class_);
}

void edges_keep_logged(Edges *edges, Edges *spare, Log *log) {
    edges_clear(spare);
    for (size_t event = 0; event < log_size(log); event++) {
        StepOrigin *origin = &edges->origins.at[log->edges.at[event]];
        /* An edge that has been moved has no threads, and its new number in place of its class. */
        if (origin->thread_count) {
            size_t first_link = spare->links.count;
            for (u32 i = origin->first_link; i < origin[origin->thread_count - 1].end_link; i++) {
                Link link = edges->links.at[i];
                link.outputs = copy_outputs(&spare->texts, edges->texts.at, link.outputs);
                PUSH(spare->links, link);
            }
            origin->class_ = make_steps(spare, first_link, origin->class_);
            origin->thread_count = 0;
        }
        log->edges.at[event] = origin->class_;
    }
    /* Copying back, and not swapping, keeps all the large arrays in one of the two. */
    edges->steps.count = edges->origins.count = edges->links.count = edges->texts.count = 0;
    APPEND(edges->steps, spare->steps.at, spare->steps.count);
    APPEND(edges->origins, spare->origins.at, spare->origins.count);
    APPEND(edges->links, spare->links.at, spare->links.count);
    APPEND(edges->texts, spare->texts.at, spare->texts.count);
}

void edges_go_back(const Edges *edges, u32 edge, Numbers *threads, Numbers *scratch, bool unbroken_only) {
    scratch->count = 0;
    for (size_t i = 0; i < threads->count; i++)
        FOR_LINKS(link, edges, edge + threads->at[i])
            if (link->unbroken || !unbroken_only) PUSH(*scratch, link->parent);
    make_set(scratch);
    SWAP(*threads, *scratch);
}
