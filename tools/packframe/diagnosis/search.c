#include "diagnosis/search.h"

#include "io/seek.h"

#include <string.h>

/* An eDP bit error garbles a whole symbol, and so up to two pixels. This allows three of those. */
#define MOST_STRAYS 6U
#define THINGS_PER_STRAY 24U

bool search_has(const struct search *search, kind_set kinds) {
    for (size_t i = 0; i < search->found_count; i++) {
        if (search->found[i].kinds == kinds) {
            return true;
        }
    }
    return false;
}

void search_offer(struct search *search, const struct explanation *explanation) {
    const size_t capacity = sizeof search->found / sizeof *search->found;
    if (count_bits(explanation->kinds) != search->size || search_has(search, explanation->kinds)) {
        return;
    }
    if (search->found_count < capacity) {
        search->found[search->found_count++] = *explanation;
    }
}

bool next_subset(kind_set all, unsigned size, kind_set *subset) {
    while (*subset != all) {
        /* Counts upwards in the bits of `all` alone. */
        *subset = *subset == NO_SUBSET_YET ? 0 : (*subset - all) & all;
        if (count_bits(*subset) == size) {
            return true;
        }
    }
    return false;
}

uint32_t stray_allowance(size_t count) {
    const size_t share = count / THINGS_PER_STRAY;
    return share < MOST_STRAYS ? (uint32_t)share : MOST_STRAYS;
}

bool may_lack_lanes(const struct search *search, size_t width) {
    /* A pattern has no width of its own. */
    const struct diagnosis_request *request = search->request;
    const uint32_t expected =
        request->screen_width != 0 ? request->screen_width : request->picture_width;
    return search->uses_picture && (expected == 0 || width != expected);
}

bool read_clocks(const struct capture *capture, size_t clock_size, int64_t first, size_t count,
                 uint8_t *clocks) {
    const int64_t total = (int64_t)(capture->size / clock_size);
    const int64_t end = first + (int64_t)count;
    const int64_t from = first > 0 ? first : 0;
    const int64_t to = end < total ? end : total;
    if (from != first || to != end) {
        memset(clocks, 0, count * clock_size);
    }
    if (from >= to) {
        return true;
    }

    uint8_t *out = clocks + (size_t)(from - first) * clock_size;
    const size_t wanted = (size_t)(to - from);
    if (!file_seek(capture->file, capture->start + from * (int64_t)clock_size) ||
        fread(out, clock_size, wanted, capture->file) != wanted) {
        return failure("cannot read %s again", capture->name);
    }
    return true;
}
