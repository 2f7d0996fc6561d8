#include "stream/vcd.h"

#include "stream/probe.h"

#include <inttypes.h>
#include <stdlib.h>

#define MAX_SIGNALS 32
#define PICOSECONDS_A_MILLISECOND 1000000000ULL

struct signal {
    unsigned width;
    uint32_t value;
    bool shown;
};

struct vcd {
    struct output *output;
    struct probe probe;
    bool edp;
    size_t lanes, channels; /* a channel is an LVDS link or an eDP lane */
    uint64_t clock, first_clock, end_clock;
    uint64_t bits_a_word;
    uint64_t bit_khz, divider; /* a bit lasts divider / bit_khz milliseconds */
    uint64_t bit, stamped_bit;

    /* In order: lanes, clocks, DE, HS, VS, then R, G, B and any symbol of each channel. */
    struct signal signals[MAX_SIGNALS];
    size_t signal_count;
};

static void declare(struct vcd *vcd, unsigned width, const char *channel, const char *name) {
    output_printf(vcd->output,
                  width > 1 ? "$var wire %u %c %s%s [%u:0] $end\n" : "$var wire %u %c %s%s $end\n",
                  width, (char)('A' + vcd->signal_count), channel, name, width - 1);
    vcd->signals[vcd->signal_count++].width = width;
}

static const char *channel_name(const struct vcd *vcd, size_t channel) {
    static const char *const names[2][4] = {{"link0_", "link1_", "", ""},
                                            {"lane0_", "lane1_", "lane2_", "lane3_"}};
    return names[vcd->edp][channel];
}

static void declare_signals(struct vcd *vcd) {
    static const char *const lane_names[] = {"lane0", "lane1", "lane2", "lane3"};
    const size_t a_channel = vcd->lanes / vcd->channels;
    output_printf(
        vcd->output,
        "$version packframe %s $end\n$timescale 1 ps $end\n$scope module packframe $end\n",
        pf_version());
    for (size_t lane = 0; lane < vcd->lanes; lane++) {
        declare(vcd, 1, vcd->edp ? "" : channel_name(vcd, lane / a_channel),
                lane_names[vcd->edp ? lane : lane % a_channel]);
    }
    for (size_t i = 0; i < (vcd->edp ? 1 : vcd->channels); i++) {
        declare(vcd, 1, vcd->edp ? "symbol_" : channel_name(vcd, i), "clock");
    }
    declare(vcd, 1, "", "de");
    declare(vcd, 1, "", vcd->edp ? "bs" : "hs");
    declare(vcd, 1, "", vcd->edp ? "vblank" : "vs");
    for (size_t i = 0; i < vcd->channels; i++) {
        for (size_t colour = 0; colour < 3; colour++) {
            declare(vcd, pf_config_link_bits(&vcd->probe.config), channel_name(vcd, i),
                    (const char *[]){"r", "g", "b"}[colour]);
        }
        if (vcd->edp) {
            declare(vcd, 9, channel_name(vcd, i), "symbol");
        }
    }
    output_printf(vcd->output, "$upscope $end\n$enddefinitions $end\n");
}

static uint64_t clock_of_line(const struct pfs_header *header, uint64_t line) {
    const pf_config *config = &header->config;
    const uint64_t pixels = line * pf_timing_htotal(&config->timing);
    if (config->link != PF_LINK_EDP) {
        return config->link == PF_LINK_LVDS_DUAL ? pixels / 2 : pixels;
    }
    const uint32_t *preamble = header->preamble_symbols;
    const uint64_t pixel_clock = config->timing.pixel_clock_khz;
    const uint64_t symbol_clock = 100ULL * config->edp_rate_mbps;
    return line == 0 ? 0
                     : (uint64_t)preamble[0] + preamble[1] + preamble[2] +
                           pixels / pixel_clock * symbol_clock +
                           pixels % pixel_clock * symbol_clock / pixel_clock;
}

