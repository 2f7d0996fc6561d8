/* The eDP receiver's operations. Its parts each keep their own state, and call downwards only:
 *
 *     edp_lanes                holds the lanes, and cuts them into lines
 *         edp_symbols          words to symbols, by edp_code_table
 *         edp_starts           where each lane's lines begin
 *         edp_raw              whether the whole capture is a raw test pattern
 *         edp_training         training outside lines, by edp_periods
 *         edp_retraining       where training breaks off a line
 *         edp_finish           hands lines on to the next two
 *         edp_opening          what comes before the first line
 *         edp_raster           a line's place in the frame; blanking
 *             edp_mend         control symbols that a bit error has made or spoilt
 *             edp_descramble   which key the line has, by edp_key_search and edp_key
 *             edp_header       the BS sequence, the skew and VB-ID
 *             edp_pixels       depth, width and pixels
 *                 edp_units    transfer units
 *                 edp_depth    the depth, where nothing states it
 *                 edp_unpack   a lane's symbols to values
 *             edp_msa          the main stream attributes
 *             edp_pace         the lines' lengths
 *
 * All from edp_opening down work on an edp_line. */
#include "../../edp/board.h"
#include "edp_lanes.h"
#include "edp_probe.h"

#if !defined(PF_NO_DECODER) && !defined(PF_NO_EDP)

static pf_status measure(struct pf_receiver *receiver, struct pf_receiver_needs *needs) {
    const pf_config *config = &receiver->config;
    if (!pf_edp_is_lane_count(config->edp_lanes)) {
        return PF_ERROR_EDP_LANES;
    }
    if (config->edp_bpc != 0 && !pf_edp_is_depth(config->edp_bpc)) {
        return PF_ERROR_DEPTH;
    }
    if (config->edp_stage > PF_EDP_STAGE_FRAMED || (config->edp_flags & ~PF_EDP_KNOWN_FLAGS) != 0) {
        return PF_ERROR_ARGUMENT;
    }
    if (config->edp_rate_mbps > PF_EDP_HBR3 ||
        receiver->setup.edp_line_symbols > PF_EDP_MAX_LINE_SYMBOLS) {
        return PF_ERROR_ARGUMENT;
    }
    const pf_status status = pf_edp_check_board(config);
    if (status != PF_OK) {
        return status;
    }

    if (config->edp_bpc == PF_DEEP_ROW_BITS) {
        receiver->setup.flags |= PF_DECODE_DEEP;
    }
    needs->state_bytes = sizeof(struct pf_edp_lanes);
    needs->scratch_bytes = pf_edp_lanes_scratch(receiver);
    return PF_OK;
}

static void start(void *state, struct pf_receiver *receiver) {
    struct pf_edp_lanes *lanes = state;
    pf_edp_lanes_init(lanes, receiver, lanes + 1);
}

static void receive(void *state, const uint8_t *words, size_t clocks) {
    pf_edp_lanes_receive(state, words, clocks);
}

static void end(void *state) {
    pf_edp_lanes_end(state);
}

const struct pf_receiver_operations pf_edp_receiver_operations = {
    .measure = measure,
    .start = start,
    .receive = receive,
    .end = end,
    .start_probe = pf_edp_start_probe,
    .probe = pf_edp_probe,
};

#endif
