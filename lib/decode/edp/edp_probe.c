#include "edp_probe.h"

#include "../../core/memory.h"
#include "../../edp/board.h"
#include "edp_code_table.h"
#include "edp_key.h"
#include "edp_line.h"

#if !defined(PF_NO_DECODER) && !defined(PF_NO_EDP)

/* So many D10.2 in a row are no scrambled data. */
#define TPS1_RUN 8U

/* A lane's pixels, in the making. */
struct assembly {
    bool active;   /* between BE and BS */
    bool stuffing; /* between FS and FE */
    uint32_t bits, bit_count;
    uint32_t colours[3], colour_count;
    uint32_t rgb[3]; /* the latest whole pixel */
};

struct lane {
    bool trained;               /* an SR has come, and no training since */
    uint32_t flip;              /* what the board has XORed into its codes */
    uint32_t last, before_last; /* symbols, as they were sent */
    uint32_t d10_2_run;
    uint32_t key_state;
    struct assembly assembly;
};

struct edp_probe {
    pf_link_shape shape;
    uint32_t seed;
    struct pf_edp_code_table table;
    struct lane lanes[PF_EDP_MAX_LANES]; /* by column */
    size_t column_of_lane_0;
    bool in_bs_sequence, vertical_blanking; /* on lane 0 */
};

_Static_assert(sizeof(struct edp_probe) <= PF_PROBE_STATE_SIZE, "the probe has no room for it");

void pf_edp_start_probe(void *state, const pf_config *config, const pf_link_shape *shape) {
    struct edp_probe *probe = state;
    probe->shape = *shape;
    pf_edp_code_table_init(&probe->table);

    probe->column_of_lane_0 = pf_edp_column_of_lane(config, 0);
    for (size_t column = 0; column < shape->lanes; column++) {
        probe->lanes[column].flip = pf_edp_flip_of_column(config, column);
    }

    if (config->edp_stage == PF_EDP_STAGE_FRAMED) {
        probe->seed = PF_KEY_NOT_SCRAMBLED;
    } else {
        probe->seed = (config->edp_flags & PF_EDP_ASSR) != 0 ? PF_EDP_SEED_ASSR : PF_EDP_SEED;
    }
}

static uint32_t symbol_of(const struct edp_probe *probe, uint32_t word) {
    if ((probe->shape.flags & PF_SHAPE_K_FLAG) != 0) {
        return word <= PF_EDP_SYMBOL_MASK ? word : 0;
    }
    return pf_edp_code_entry(&probe->table, word) & PF_EDP_SYMBOL_MASK;
}

/* Video never has K28.5 next to K28.5 or K28.0, nor two K28.5 with one symbol between them. */
static bool shows_training(struct lane *lane, uint32_t seed, uint32_t symbol) {
    const bool in_head = pf_edp_is_bs((uint16_t)symbol) && pf_edp_is_bs((uint16_t)lane->last);
    const bool in_tps2 = symbol == PF_EDP_BS && lane->before_last == PF_EDP_BS;
    lane->d10_2_run = symbol == PF_EDP_D10_2 ? lane->d10_2_run + 1 : 0;
    lane->before_last = lane->last;
    lane->last = symbol;

    const bool in_tps1 = lane->d10_2_run == TPS1_RUN && seed != PF_KEY_NOT_SCRAMBLED;
    return in_head || in_tps2 || in_tps1;
}

/* In training the key's state is 0, which leaves the symbols as they were sent. */
static uint32_t descramble(struct lane *lane, uint32_t seed, uint32_t symbol) {
    if (shows_training(lane, seed, symbol)) {
        lane->trained = false;
        lane->key_state = PF_KEY_NOT_SCRAMBLED;
        lane->assembly = (struct assembly){.active = false};
        return symbol;
    }
    if (symbol == PF_EDP_SR) {
        lane->trained = true;
        lane->key_state = seed;
        return symbol;
    }

    const uint32_t key = pf_key_byte(lane->key_state);
    lane->key_state = pf_key_next(lane->key_state);
    return symbol < PF_EDP_K ? symbol ^ key : symbol;
}

static bool is_in_bs_sequence(const struct lane *lane, uint32_t symbol) {
    return lane->trained && (symbol == PF_EDP_BS || symbol == PF_EDP_SR || symbol == PF_EDP_BF);
}

static void add_pixel_byte(struct assembly *assembly, uint32_t byte, uint32_t colour_bits) {
    assembly->bits = assembly->bits << 8 | byte;
    assembly->bit_count += 8;

    while (assembly->bit_count >= colour_bits) {
        assembly->bit_count -= colour_bits;
        const uint32_t colour = assembly->bits >> assembly->bit_count & ((1U << colour_bits) - 1);
        assembly->colours[assembly->colour_count++] = colour;

        if (assembly->colour_count == 3) {
            memcpy(assembly->rgb, assembly->colours, sizeof assembly->rgb);
            assembly->colour_count = 0;
        }
    }
}

static void follow_pixels(struct lane *lane, uint32_t symbol, uint32_t colour_bits) {
    struct assembly *assembly = &lane->assembly;
    if (is_in_bs_sequence(lane, symbol) || symbol == PF_EDP_BE) {
        *assembly = (struct assembly){.active = symbol == PF_EDP_BE};
    } else if (symbol >= PF_EDP_K) {
        assembly->stuffing = symbol == PF_EDP_FS;
    } else if (assembly->active && !assembly->stuffing) {
        add_pixel_byte(assembly, symbol, colour_bits);
    }
}

/* `symbol` is lane 0's. */
static uint32_t follow_signals(struct edp_probe *probe, uint32_t symbol) {
    const struct lane *lane = &probe->lanes[probe->column_of_lane_0];
    const bool in_bs_sequence = is_in_bs_sequence(lane, symbol);
    const bool is_vb_id = probe->in_bs_sequence && !in_bs_sequence && symbol < PF_EDP_K;
    if (is_vb_id) {
        probe->vertical_blanking = (symbol & PF_VB_ID_VERTICAL_BLANKING) != 0;
    }
    probe->in_bs_sequence = in_bs_sequence;

    uint32_t signals = 0;
    if (in_bs_sequence) {
        signals |= PF_PROBE_HS;
    }
    if (probe->vertical_blanking) {
        signals |= PF_PROBE_VS;
    }
    if (lane->assembly.active && symbol != PF_EDP_BE) {
        signals |= PF_PROBE_DE;
    }
    return signals;
}

void pf_edp_probe(void *state, const uint8_t *words, pf_probe_reading *reading) {
    struct edp_probe *probe = state;

    reading->channels = probe->shape.lanes;
    for (size_t i = 0; i < probe->shape.lanes; i++) {
        struct lane *lane = &probe->lanes[i];
        const uint32_t word = pf_edp_load_word(words + PF_EDP_WORD_BYTES * i) ^ lane->flip;
        const uint32_t symbol = descramble(lane, probe->seed, symbol_of(probe, word));
        follow_pixels(lane, symbol, probe->shape.colour_bits);

        reading->symbols[i] = symbol;
        memcpy(reading->rgb[i], lane->assembly.rgb, sizeof reading->rgb[i]);
    }

    reading->signals = follow_signals(probe, reading->symbols[probe->column_of_lane_0]);
}

#endif
