#include "capture/alignment.h"

#include "capture/spool.h"
#include "io/phrase.h"
#include "io/scratch.h"
#include "io/seek.h"

#include <errno.h>
#include <packframe/align.h>
#include <stdlib.h>
#include <string.h>

/* In clocks: several lines of any panel. */
#define CHUNK_CLOCKS 16384U

/* A search reads past a vertical blanking interval, whatever a clock lane says. Once it knows a
 * lane, it gives the others a large frame in which to show their edges. */
#define LEAST_CHUNKS 16U
#define CHUNKS_FOR_OTHER_LANES 256U

/* Samples are taken at multiples of the golden ratio, so that they never keep step with frames. */
#define SAMPLES 4U
#define GOLDEN_RATIO 0.6180339887

struct aligner {
    struct capture *capture;
    uint64_t clocks;
    pf_align_setup setup;
    pf_finder *finder;
    pf_alignment alignment;

    uint8_t workspace[PF_FINDER_WORKSPACE_SIZE];
    uint8_t words[CHUNK_CLOCKS * PF_ALIGN_MAX_CLOCK_SIZE];
    uint8_t shifted[(CHUNK_CLOCKS + 1) * PF_ALIGN_MAX_CLOCK_SIZE];
};

static pf_align_setup setup_for(const struct capture *capture) {
    pf_align_setup setup = {.size = sizeof setup, .lvds_lanes = capture->lanes};
    for (uint32_t link = 0; link < capture_shape(capture).links; link++) {
        if (capture->clock_slip[link].seen) {
            setup.lvds_clocks |= 1U << link;
            setup.lvds_clock_slips[link] = (int32_t)capture->clock_slip[link].bits;
        }
    }
    return setup;
}

static bool read_chunk(struct aligner *aligner, uint64_t first_clock, size_t *size) {
    const struct capture *capture = aligner->capture;
    const size_t clock_size = capture_clock_size(capture);
    const uint64_t clocks_left = aligner->clocks - first_clock;
    *size = (clocks_left < CHUNK_CLOCKS ? (size_t)clocks_left : CHUNK_CLOCKS) * clock_size;

    const int64_t offset = capture->start + (int64_t)(first_clock * clock_size);
    if (!file_seek(capture->file, offset) ||
        fread(aligner->words, 1, *size, capture->file) != *size) {
        return failure("cannot read %s: %s", capture->name,
                       feof(capture->file) ? "it shrank while it was read" : strerror(errno));
    }
    return true;
}

static bool start_finder(struct aligner *aligner) {
    const pf_status status =
        pf_finder_init(&aligner->finder, &aligner->capture->config, &aligner->setup,
                       aligner->workspace, sizeof aligner->workspace);
    if (status != PF_OK) {
        return failure("%s", pf_status_text(status));
    }
    return true;
}

static bool search_chunk(struct aligner *aligner, uint64_t first_clock) {
    size_t size = 0;
    if (!read_chunk(aligner, first_clock, &size)) {
        return false;
    }

    (void)pf_find_boundaries(aligner->finder, aligner->words, size);
    (void)pf_finder_get_alignment(aligner->finder, &aligner->alignment);
    return true;
}

static bool knows_every_lane(const struct aligner *aligner) {
    return aligner->alignment.known == (1U << capture_columns(aligner->capture)) - 1;
}

static bool has_slip(const pf_alignment *alignment) {
    for (size_t column = 0; column < PF_ALIGN_MAX_COLUMNS; column++) {
        if (alignment->slips[column] != 0) {
            return true;
        }
    }
    return false;
}

/* Leaves the alignment of the last sample, which is the first with a slip if any has one. */
static bool search_samples(struct aligner *aligner) {
    for (unsigned sample = 1; sample <= SAMPLES; sample++) {
        const double turns = sample * GOLDEN_RATIO;
        const double share = turns - (unsigned)turns;
        if (!start_finder(aligner)) {
            return false;
        }
        if (!search_chunk(aligner, (uint64_t)(share * (double)aligner->clocks))) {
            return false;
        }

        const bool shown_by_picture = knows_every_lane(aligner) && aligner->setup.lvds_clocks == 0;
        if (shown_by_picture || has_slip(&aligner->alignment)) {
            break;
        }
    }
    return true;
}

static bool search(struct aligner *aligner) {
    if (!start_finder(aligner)) {
        return false;
    }

    const uint64_t least_chunks = aligner->setup.lvds_clocks != 0 ? LEAST_CHUNKS : 1;
    uint32_t chunks_since_first_known = 0;
    for (uint64_t chunk = 0; chunk * CHUNK_CLOCKS < aligner->clocks; chunk++) {
        if (!search_chunk(aligner, chunk * CHUNK_CLOCKS)) {
            return false;
        }

        chunks_since_first_known += aligner->alignment.known != 0;
        const bool settled = knows_every_lane(aligner) && chunk + 1 >= least_chunks;
        if (settled || chunks_since_first_known == CHUNKS_FOR_OTHER_LANES) {
            break;
        }
    }
    return true;
}

