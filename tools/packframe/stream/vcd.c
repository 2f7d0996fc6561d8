#include "stream/vcd.h"

#include "io/phrase.h"
#include "stream/link_stream.h"
#include "stream/little_endian.h"
#include "stream/vcd_file.h"

#include <stdlib.h>

#define SYMBOL_BITS 9 /* a byte and its K flag */

/* The signals are, in order: the lanes, a clock per link, DE and the two syncs, then R, G, B and
 * any symbol of each channel. A tick of the file is a bit on the wire. */
struct vcd {
    struct vcd_file file;
    pf_config config;
    pf_link_shape shape;
    const struct link_stream *link;
    uint32_t lanes; /* of all links */
    uint32_t channels;
    bool wires_only;
    bool shows_meanings; /* raw bits have none */
    uint64_t clock, first_clock, end_clock;
    pf_probe *probe;
    uint8_t probe_workspace[PF_PROBE_WORKSPACE_SIZE];
};

static bool has_clock_lane(const struct vcd *vcd) {
    return (vcd->shape.flags & PF_SHAPE_CLOCK_LANE) != 0;
}

static void declare_wires(struct vcd *vcd) {
    struct vcd_file *file = &vcd->file;
    for (uint32_t link = 0; link < vcd->shape.links; link++) {
        for (uint32_t lane = 0; lane < vcd->shape.lanes; lane++) {
            const struct phrase name = vcd->link->lanes_are_channels
                                           ? phrase_of("lane%u", lane)
                                           : phrase_of("link%u_lane%u", link, lane);
            vcd_file_declare(file, 1, name.text);
        }
    }

    for (uint32_t link = 0; link < vcd->shape.links; link++) {
        const struct phrase name =
            has_clock_lane(vcd) ? phrase_of("link%u_clock", link) : phrase_of("symbol_clock");
        vcd_file_declare(file, 1, name.text);
    }
}

static void declare_meanings(struct vcd *vcd) {
    struct vcd_file *file = &vcd->file;
    const struct signal_names *names = &vcd->link->names;
    vcd_file_declare(file, 1, "de");
    vcd_file_declare(file, 1, names->line_start);
    vcd_file_declare(file, 1, names->frame_start);

    for (uint32_t channel = 0; channel < vcd->channels; channel++) {
        for (const char *colour = "rgb"; *colour != '\0'; colour++) {
            const struct phrase name = phrase_of("%s%u_%c", names->channel, channel, *colour);
            vcd_file_declare(file, vcd->shape.colour_bits, name.text);
        }
        if (vcd->link->lanes_are_channels) {
            const struct phrase name = phrase_of("%s%u_symbol", names->channel, channel);
            vcd_file_declare(file, SYMBOL_BITS, name.text);
        }
    }
}

static void write_declarations(struct vcd *vcd, struct output *output) {
    const struct vcd_tick bit = {vcd->shape.links,
                                 vcd->link->word_khz(&vcd->config) * vcd->shape.word_bits};
    vcd_file_begin(&vcd->file, output, bit, vcd->wires_only ? VCD_COARSE : VCD_PICOSECONDS);

    declare_wires(vcd);
    if (vcd->shows_meanings) {
        declare_meanings(vcd);
    }
    vcd_file_end_declarations(&vcd->file);
}

/* The clock at which a raster line starts. Line 0 takes in the preamble. */
static uint64_t clock_of_line(const struct vcd *vcd, const struct pfs_header *header,
                              uint64_t line) {
    if (line == 0) {
        return 0;
    }

    uint64_t preamble = 0;
    for (size_t pattern = 0; pattern < PFS_PREAMBLE_PATTERNS; pattern++) {
        preamble += header->preamble_symbols[pattern];
    }

    /* pixels x word_khz / pixel_khz, in two parts so that it cannot overflow. */
    const uint64_t pixels = line * pf_timing_htotal(&vcd->config.timing);
    const uint64_t pixel_khz = vcd->config.timing.pixel_clock_khz;
    const uint64_t word_khz = vcd->link->word_khz(&vcd->config);
    const uint64_t words =
        pixels / pixel_khz * word_khz + pixels % pixel_khz * word_khz / pixel_khz;
    return preamble + words / vcd->shape.links;
}

