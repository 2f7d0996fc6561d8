#include "capture/regrouped/trial.h"

#include "io/seek.h"
#include "setup/link_setup.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#define CHUNK_SIZE 16384U
#define ENOUGH_ROWS 32U
#define ENOUGH_FAULTS 4096U

static void count_row(void *context, const pf_decoded_row *row) {
    struct decoding_trial *trial = context;
    (void)row;
    trial->rows++;
}

static void count_picture(void *context, const pf_decoded_picture *picture) {
    struct decoding_trial *trial = context;
    trial->whole_pictures += picture->whole != 0;
}

static void count_fault(void *context, const pf_fault *fault) {
    struct decoding_trial *trial = context;
    trial->faults += (fault->flags & PF_FAULT_NOTE) == 0;
}

static bool feed(pf_decoder *decoder, const struct capture *capture, bool stops_early,
                 const struct decoding_trial *trial) {
    if (!file_seek(capture->file, capture->start)) {
        return false;
    }

    for (uint64_t left = capture->size; left > 0;) {
        uint8_t words[CHUNK_SIZE];
        const size_t size = left < sizeof words ? (size_t)left : sizeof words;
        if (fread(words, 1, size, capture->file) != size) {
            return false;
        }
        (void)pf_decode(decoder, words, size);
        left -= size;

        if (stops_early && (trial->rows >= ENOUGH_ROWS || trial->faults >= ENOUGH_FAULTS)) {
            return true;
        }
    }

    (void)pf_decode_end(decoder);
    return true;
}

static bool run_trial(const struct capture *capture, bool stops_early,
                      struct decoding_trial *trial) {
    *trial = (struct decoding_trial){.facts.size = sizeof trial->facts};
    const pf_config *config = &capture->config;
    const pf_decoder_setup setup = {
        .size = sizeof setup,
        .flags = capture->decoder_flags,
        .lvds_lanes = link_setup_of(config->link)->has_mappings ? capture->lanes : 0,
        .context = trial,
        .on_row = count_row,
        .on_picture = count_picture,
        .on_fault = count_fault,
    };

    /* A configuration that the decoder refuses shows nothing. */
    size_t size = 0;
    if (pf_decoder_workspace_size(config, &setup, &size) != PF_OK) {
        return true;
    }
    void *workspace = malloc(size);
    if (workspace == NULL) {
        return failure("out of memory");
    }

    pf_decoder *decoder = NULL;
    bool readable = true;
    if (pf_decoder_init(&decoder, config, &setup, workspace, size) == PF_OK) {
        readable = feed(decoder, capture, stops_early, trial);
        (void)pf_decoder_get_facts(decoder, &trial->facts);
    }
    free(workspace);

    if (!readable) {
        return failure("cannot read a temporary copy of %s: %s", capture->name, strerror(errno));
    }
    return true;
}

bool try_first_rows(const struct capture *capture, struct decoding_trial *trial) {
    return run_trial(capture, true, trial);
}

bool try_all_rows(const struct capture *capture, struct decoding_trial *trial) {
    return run_trial(capture, false, trial);
}
