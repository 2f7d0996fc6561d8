#include "edp_retraining.h"

#include "edp_unpack.h"

#if !defined(PF_NO_DECODER) && !defined(PF_NO_EDP)

/* Scrambled data has fewer D10.2 in a row. */
#define SHORTEST_TPS1 ((size_t)4)

/* With so many D10.2 before it, another symbol is an error in TPS1. */
#define RUN_BEFORE_ERROR ((size_t)3)

static size_t end_of_header(const struct pf_edp_lanes *lanes) {
    const size_t start = lanes->starts[0];
    return start + pf_edp_bs_symbols(lanes->held[0] + start, lanes->count - start) +
           pf_edp_copies_length(lanes->lane_count);
}

static bool is_error_in_run(const uint16_t *symbols, size_t first, size_t at) {
    if (at < first + RUN_BEFORE_ERROR || pf_edp_is_fill_mark(symbols[at])) {
        return false;
    }

    size_t run = 0;
    while (run < RUN_BEFORE_ERROR && symbols[at - 1 - run] == PF_EDP_D10_2) {
        run++;
    }
    return run == RUN_BEFORE_ERROR;
}

static size_t start_of_run(const struct pf_edp_lanes *lanes, size_t end) {
    const uint16_t *symbols = lanes->held[0];
    const size_t first = end_of_header(lanes);

    size_t at = end;
    while (at > first &&
           (symbols[at - 1] == PF_EDP_D10_2 || is_error_in_run(symbols, first, at - 1))) {
        at--;
    }
    return at;
}

/* The open line's BE, or `end`. */
static size_t find_be(const struct pf_edp_lanes *lanes, size_t end) {
    size_t at = lanes->starts[0];
    while (at < end && lanes->held[0][at] != PF_EDP_BE) {
        at++;
    }
    return at;
}

/* Where the line has had the pixels that the MSA states; 0 if it has not by `end`, or none does. */
static size_t end_of_pixels(const struct pf_edp_lanes *lanes, size_t end) {
    const pf_stream_facts *facts = &lanes->receiver->facts;
    if (!pf_found(lanes->receiver, PF_FOUND_MSA)) {
        return 0;
    }

    size_t missing = pf_symbols_of_row(facts->timing.hactive, lanes->lane_count, facts->bits);
    bool in_stuffing = false;
    size_t at = find_be(lanes, end) + 1;
    for (; at < end && missing > 0; at++) {
        const uint16_t symbol = lanes->held[0][at];
        if (pf_edp_is_fill_mark(symbol)) {
            in_stuffing = symbol == PF_EDP_FS;
        } else if (!in_stuffing) {
            missing--;
        }
    }
    return missing == 0 ? at : 0;
}

size_t pf_edp_end_before_training(const struct pf_edp_lanes *lanes, size_t at) {
    const size_t run = start_of_run(lanes, at);

    /* The last pixels may be D10.2 themselves: a few by chance, or many if nothing is scrambled. */
    const size_t pixels_end = end_of_pixels(lanes, at);
    const bool is_scrambled = pf_found(lanes->receiver, PF_FOUND_SCRAMBLING);
    if (pixels_end > run && (!is_scrambled || pixels_end - run <= SHORTEST_TPS1)) {
        return pixels_end;
    }
    return run;
}

bool pf_edp_line_ends_in_tps1(const struct pf_edp_lanes *lanes, size_t at, size_t *end) {
    const size_t run = start_of_run(lanes, at);
    if (at - run < SHORTEST_TPS1) {
        return false;
    }

    /* In blanking, the run could be this source's dummies only if no other came before it. */
    if (find_be(lanes, run) == run) {
        *end = run;
        return run > end_of_header(lanes) && lanes->held[0][run - 1] < PF_EDP_K;
    }

    const size_t usual_length = lanes->raster.last_length;
    *end = pf_edp_end_before_training(lanes, at);
    return usual_length != 0 && at - lanes->starts[0] > usual_length + 1;
}

#endif