struct vcd *vcd_open(struct output *output, const struct pfs_header *header,
                     const struct waveform_choice *waveform) {
    struct vcd *vcd = calloc(1, sizeof *vcd);
    if (vcd == NULL) {
        failure("out of memory");
        return NULL;
    }

    const pf_config *config = &header->config;
    vcd->config = *config;
    vcd->shape = pf_link_shape_of(config);
    vcd->link = link_stream_of(config);
    vcd->lanes = vcd->shape.links * vcd->shape.lanes;
    vcd->channels = vcd->link->lanes_are_channels ? vcd->lanes : vcd->shape.links;
    vcd->wires_only = waveform->wires_only;
    vcd->first_clock = clock_of_line(vcd, header, waveform->lines.first);
    vcd->end_clock = clock_of_line(vcd, header, (uint64_t)waveform->lines.last + 1);
    if (header->test_symbols != 0) {
        vcd->first_clock = 0;
        vcd->end_clock = header->test_symbols;
    }
    vcd->shows_meanings = !vcd->wires_only && !is_raw_pattern(pfs_test_pattern(header).pattern);

    const pf_status status =
        pf_probe_init(&vcd->probe, config, vcd->probe_workspace, sizeof vcd->probe_workspace);
    if (status != PF_OK) {
        failure("%s", pf_status_text(status));
        free(vcd);
        return NULL;
    }

    write_declarations(vcd, output);
    return vcd;
}

/* The bit of a word that is on the wire in slot 0, 1, 2... */
static uint32_t bit_in_slot(const struct vcd *vcd, uint32_t word, uint32_t slot) {
    const bool msb_first = (vcd->shape.flags & PF_SHAPE_MSB_FIRST) != 0;
    const uint32_t shift = msb_first ? vcd->shape.word_bits - 1 - slot : slot;
    return word >> shift & 1;
}

/* A link with no clock lane is shown with a square wave, to mark its words. */
static uint32_t clock_in_slot(const struct vcd *vcd, uint32_t link, uint32_t slot) {
    if (!has_clock_lane(vcd)) {
        return slot < vcd->shape.word_bits / 2;
    }
    return bit_in_slot(vcd, pf_lvds_clock_word(&vcd->config, link), slot);
}

static void show_wires(struct vcd *vcd, const uint8_t *words, uint32_t slot) {
    const size_t word_bytes = vcd->shape.word_bytes;
    size_t signal = 0;
    for (uint32_t lane = 0; lane < vcd->lanes; lane++) {
        const uint32_t word = (uint32_t)get_little_endian(words + lane * word_bytes, word_bytes);
        vcd_file_set(&vcd->file, signal++, bit_in_slot(vcd, word, slot));
    }
    for (uint32_t link = 0; link < vcd->shape.links; link++) {
        vcd_file_set(&vcd->file, signal++, clock_in_slot(vcd, link, slot));
    }
}

static void show_meanings(struct vcd *vcd, const pf_probe_reading *reading) {
    struct vcd_file *file = &vcd->file;
    size_t signal = (size_t)vcd->lanes + vcd->shape.links;
    vcd_file_set(file, signal++, (reading->signals & PF_PROBE_DE) != 0);
    vcd_file_set(file, signal++, (reading->signals & PF_PROBE_HS) != 0);
    vcd_file_set(file, signal++, (reading->signals & PF_PROBE_VS) != 0);

    for (uint32_t channel = 0; channel < vcd->channels; channel++) {
        for (size_t colour = 0; colour < 3; colour++) {
            vcd_file_set(file, signal++, reading->rgb[channel][colour]);
        }
        if (vcd->link->lanes_are_channels) {
            vcd_file_set(file, signal++, reading->symbols[channel]);
        }
    }
}

static void show_clock(struct vcd *vcd, const uint8_t *words, const pf_probe_reading *reading) {
    vcd->file.now = vcd->clock * vcd->shape.word_bits;
    for (uint32_t slot = 0; slot < vcd->shape.word_bits; slot++) {
        show_wires(vcd, words, slot);
        if (slot == 0 && vcd->shows_meanings) {
            show_meanings(vcd, reading);
        }
        vcd->file.now++;
    }
}

static void take_clock(struct vcd *vcd, const uint8_t *words) {
    /* Where a scrambler runs on, the probe must also follow the clocks that are not shown. */
    const bool shown = vcd->clock >= vcd->first_clock;
    if (!shown && vcd->link->frames_stand_alone) {
        return;
    }

    pf_probe_reading reading = {.size = sizeof reading};
    (void)pf_probe_clock(vcd->probe, words, &reading); /* only a bad pointer or size fails it */
    if (shown) {
        show_clock(vcd, words, &reading);
    }
}

void vcd_write(struct vcd *vcd, const uint8_t *words, size_t size) {
    const size_t clock_bytes = (size_t)vcd->lanes * vcd->shape.word_bytes;
    for (size_t at = 0; at < size && !vcd_is_complete(vcd); at += clock_bytes) {
        take_clock(vcd, words + at);
        vcd->clock++;
    }
}

bool vcd_is_complete(const struct vcd *vcd) {
    return vcd->clock >= vcd->end_clock;
}

void vcd_close(struct vcd *vcd) {
    if (vcd != NULL) {
        vcd_file_stamp(&vcd->file); /* so that the last bit has a length */
    }
    free(vcd);
}
