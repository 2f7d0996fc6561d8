#include "diagnosis/edp_trial.h"

#include <stdlib.h>

/* Enough of the next line for its header, by which the key is found. */
#define NEXT_HEADER_SYMBOLS 24U

static pf_config config_of(uint32_t lanes, uint32_t bits) {
    pf_config config;
    (void)pf_config_init(&config);
    config.link = PF_LINK_EDP;
    config.edp_stage = PF_EDP_STAGE_SCRAMBLED;
    config.edp_lanes = lanes;
    config.edp_bpc = bits;
    return config;
}

static pf_decoder_setup setup_of(const struct edp_bench *bench) {
    return (pf_decoder_setup){.size = sizeof(pf_decoder_setup),
                              .flags = PF_DECODE_FORCE_DEPTH | PF_DECODE_DEEP,
                              .edp_line_symbols = (uint32_t)bench->length};
}

bool edp_bench_open(struct edp_bench *bench, const struct edp_columns *columns,
                    const struct edp_lines *lines) {
    *bench = (struct edp_bench){
        .columns = columns, .lines = lines, .length = (size_t)lines->period + NEXT_HEADER_SYMBOLS};

    const pf_config widest = config_of(PF_EDP_MAX_LANES, 8);
    const pf_decoder_setup setup = setup_of(bench);
    (void)pf_decoder_workspace_size(&widest, &setup, &bench->workspace_size);

    bench->symbols = malloc(bench->length * sizeof *bench->symbols);
    bench->stream = malloc(bench->length * PF_EDP_MAX_LANES * columns->shape.word_bytes);
    bench->workspace = malloc(bench->workspace_size);
    if (bench->symbols == NULL || bench->stream == NULL || bench->workspace == NULL) {
        return failure("out of memory");
    }
    return true;
}

void edp_bench_close(struct edp_bench *bench) {
    free(bench->symbols);
    free(bench->stream);
    free(bench->workspace);
}

struct edp_trial trial_of_column(int64_t start, uint32_t column, uint32_t lanes, bool inverted) {
    struct edp_trial trial = {
        .start = start, .lanes = lanes, .columns = {column, column, column, column}, .bits = 8};
    trial.inverted[column] = inverted;
    return trial;
}

static void on_row(void *context, const pf_decoded_row *row) {
    struct edp_trial *trial = context;
    if (trial->pixels != 0) {
        return;
    }

    trial->pixels = (row->width + trial->lanes - 1) / trial->lanes;
    for (size_t i = 0; i < trial->pixels && i < trial->capacity; i++) {
        for (size_t colour = 0; colour < 3; colour++) {
            const size_t at = 3 * i * trial->lanes + colour;
            trial->rgb[3 * i + colour] = row->deep_rgb != NULL ? row->deep_rgb[at] : row->rgb[at];
        }
    }
}

static void on_fault(void *context, const pf_fault *fault) {
    struct edp_trial *trial = context;
    if ((fault->flags & PF_FAULT_NOTE) != 0) {
        return;
    }

    trial->header_holds &= fault->rule != PF_RULE_VB_ID && fault->rule != PF_RULE_SCRAMBLER;
    trial->msa_holds &= fault->rule != PF_RULE_MSA;
}

/* Puts each lane's line at the start of the stream, so that there is no skew. */
static bool gather_stream(const struct edp_bench *bench, const struct edp_trial *trial) {
    for (size_t lane = 0; lane < trial->lanes; lane++) {
        const uint32_t column = trial->columns[lane];
        const bool is_held = lane > 0 && column == trial->columns[lane - 1];
        const int64_t start = trial->start + bench->lines->lags[column];
        if (!is_held &&
            !read_column(bench->columns, column, start, bench->length, bench->symbols)) {
            return false;
        }

        for (size_t i = 0; i < bench->length; i++) {
            const uint16_t read = bench->symbols[i];
            const uint16_t symbol = trial->inverted[column] ? bench->columns->inverses[read] : read;
            uint8_t *word = bench->stream + 2 * (i * trial->lanes + lane);
            word[0] = (uint8_t)symbol;
            word[1] = (uint8_t)(symbol >> 8);
        }
    }
    return true;
}

bool run_edp_trial(const struct edp_bench *bench, struct edp_trial *trial) {
    if (!gather_stream(bench, trial)) {
        return false;
    }

    const pf_config config = config_of(trial->lanes, trial->bits);
    pf_decoder_setup setup = setup_of(bench);
    setup.context = trial;
    setup.on_row = on_row;
    setup.on_fault = on_fault;
    pf_decoder *decoder = NULL;
    const pf_status status =
        pf_decoder_init(&decoder, &config, &setup, bench->workspace, bench->workspace_size);
    if (status != PF_OK) {
        return failure("%s", pf_status_text(status));
    }

    trial->pixels = 0;
    trial->header_holds = true;
    trial->msa_holds = true;
    trial->facts.size = sizeof trial->facts;
    (void)pf_decode(decoder, bench->stream, 2 * bench->length * trial->lanes);
    (void)pf_decode_end(decoder);
    (void)pf_decoder_get_facts(decoder, &trial->facts);

    trial->msa_holds &= (trial->facts.flags & PF_FOUND_MSA) != 0;
    return true;
}
