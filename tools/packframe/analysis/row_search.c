#include "analysis/row_search.h"

#include "analysis/codes.h"
#include "io/report.h"

#include <stdlib.h>
#include <string.h>

/* A row costs its wrong pixels, but no more than this: one that is plainly another row is rejected
 * after a few pixels, and one garbled row does not outweigh the rest. */
#define MOST_ROW_COST 24U

/* A place that has fallen this far behind the best is given up. */
#define HOPELESS_GAP (3 * MOST_ROW_COST)

/* Once even the best place costs this much, the rest of the run will not redeem it. */
#define FUTILE_COST (32 * MOST_ROW_COST)

/* A row of the screen. Equal rows have one representative, which is compared for all of them. */
struct screen_row {
    uint32_t representative;
    uint32_t compared_with; /* the run's row that `cost` is for, counted from 1 */
    uint32_t cost;
    uint32_t total; /* of the place whose top is this row */
};

struct sorted_row {
    const uint8_t *pixels;
    size_t size;
    uint32_t y;
};

static int order_by_pixels(const void *first, const void *second) {
    const struct sorted_row *a = first;
    const struct sorted_row *b = second;
    return memcmp(a->pixels, b->pixels, a->size);
}

static bool find_equal_rows(const struct picture *screen, struct screen_row *rows) {
    struct sorted_row *sorted = calloc(screen->height, sizeof *sorted);
    if (sorted == NULL) {
        return failure("out of memory");
    }
    for (uint32_t y = 0; y < screen->height; y++) {
        sorted[y] = (struct sorted_row){picture_row(screen, y), picture_stride(screen), y};
    }
    qsort(sorted, screen->height, sizeof *sorted, order_by_pixels);

    const struct sorted_row *representative = &sorted[0];
    for (uint32_t i = 0; i < screen->height; i++) {
        if (order_by_pixels(representative, &sorted[i]) != 0) {
            representative = &sorted[i];
        }
        rows[sorted[i].y].representative = representative->y;
    }

    free(sorted);
    return true;
}

static uint32_t cost_at(const struct target *target, const struct seen_row *row, uint32_t x,
                        uint32_t y, uint32_t limit) {
    const struct pairing pixels = pair_row(target, row, x, y);
    return count_misfits(&pixels, limit);
}

/* Adds the cost of the run's row `index` to every place, and returns the lowest total. */
static uint32_t add_row_costs(const struct target *target, const struct held_run *run,
                              uint32_t index, const struct places *places,
                              struct screen_row *rows) {
    const struct seen_row *row = &run->rows[index];
    uint32_t lowest = UINT32_MAX;
    for (uint32_t i = 0; i < places->count; i++) {
        const uint32_t top = places->tops[i];
        const uint32_t y = rows[top + index].representative;
        if (rows[y].compared_with != index + 1) {
            rows[y].compared_with = index + 1;
            rows[y].cost = cost_at(target, row, row->x, y, MOST_ROW_COST);
        }

        rows[top].total += rows[y].cost;
        if (rows[top].total < lowest) {
            lowest = rows[top].total;
        }
    }
    return lowest;
}

static void keep_places_up_to(struct places *places, const struct screen_row *rows,
                              uint32_t total) {
    uint32_t kept = 0;
    for (uint32_t i = 0; i < places->count; i++) {
        if (rows[places->tops[i]].total <= total) {
            places->tops[kept++] = places->tops[i];
        }
    }
    places->count = kept;
}

static void narrow_places(const struct target *target, const struct held_run *run,
                          struct screen_row *rows, struct places *places) {
    places->count = target->screen->height - run->count + 1;
    for (uint32_t top = 0; top < places->count; top++) {
        places->tops[top] = (uint16_t)top;
    }

    uint32_t lowest = 0;
    for (uint32_t index = 0; index < run->count && lowest < FUTILE_COST; index++) {
        lowest = add_row_costs(target, run, index, places, rows);
        keep_places_up_to(places, rows, lowest + HOPELESS_GAP);
    }
    keep_places_up_to(places, rows, lowest);
}

bool find_places(const struct target *target, const struct held_run *run, struct places *places) {
    struct screen_row *rows = calloc(target->screen->height, sizeof *rows);
    if (rows == NULL) {
        return failure("out of memory");
    }

    const bool sorted = find_equal_rows(target->screen, rows);
    if (sorted) {
        narrow_places(target, run, rows, places);
    }
    free(rows);
    return sorted;
}

void find_places_of_piece(const struct target *target, struct seen_row *piece,
                          struct places *places) {
    const struct picture *screen = target->screen;
    uint32_t lowest = MOST_ROW_COST;
    places->tops[0] = 0;
    places->count = 1;

    for (uint32_t y = 0; y < screen->height; y++) {
        /* A row like the one above can do no better, though it can be a second fit. */
        const bool repeats = y > 0 && memcmp(picture_row(screen, y), picture_row(screen, y - 1),
                                             picture_stride(screen)) == 0;
        if (repeats && lowest > 0) {
            continue;
        }

        for (uint32_t x = 0; x + piece->width <= screen->width; x++) {
            const uint32_t cost = cost_at(target, piece, x, y, lowest > 0 ? lowest : 1);
            if (cost < lowest) {
                lowest = cost;
                piece->x = x;
                places->tops[0] = (uint16_t)y;
            } else if (cost == 0) {
                places->tops[places->count++] = (uint16_t)y;
                return;
            }
        }
    }
}
