/* Firmware that packs a line at a time into two buffers: while the DMA sends one, its interrupt
 * fills the other. There is no framebuffer and no heap.
 *
 * On a Cortex-M, PendSV stands in for the DMA's interrupt and a hash for the wire; on a host the
 * handler is simply called. Both print the same hashes. docs/embedding.md says how to run it. */
#include <packframe/packframe.h>

#include <inttypes.h>
#include <stdio.h>

/* The larger of the two panels' needs: the B140XTT01's one eDP lane. */
#define WIDTH 1366
#define LINE_SYMBOLS PF_EDP_LINE_SYMBOLS(1576, 76300, PF_EDP_HBR)
#define FRAMES 2

static uint8_t workspace[PF_EDP_WORKSPACE_SIZE(1, LINE_SYMBOLS)];
static uint8_t row[3 * WIDTH];
static pf_packer *packer;

static struct {
    uint8_t bytes[PF_EDP_LINE_SIZE(1, LINE_SYMBOLS)];
    size_t size;
} buffers[2];

static volatile unsigned sending;
static volatile pf_status status;

static void draw_row(int32_t y) {
    for (size_t x = 0; x < WIDTH; x++) {
        row[3 * x] = (uint8_t)x;
        row[3 * x + 1] = (uint8_t)y;
        row[3 * x + 2] = (uint8_t)(x / 8 + (size_t)y / 4);
    }
}

/* The DMA has finished a buffer and moved on to the other. */
static void on_dma_done(void) {
    const unsigned finished = sending;
    sending = 1 - finished;

    const int32_t y = pf_packer_row(packer);
    if (y >= 0) {
        draw_row(y);
    }
    status = pf_pack_line(packer, row, buffers[finished].bytes, sizeof buffers->bytes,
                          &buffers[finished].size);
}

#if defined(__ARM_ARCH_PROFILE) && __ARM_ARCH_PROFILE == 'M'

/* The Interrupt Control and State Register, and its bit that raises PendSV. */
/* NOLINTNEXTLINE(performance-no-int-to-ptr) */
#define INTERRUPT_CONTROL (*(volatile uint32_t *)0xE000ED04)
#define PEND_SV (1U << 28)

/* picolibc's vector table calls this. */
void arm_pendsv_isr(void) {
    on_dma_done();
}

static void raise_dma_interrupt(void) {
    INTERRUPT_CONTROL = PEND_SV;
    __asm__ volatile("dsb\n isb" ::: "memory");
}

#else
#define raise_dma_interrupt on_dma_done
#endif

/* The wire's stand-in is an FNV-1a hash. */
#define FNV_START 2166136261U
#define FNV_PRIME 16777619U

static uint32_t send_buffer(uint32_t hash, unsigned buffer) {
    for (size_t i = 0; i < buffers[buffer].size; i++) {
        hash = (hash ^ buffers[buffer].bytes[i]) * FNV_PRIME;
    }
    return hash;
}

static pf_status drive(const char *panel) {
    pf_config config;
    status = pf_config_for_panel(&config, pf_panel_find(panel));
    if (status == PF_OK) {
        status = pf_packer_init(&packer, &config, workspace, sizeof workspace);
    }

    /* Both buffers are filled before the first is sent. */
    for (int buffer = 0; buffer < 2 && status == PF_OK; buffer++) {
        raise_dma_interrupt();
    }

    uint32_t hash = FNV_START;
    for (uint32_t line = 0; status == PF_OK && line < FRAMES * pf_timing_vtotal(&config.timing);
         line++) {
        hash = send_buffer(hash, sending);
        raise_dma_interrupt();
    }

    printf("%s %08" PRIX32 " %s\n", panel, hash, pf_status_text(status));
    return status;
}

int main(void) {
    if (drive("b116xw03") != PF_OK) {
        return 1;
    }
    if (drive("b140xtt01") != PF_OK) {
        return 1;
    }
    return 0;
}
