#include "diagnosis/lvds_rasters.h"

#include <stdlib.h>
#include <string.h>

#define MAX_EDGES ((size_t)16384)
#define CHUNK_CLOCKS ((size_t)8192)
#define VOTERS ((size_t)64)  /* distances that nominate the usual one */
#define LEAST_WIDTH 4        /* clocks */
#define MOST_STRAY_PULSES 3U /* in one slot of a dead lane; more are a picture's fine detail */
#define UNDEFINED_MARKS 0x8080808080808080U

/* When one bit of a clock changed. Bit 8 x column + n is bit n of that column's word. */
struct edges {
    uint32_t clocks[MAX_EDGES];
    size_t count;
    size_t changes; /* glitches included */
};

struct scan {
    struct edges edges[8 * PF_MAX_BUFFERS];
    uint64_t watched; /* the bits that have room for more edges */
    uint64_t first_bits, last_bits;
    bool started;
    int64_t end;

    /* Scratch for one bit at a time. */
    int64_t values[MAX_EDGES];
    struct row_sighting rows[MAX_EDGES];
    uint8_t chunk[CHUNK_CLOCKS * PF_MAX_BUFFERS];
};

uint8_t lvds_word_as_stated(const pf_config *config, uint32_t lanes, uint32_t column,
                            uint8_t word) {
    const bool inverted =
        (config->lvds_inverted & PF_LVDS_LANE_BIT(column / lanes, column % lanes)) != 0;
    return (uint8_t)((inverted ? ~word : word) & LVDS_WORD_MASK);
}

/* A pulse of one clock is a stray error, so its second edge cancels its first. Returns whether
 * there is room for more; a bit that is mostly glitches runs out of room as well. */
static bool add_edge(struct edges *edges, uint32_t clock) {
    if (edges->count > 0 && edges->clocks[edges->count - 1] + 1 == clock) {
        edges->count--;
    } else {
        edges->clocks[edges->count++] = clock;
    }
    return ++edges->changes < MAX_EDGES;
}

static void scan_clock(struct scan *scan, struct lvds_survey *survey, uint64_t bits,
                       int64_t clock) {
    if (!scan->started) {
        scan->started = (bits & UNDEFINED_MARKS) == 0;
        scan->first_bits = bits;
        scan->last_bits = bits;
        survey->first = clock;
        return;
    }

    uint64_t changed = (bits ^ scan->last_bits) & scan->watched;
    scan->last_bits = bits;
    for (unsigned bit = 0; changed != 0; bit++, changed >>= 1) {
        if ((changed & 1) != 0 && !add_edge(&scan->edges[bit], (uint32_t)clock)) {
            scan->watched &= ~((uint64_t)1 << bit);
        }
    }
}

static bool scan_capture(const struct capture *capture, struct scan *scan,
                         struct lvds_survey *survey) {
    const size_t columns = (size_t)survey->shape.links * survey->shape.lanes;
    survey->end = (int64_t)(capture->size / columns);
    scan->end = survey->end < (int64_t)SURVEY_CLOCKS ? survey->end : (int64_t)SURVEY_CLOCKS;
    scan->watched = ~UNDEFINED_MARKS;

    for (int64_t first = 0; first < scan->end; first += (int64_t)CHUNK_CLOCKS) {
        if (!read_clocks(capture, columns, first, CHUNK_CLOCKS, scan->chunk)) {
            return false;
        }
        for (size_t i = 0; i < CHUNK_CLOCKS && first + (int64_t)i < scan->end; i++) {
            uint64_t bits = 0;
            for (size_t column = 0; column < columns; column++) {
                bits |= (uint64_t)scan->chunk[i * columns + column] << 8 * column;
            }
            scan_clock(scan, survey, bits, first + (int64_t)i);
        }
    }
    return true;
}

/* One bit, taken as DE. It turns active at the edges first_rise, first_rise + 2... */
struct pulses {
    const struct edges *edges;
    size_t first_rise; /* 1 if it starts out active */
    int64_t first, end;
};

/* What most of the distances between edges `apart` from each other are; 0 if they agree on none. */
static int64_t usual_distance(struct scan *scan, const struct edges *edges, size_t first,
                              size_t step, size_t apart) {
    size_t count = 0;
    for (size_t i = first; i + apart < edges->count; i += step) {
        scan->values[count++] = edges->clocks[i + apart] - edges->clocks[i];
    }
    const int64_t usual = most_frequent(scan->values, count < VOTERS ? count : VOTERS);

    size_t agreeing = 0;
    for (size_t i = 0; i < count; i++) {
        agreeing += scan->values[i] == usual;
    }
    return 2 * agreeing >= count ? usual : 0;
}

