/* Sends words as serial bits, and samples the wires as a logic analyser does. */
#ifndef CAPTURE_ANALYSER_H
#define CAPTURE_ANALYSER_H

#include "sheet.h"

#include <math.h>

#define MAX_CHANNELS 24
#define SAMPLE_RATE_HZ 1e9
#define CLOCK_WORD 0x63U
#define SPREAD_PERIOD_BITS 20000.0

/* Times are in bits. */
struct channel {
    char name[32];
    int lane; /* or one of these: */
    bool is_inverted;
    double skew;
};

enum {
    CLOCK_LANE = -1,
    UNUSED_CHANNEL = -2
};

struct analyser {
    const struct words *words;
    struct channel channels[MAX_CHANNELS];
    size_t count;

    double samples_per_bit;
    double first_bit;  /* at which the capture starts */
    double jitter;     /* the most that an edge moves, either way */
    double distortion; /* by which high pulses are longer */
    double spread;     /* the most that the rate moves, either way, as a share of it */
    bool writes_vcd;
};

static inline struct channel *add_channel(struct analyser *analyser, int lane) {
    assert_true(analyser->count < MAX_CHANNELS);
    struct channel *channel = &analyser->channels[analyser->count];
    *channel = (struct channel){.lane = lane};
    snprintf(channel->name, sizeof channel->name, "D%zu", analyser->count++);
    return channel;
}

/* Each link's lanes, then its clock lane if it is to have one. */
static inline struct analyser analyser_of(const struct words *words, bool has_clocks) {
    struct analyser analyser = {.words = words, .samples_per_bit = 4};
    const size_t per_link = words->link == PF_LINK_LVDS_DUAL ? words->lanes / 2 : words->lanes;
    for (size_t lane = 0; lane < words->lanes; lane++) {
        add_channel(&analyser, (int)lane);
        if (has_clocks && (lane + 1) % per_link == 0) {
            add_channel(&analyser, CLOCK_LANE);
        }
    }
    return analyser;
}

static inline size_t bits_per_word(const struct words *words) {
    return words->link == PF_LINK_EDP ? 10 : 7;
}

/* Beyond the stream's ends, its first and last bits last. */
static inline bool bit_on_wire(const struct words *words, int lane, double place) {
    const size_t word_bits = bits_per_word(words);
    const size_t bit = (size_t)fmin(fmax(place, 0), (double)(words->times * word_bits - 1));
    if (lane == UNUSED_CHANNEL) {
        return false;
    }

    const unsigned word = lane == CLOCK_LANE
                              ? CLOCK_WORD
                              : words->values[bit / word_bits * words->lanes + (size_t)lane];
    const size_t slot = bit % word_bits;
    return (word >> (words->link == PF_LINK_EDP ? slot : word_bits - 1 - slot) & 1) != 0;
}

static inline bool level_at(const struct analyser *analyser, size_t index, double time) {
    const struct channel *channel = &analyser->channels[index];
    const double own_time = time - channel->skew;
    const double boundary = floor(own_time + 0.5);
    const bool before = bit_on_wire(analyser->words, channel->lane, boundary - 1);
    const bool after = bit_on_wire(analyser->words, channel->lane, boundary);

    uint64_t seed = (uint64_t)(boundary + 100) * MAX_CHANNELS + index;
    const double jitter = analyser->jitter * (random_below(&seed, 2001) / 1000.0 - 1);
    const double edge = boundary + jitter + analyser->distortion * (after ? -0.5 : 0.5);
    return (own_time < edge ? before : after) != channel->is_inverted;
}

static inline void write_analyser_header(FILE *file, const struct analyser *analyser) {
    if (analyser->writes_vcd) {
        fprintf(file, "$comment\n  Acquisition with 8/8 channels at 1 GHz\n$end\n"
                      "$timescale 1 ns $end\n$scope module libsigrok $end\n");
        for (size_t i = 0; i < analyser->count; i++) {
            fprintf(file, "$var wire 1 %c %s $end\n", (char)('!' + i), analyser->channels[i].name);
        }
        fprintf(file, "$upscope $end\n$enddefinitions $end");
        return;
    }

    fprintf(file, "META samplerate: %.0f\n", SAMPLE_RATE_HZ);
    for (size_t i = 0; i < analyser->count; i++) {
        fprintf(file, "%s%s", i > 0 ? "," : "", analyser->channels[i].name);
    }
}

