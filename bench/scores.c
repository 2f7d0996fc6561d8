/* Prints docs/dither.md's score table: our modes, and the peers that give six bits a colour. */
#include "dither/analysis.h"
#include "peers.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#define SIDE 64
#define PIXELS ((size_t)SIDE * SIDE)

static _Alignas(64) uint8_t in[4 * PIXELS];
static _Alignas(64) uint8_t out[4 * PIXELS];
static struct peer_picture picture = {SIDE, SIDE, in, out, {NULL, NULL}};

static void paint_with_peer(const void *context, uint8_t grey, uint32_t frame, uint32_t side,
                            uint8_t *codes) {
    const struct peer *peer = context;
    (void)frame;
    memset(in, grey, sizeof in);
    peer->convert(&picture);
    for (size_t i = 0; i < (size_t)3 * side * side; i++) {
        codes[i] = (uint8_t)peer->code_at(peer, &picture, i / 3, (unsigned)(i % 3));
    }
}

static void print_row(const char *name, const struct analysis *analysis) {
    double imbalance = 0;
    for (size_t i = 0; i < LAYOUT_COUNT; i++) {
        imbalance = fmax(imbalance, analysis->imbalance[i]);
    }
    printf("| %s | %.3f | %.3f | %u | %.3f | %.3f | %.3f |\n", name, analysis->error_score,
           analysis->noise_score, analysis->tile_levels, analysis->level_error, imbalance,
           analysis->dc_bias);
}

int main(void) {
    static const uint8_t textbook[16] = {0, 2, 3, 1, 2, 0, 1, 3, 1, 3, 2, 0, 3, 1, 0, 2};
    struct analysis analysis;
    puts("| Method | Error | Noise | Levels | Level error | Imbalance | DC bias "
         "|\n|---|---|---|---|---|---|---|");
    for (pf_dither_mode mode = PF_DITHER_FINE; pf_dither_mode_name(mode) != NULL; mode++) {
        if (!analyze_table(pf_dither_mode_table(mode), &analysis)) {
            return 1;
        }
        print_row(pf_dither_mode_name(mode), &analysis);
    }
    if (!analyze_table(&(pf_dither_table){sizeof(pf_dither_table), 2, 2, 4, 1, 2, textbook},
                       &analysis)) {
        return 1;
    }
    print_row("textbook 2x2 FRC", &analysis);
    for (const struct peer *peer = peers; peer->name != NULL; peer++) {
        if (peer->bits[0] != 6) {
            continue;
        }
        if (!peer->open(peer, &picture) ||
            !analyze_fields(paint_with_peer, peer, SIDE, 1, &analysis)) {
            return 1;
        }
        peer->close(&picture);
        print_row(peer->name, &analysis);
    }
    return 0;
}