/* An error in writing is left in `spool`, for adopt_spool. */
static bool write_shifted(struct aligner *aligner, FILE *spool) {
    pf_shifter shifter;
    const pf_status status =
        pf_shifter_init(&shifter, &aligner->capture->config, &aligner->setup, &aligner->alignment);
    if (status != PF_OK) {
        return failure("%s", pf_status_text(status));
    }

    for (uint64_t clock = 0; clock < aligner->clocks && !ferror(spool); clock += CHUNK_CLOCKS) {
        size_t size = 0;
        if (!read_chunk(aligner, clock, &size)) {
            return false;
        }

        size_t written = 0;
        (void)pf_shift_words(&shifter, aligner->words, size, aligner->shifted,
                             sizeof aligner->shifted, &written);
        fwrite(aligner->shifted, 1, written, spool);
    }
    return true;
}

static bool replace_words(struct aligner *aligner) {
    struct capture *capture = aligner->capture;
    FILE *spool = scratch_open();
    if (spool == NULL) {
        return false;
    }
    if (!write_shifted(aligner, spool)) {
        fclose(spool);
        return false;
    }

    capture->clock_slip[0].bits = 0;
    capture->clock_slip[1].bits = 0;
    return adopt_spool(capture, spool);
}

static struct phrase name_of_column(const struct capture *capture, uint32_t column) {
    if (capture_shape(capture).links == 1) {
        return phrase_of("lane %u", column);
    }
    return phrase_of("link %u lane %u", column / capture->lanes, column % capture->lanes);
}

static struct phrase describe_slip(int32_t slip) {
    const unsigned bits = (unsigned)abs(slip);
    return phrase_of("%u bit%s %s", bits, plural_s(bits), slip < 0 ? "early" : "late");
}

static void append_item(char list[REMARK_SIZE], const char *item) {
    const size_t length = strlen(list);
    snprintf(list + length, REMARK_SIZE - length, "%s%s", length > 0 ? ", " : "", item);
}

static void announce_slips(struct capture *capture, const pf_alignment *alignment) {
    char slips[REMARK_SIZE] = "";
    bool all_alike = true;
    for (uint32_t column = 0; column < capture_columns(capture); column++) {
        const int32_t slip = alignment->slips[column];
        all_alike &= slip == alignment->slips[0];
        if (slip != 0) {
            const struct phrase name = name_of_column(capture, column);
            append_item(slips, phrase_of("%s on %s", describe_slip(slip).text, name.text).text);
        }
    }

    if (all_alike) {
        snprintf(slips, sizeof slips, "%s on every lane", describe_slip(alignment->slips[0]).text);
    }
    capture_guessed(capture, "the words start %s; they are aligned before decoding", slips);
}

static void announce_unknown_lanes(struct capture *capture, const pf_alignment *alignment) {
    char lanes[REMARK_SIZE] = "";
    for (uint32_t column = 0; column < capture_columns(capture); column++) {
        if ((alignment->known >> column & 1) == 0) {
            append_item(lanes, name_of_column(capture, column).text);
        }
    }

    if (lanes[0] != '\0') {
        capture_guessed(capture, "nothing shows the word boundary of %s, so it is a guess", lanes);
    }
}

struct manner {
    bool samples_first;
    bool announces_slips; /* else the words were cut anywhere, and no slip is a guess too */
};

static bool run(struct aligner *aligner, struct manner manner) {
    if (manner.samples_first && aligner->clocks > (uint64_t)SAMPLES * CHUNK_CLOCKS) {
        if (!search_samples(aligner)) {
            return false;
        }
        if (!has_slip(&aligner->alignment)) {
            return true;
        }
    }

    if (!search(aligner)) {
        return false;
    }
    if (!has_slip(&aligner->alignment)) {
        if (!manner.announces_slips) {
            announce_unknown_lanes(aligner->capture, &aligner->alignment);
        }
        return true;
    }

    if (manner.announces_slips) {
        announce_slips(aligner->capture, &aligner->alignment);
    }
    announce_unknown_lanes(aligner->capture, &aligner->alignment);
    return replace_words(aligner);
}

/* NULL once a failure is reported. */
static struct aligner *new_aligner(struct capture *capture) {
    struct aligner *aligner = calloc(1, sizeof *aligner);
    if (aligner == NULL) {
        failure("out of memory");
        return NULL;
    }

    aligner->capture = capture;
    aligner->clocks = capture->size / capture_clock_size(capture);
    aligner->setup = setup_for(capture);
    aligner->alignment.size = sizeof aligner->alignment;
    return aligner;
}

static bool align(struct capture *capture, struct manner manner) {
    /* A pfs file is the packer's own, and symbols have been through a receiver's aligner. */
    if (capture->has_header || (capture_shape(capture).flags & PF_SHAPE_K_FLAG) != 0) {
        return true;
    }

    struct aligner *aligner = new_aligner(capture);
    if (aligner == NULL) {
        return false;
    }

    const bool aligned = run(aligner, manner);
    free(aligner);
    return aligned;
}

bool find_alignment(struct capture *capture, pf_alignment *alignment) {
    struct aligner *aligner = new_aligner(capture);
    if (aligner == NULL) {
        return false;
    }

    const bool searched = search(aligner);
    *alignment = aligner->alignment;
    free(aligner);
    return searched;
}

bool align_capture(struct capture *capture) {
    return align(capture, (struct manner){.announces_slips = true});
}

bool align_capture_if_slipped(struct capture *capture) {
    return align(capture, (struct manner){.samples_first = true, .announces_slips = true});
}

bool align_serial_capture(struct capture *capture) {
    return align(capture, (struct manner){0});
}