static inline void write_samples(const struct analyser *analyser) {
    FILE *file = fopen(SHEET_FILE, "w");
    assert_non_null(file);
    write_analyser_header(file, analyser);

    const double end = (double)(analyser->words->times * bits_per_word(analyser->words));
    bool levels[MAX_CHANNELS] = {false};
    size_t sample = 0;
    double time = analyser->first_bit;
    for (; time < end; sample++) {
        if (analyser->writes_vcd) {
            fprintf(file, "\n#%zu", sample);
        }
        for (size_t i = 0; i < analyser->count; i++) {
            const bool level = level_at(analyser, i, time);
            if (!analyser->writes_vcd) {
                fputc(i > 0 ? ',' : '\n', file);
                fputc('0' + level, file);
            } else if (sample == 0 || level != levels[i]) {
                fprintf(file, " %d%c", level, (char)('!' + i));
            }
            levels[i] = level;
        }

        const double sweep = fabs(4 * remainder(time / SPREAD_PERIOD_BITS, 1)) - 1;
        time += (1 + analyser->spread * sweep) / analyser->samples_per_bit;
    }

    fprintf(file, analyser->writes_vcd ? "\n#%zu\n" : "\n", sample);
    assert_int_equal(fclose(file), 0);
}

/* What a capture turned out to hold. */
struct excerpt {
    bool is_read;
    bool matches; /* it is the stream, but for at most `slack` clocks at its ends */
    bool has_guess;
    uint32_t clock_khz;
    struct clock_slip clock_slip[2];
};

static inline bool holds_stream(struct capture *capture, const struct words *words, size_t slack) {
    const size_t word_bytes = capture_shape(capture).word_bytes;
    const size_t count = (size_t)capture->size / word_bytes;
    if (capture->config.link != words->link || capture_columns(capture) != words->lanes ||
        count > words->times * words->lanes || count < (words->times - slack) * words->lanes) {
        return false;
    }

    uint16_t *values = allocate(count * sizeof *values);
    rewind(capture->file);
    for (size_t i = 0; i < count; i++) {
        uint8_t bytes[2] = {0, 0};
        assert_int_equal(fread(bytes, word_bytes, 1, capture->file), 1);
        values[i] = (uint16_t)(bytes[0] | bytes[1] << 8);
    }

    bool matches = false;
    for (size_t first = 0; first + count <= words->times * words->lanes; first += words->lanes) {
        matches |= memcmp(values, words->values + first, count * sizeof *values) == 0;
    }
    free(values);
    return matches;
}

static inline struct excerpt read_excerpt(struct capture_request request, const struct words *words,
                                          size_t slack) {
    request.path = SHEET_FILE;
    request.format = CAPTURE_UNKNOWN;
    report_set_quiet(true);

    struct capture capture;
    struct excerpt excerpt = {.is_read = capture_open(&capture, &request)};
    excerpt.matches = excerpt.is_read && holds_stream(&capture, words, slack);
    excerpt.clock_khz = capture.measured_clock_khz;
    memcpy(excerpt.clock_slip, capture.clock_slip, sizeof excerpt.clock_slip);
    for (size_t i = 0; i < capture.remark_count; i++) {
        excerpt.has_guess |= capture.remarks[i].is_guess;
    }
    capture_close(&capture);
    return excerpt;
}

/* What `packframe OPTIONS` packs. */
static inline struct words packed_words(const char *options, pf_link link, size_t lanes) {
    run_ok("packframe -q %s -o words.raw", options);
    size_t size = 0;
    uint8_t *bytes = read_whole_file("words.raw", &size);
    const size_t word_bytes = link == PF_LINK_EDP ? 2 : 1;

    struct words words = {allocate(size * 2), lanes, size / word_bytes / lanes, link};
    for (size_t i = 0; i < words.times * lanes; i++) {
        const uint8_t *word = bytes + i * word_bytes;
        words.values[i] = (uint16_t)(word[0] | (word_bytes == 2 ? word[1] << 8 : 0));
    }
    free(bytes);
    return words;
}

#endif