/* A capture with no whole row does not show its width, so the expected one stands in. */
static int64_t row_width(const struct diagnosis_request *request, struct scan *scan,
                         const struct pulses *pulses, uint32_t links) {
    if (pulses->edges->count >= pulses->first_rise + 2) {
        return usual_distance(scan, pulses->edges, pulses->first_rise, 2, 1);
    }
    return (request->screen_width != 0 ? request->screen_width : request->picture_width) / links;
}

static size_t list_rows(struct scan *scan, const struct pulses *pulses, int64_t width) {
    const uint32_t *clocks = pulses->edges->clocks;
    size_t count = 0;
    if (pulses->first_rise == 1) {
        const int64_t start = clocks[0] - width;
        scan->rows[count++] =
            (struct row_sighting){.start = start, .usable = start <= pulses->first};
    }

    for (size_t i = pulses->first_rise; i < pulses->edges->count; i += 2) {
        const int64_t start = clocks[i];
        const bool is_cut = i + 1 == pulses->edges->count;
        const bool usable = is_cut ? start + width >= pulses->end : start + width == clocks[i + 1];
        scan->rows[count++] = (struct row_sighting){.start = start, .usable = usable};
    }
    return count;
}

/* Fills in the rest of a raster that has its column, slot and level. False if it is irregular. */
static bool measure_raster(const struct diagnosis_request *request, struct scan *scan,
                           const struct lvds_survey *survey, struct raster *raster) {
    const uint32_t bit = LVDS_SLOTS - 1 - raster->slot;
    const struct edges *edges = &scan->edges[8 * raster->column + bit];
    if (edges->count == 0) {
        return false;
    }

    const bool starts_high = (survey->first_words[raster->column] >> bit & 1) != 0;
    const bool saw_all = edges->changes < MAX_EDGES;
    const struct pulses pulses = {.edges = edges,
                                  .first_rise = starts_high != raster->active_low,
                                  .first = survey->first,
                                  .end = saw_all ? scan->end : edges->clocks[edges->count - 1]};

    const int64_t width = row_width(request, scan, &pulses, survey->shape.links);
    raster->period = usual_distance(scan, edges, 0, 1, 2);
    const bool is_periodic = edges->count <= 2 || raster->period > width;
    if (width < LEAST_WIDTH || width > PF_MAX_ACTIVE || !is_periodic) {
        return false;
    }
    raster->width = (uint32_t)width;

    /* So short a pulse is a sync, unless it is where DE belongs. */
    const int64_t least_period =
        raster->period != 0 ? raster->period : (pulses.end - pulses.first) / 2;
    const bool is_in_place =
        raster->slot == 0 && raster->column % survey->shape.lanes == LVDS_CONTROL_LANE;
    if (!is_in_place && width < least_period / 4) {
        return false;
    }

    const struct row_survey rows = {.rows = scan->rows,
                                    .count = list_rows(scan, &pulses, width),
                                    .period = raster->period,
                                    .first = pulses.first,
                                    .end = pulses.end};
    choose_sample(&rows, request->focus, &raster->sample);
    return raster->sample.count > 0;
}

static void survey_column(const struct diagnosis_request *request, struct scan *scan,
                          struct lvds_survey *survey, uint32_t column) {
    survey->first_words[column] =
        lvds_word_as_stated(&request->capture->config, survey->shape.lanes, column,
                            (uint8_t)(scan->first_bits >> 8 * column));

    survey->is_constant[column] = true;
    for (uint32_t bit = 0; bit < LVDS_SLOTS; bit++) {
        const struct edges *edges = &scan->edges[8 * column + bit];
        survey->is_constant[column] &=
            edges->count == 0 && edges->changes <= 2 * (size_t)MOST_STRAY_PULSES;
    }

    for (uint32_t i = 0; i < 2 * LVDS_SLOTS; i++) {
        struct raster *raster = &survey->rasters[survey->raster_count];
        *raster = (struct raster){.column = column, .slot = i / 2, .active_low = i % 2 != 0};
        survey->raster_count += measure_raster(request, scan, survey, raster);
    }
}

bool survey_lvds(const struct diagnosis_request *request, uint32_t lanes,
                 struct lvds_survey *survey) {
    memset(survey, 0, sizeof *survey);
    survey->shape = capture_shape(request->capture);
    survey->shape.lanes = lanes;

    struct scan *scan = calloc(1, sizeof *scan);
    if (scan == NULL) {
        return failure("out of memory");
    }

    const bool scanned = scan_capture(request->capture, scan, survey);
    for (uint32_t column = 0; scanned && column < survey->shape.links * lanes; column++) {
        survey_column(request, scan, survey, column);
    }
    free(scan);
    return scanned;
}
