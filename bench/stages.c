#include "stages.h"

#include "dither/row_template.h"
#include "kernels/kernels.h"

#include <string.h>

enum {
    WIDTH = 1920,
    ROWS = 1080,
    LINES = 1116,
    LINE_SYMBOLS = 4029,
    PIXEL_SYMBOLS = 2160,
    PLANE = 4096 + 64
};

static struct {
    _Alignas(64) uint8_t planes[3][PLANE];
    uint8_t payload[2][PLANE];
    uint8_t out[4 * PLANE];
    uint32_t returned;
} memory;

static struct pf_kernels kernels;
static struct pf_row row;
static const struct pf_symbols symbols = {.lanes = 2,
                                          .bytes = {memory.planes[0], memory.planes[1]},
                                          .control = {memory.planes[2], memory.planes[2]}};
static uint8_t *const payload[2] = {memory.payload[0], memory.payload[1]};

static void call_dither(void) {
    kernels.dither(&row, memory.out);
}

static void call_lvds(void) {
    kernels.lvds(&row, &(struct pf_lvds_format){.lanes = 3, .links = 2}, (uint8_t *[]){memory.out});
}

static void call_fill(void) {
    kernels.fill(memory.out, (size_t)3 * 184, row.pixels, 6);
}

static void call_deal(void) {
    kernels.deal(&row, true, 2, payload);
}

/* It works in place, so this also times a copy that restores its input. */
static void call_squeeze(void) {
    for (size_t lane = 0; lane < 2; lane++) {
        memcpy(memory.out, payload[lane], (size_t)3 * WIDTH / 2);
        kernels.squeeze(memory.out, PIXEL_SYMBOLS / 3);
    }
    memset(memory.out + PIXEL_SYMBOLS, 0, PIXEL_SYMBOLS / 3);
}

static void call_stuff(void) {
    kernels.stuff((struct pf_transfer_units){64, 37, 3, 5, 0}, payload, PIXEL_SYMBOLS, &symbols);
}

static void call_scramble(void) {
    memory.returned = kernels.scramble(&symbols, LINE_SYMBOLS, 0xFFFF);
}

static void call_encode(void) {
    memory.returned = kernels.encode(&symbols, LINE_SYMBOLS, 0, memory.out);
}

static void call_join(void) {
    kernels.join(&symbols, LINE_SYMBOLS, memory.out);
}

static const struct {
    const char *name;
    void (*call)(void);
    unsigned calls;
} stages[] = {
    {"dither", call_dither, ROWS},      {"lvds", call_lvds, ROWS},
    {"fill", call_fill, LINES},         {"deal", call_deal, ROWS},
    {"squeeze", call_squeeze, ROWS},    {"stuff", call_stuff, ROWS},
    {"scramble", call_scramble, LINES}, {"encode", call_encode, LINES},
    {"join", call_join, LINES},         {NULL, NULL, 0},
};

const char *kernel_workload_name(unsigned index) {
    return stages[index].name;
}

static bool call_once(pf_isa isa, unsigned index) {
    const struct pf_row_template source = {
        .table = pf_dither_mode_table(PF_DITHER_FINE), .format = PF_BYTES_RGB, .width = WIDTH};
    pf_row_from_template(&source, input_memory(), 0, 0, &row);
    memset(&memory, 0, sizeof memory);
    memcpy(memory.planes, input_memory(), (size_t)2 * PLANE);
    for (size_t i = 0; i < sizeof memory.payload; i++) {
        memory.payload[i / PLANE][i % PLANE] = input_memory()[i] & 63;
    }
    const bool available = pf_kernels_init(&kernels, isa) == PF_OK;
    if (available) {
        stages[index].call();
    }
    return available;
}

static const char *prepare_kernel(struct workload *workload) {
    call_once(PF_ISA_SCALAR, workload->variant);
    memcpy(reference_memory(), &memory, sizeof memory);
    const bool right = call_once(workload->config.isa, workload->variant) &&
                       memcmp(reference_memory(), (uint8_t *)&memory, sizeof memory) == 0;
    return right ? NULL : "the output differs from the scalar tier's";
}

static void run_kernel(struct workload *workload) {
    for (unsigned i = 0; i < stages[workload->variant].calls; i++) {
        stages[workload->variant].call();
    }
}

struct workload kernel_workload(unsigned index, pf_isa isa) {
    return (struct workload){
        .prepare = prepare_kernel, .run = run_kernel, .config.isa = isa, .variant = index};
}

#define FRAME_SYMBOLS ((size_t)2 * 4496292)

/* By disparity and symbol: the code, with the next disparity above it. */
static uint16_t code_table[2][512];

static void run_table_loop(struct workload *workload) {
    const uint16_t *in = workload->state;
    uint16_t *out = (uint16_t *)(void *)output_memory();
    unsigned disparity = 0;
    for (size_t i = 0; i < FRAME_SYMBOLS; i++) {
        const unsigned entry = code_table[disparity][in[i]];
        out[i] = entry & 0x3FF;
        disparity = entry >> 10;
    }
}

static const char *prepare_table_loop(struct workload *workload) {
    pf_edp_encoder encoders[2];
    (void)pf_edp_encoder_init(&encoders[0], false, PF_ISA_AUTO);
    (void)pf_edp_encoder_init(&encoders[1], true, PF_ISA_AUTO);
    for (uint16_t i = 0; i < 1024; i++) {
        pf_edp_encoder encoder = encoders[i % 2];
        uint16_t word = i / 2;
        (void)pf_edp_encode(&encoder, &word, &word, 1);
        code_table[i % 2][i / 2] = (uint16_t)(word | pf_edp_encoder_is_positive(&encoder) << 10);
    }
    uint16_t *in = workload->state = reference_memory();
    for (size_t i = 0; i < FRAME_SYMBOLS; i++) {
        in[i] = input_memory()[i];
    }
    run_table_loop(workload);
    const bool right =
        pf_edp_encode(&encoders[0], in, in + FRAME_SYMBOLS, FRAME_SYMBOLS) == PF_OK &&
        memcmp(in + FRAME_SYMBOLS, output_memory(), 2 * FRAME_SYMBOLS) == 0;
    return right ? NULL : "the codes differ from the library's";
}

struct workload table_loop_workload(void) {
    return (struct workload){
        .prepare = prepare_table_loop, .run = run_table_loop, .bytes = 2 * FRAME_SYMBOLS};
}