struct vcd *vcd_open(struct output *output, const struct pfs_header *header,
                     struct line_range lines) {
    struct vcd *vcd = calloc(1, sizeof *vcd);
    if (vcd == NULL) {
        failure("out of memory");
        return NULL;
    }
    const pf_config *config = &header->config;
    vcd->output = output;
    vcd->edp = config->link == PF_LINK_EDP;
    vcd->channels = vcd->edp ? config->edp_lanes : config->link == PF_LINK_LVDS_DUAL ? 2 : 1;
    vcd->lanes = vcd->channels * (vcd->edp ? 1 : pf_lvds_mapping_lanes(config->lvds_mapping));
    vcd->first_clock = clock_of_line(header, lines.first);
    vcd->end_clock = clock_of_line(header, (uint64_t)lines.last + 1);
    vcd->bits_a_word = vcd->edp ? 10 : 7;
    vcd->bit_khz =
        vcd->edp ? 1000ULL * config->edp_rate_mbps : 7ULL * config->timing.pixel_clock_khz;
    vcd->divider = vcd->edp ? 1 : vcd->channels;
    vcd->stamped_bit = UINT64_MAX;
    probe_init(&vcd->probe, config);
    declare_signals(vcd);
    return vcd;
}

static void stamp(struct vcd *vcd) {
    const uint64_t scaled = vcd->bit * vcd->divider;
    if (vcd->stamped_bit != vcd->bit) {
        output_printf(
            vcd->output, "#%" PRIu64 "\n",
            (uint64_t)(scaled / vcd->bit_khz * PICOSECONDS_A_MILLISECOND +
                       (scaled % vcd->bit_khz * PICOSECONDS_A_MILLISECOND + vcd->bit_khz / 2) /
                           vcd->bit_khz));
    }
    vcd->stamped_bit = vcd->bit;
}

static void show(struct vcd *vcd, size_t index, uint32_t value) {
    struct signal *signal = &vcd->signals[index];
    if (signal->shown && signal->value == value) {
        return;
    }
    *signal = (struct signal){signal->width, value, true};
    stamp(vcd);
    char text[16] = "b";
    size_t length = signal->width > 1;
    for (unsigned bit = signal->width; bit-- > 0;) {
        text[length++] = (char)('0' + (value >> bit & 1));
    }
    text[length] = ' ';
    length += signal->width > 1;
    text[length++] = (char)('A' + index);
    text[length++] = '\n';
    output_write(vcd->output, text, length);
}

static void show_meaning(struct vcd *vcd, size_t index) {
    const struct probe *probe = &vcd->probe;
    show(vcd, index++, probe->de);
    show(vcd, index++, probe->hs);
    show(vcd, index++, probe->vs);
    for (size_t i = 0; i < vcd->channels; i++) {
        for (size_t colour = 0; colour < 3; colour++) {
            show(vcd, index++, probe->channels[i].rgb[colour]);
        }
        if (vcd->edp) {
            show(vcd, index++, probe->channels[i].symbol);
        }
    }
}

static void show_clock(struct vcd *vcd, const uint32_t words[]) {
    for (unsigned slot = 0; slot < vcd->bits_a_word; slot++) {
        const unsigned shift = vcd->edp ? slot : 6 - slot;
        vcd->bit = vcd->clock * vcd->bits_a_word + slot;
        size_t index = 0;
        for (size_t lane = 0; lane < vcd->lanes; lane++) {
            show(vcd, index++, words[lane] >> shift & 1);
        }
        for (uint32_t i = 0; i < (vcd->edp ? 1 : vcd->channels); i++) {
            show(vcd, index++,
                 vcd->edp ? slot < 5
                          : (uint32_t)pf_lvds_clock_word(&vcd->probe.config, i) >> shift & 1);
        }
        if (slot == 0) {
            show_meaning(vcd, index);
        }
    }
    vcd->bit++;
}

void vcd_write(struct vcd *vcd, const uint8_t *words, size_t size) {
    const size_t word_size = vcd->edp ? 2 : 1;
    for (const uint8_t *end = words + size; words < end && !vcd_is_complete(vcd); vcd->clock++) {
        uint32_t values[PF_MAX_BUFFERS] = {0};
        for (size_t lane = 0; lane < vcd->lanes; lane++, words += word_size) {
            values[lane] = words[0] | (vcd->edp ? (uint32_t)words[1] << 8 : 0);
        }
        if (vcd->edp || vcd->clock >= vcd->first_clock) { /* eDP's scrambler must keep in step */
            probe_clock(&vcd->probe, values);
        }
        if (vcd->clock >= vcd->first_clock) {
            show_clock(vcd, values);
        }
    }
}

bool vcd_is_complete(const struct vcd *vcd) {
    return vcd->clock >= vcd->end_clock;
}

void vcd_close(struct vcd *vcd) {
    if (vcd != NULL) {
        stamp(vcd);
    }
    free(vcd);
}
