/* eDP's scrambler and 8b/10b encoder alone, for one lane. Symbols and codes are in the CPU's own
 * byte order here. Both calls may work in place, and a stream may be cut into calls anywhere. */
#ifndef PACKFRAME_EDP_CODING_H
#define PACKFRAME_EDP_CODING_H

#include "base.h"
#include "edp.h"
#include "isa.h"

PF_BEGIN_DECLS

/* Members are private. */
typedef struct pf_edp_scrambler {
    const void *private_pointers[2];
    uint32_t private_words[4];
} pf_edp_scrambler;

/* `seed` is PF_EDP_SEED or PF_EDP_SEED_ASSR. The first symbol meets key byte 0. Fails with
 * PF_ERROR_ISA. */
PF_API pf_status pf_edp_scrambler_init(pf_edp_scrambler *scrambler, uint16_t seed, pf_isa isa);

/* Scrambles, or descrambles, `count` symbols. K symbols step the key and pass unchanged; the symbol
 * after an SR meets key byte 0. Bits above PF_EDP_K are dropped. */
PF_API pf_status pf_edp_scramble(pf_edp_scrambler *scrambler, const uint16_t *symbols,
                                 uint16_t *scrambled, size_t count);

/* Members are private. */
typedef struct pf_edp_encoder {
    const void *private_pointers[2];
    uint32_t private_words[4];
} pf_edp_encoder;

/* A link starts with `positive_disparity` false. Fails with PF_ERROR_ISA. */
PF_API pf_status pf_edp_encoder_init(pf_edp_encoder *encoder, bool positive_disparity, pf_isa isa);

/* Encodes `count` symbols as 10-bit codes, bit 0 first on the wire. Fails with PF_ERROR_EDP_SYMBOL
 * if any symbol is neither a byte nor one of the twelve K symbols. */
PF_API pf_status pf_edp_encode(pf_edp_encoder *encoder, const uint16_t *symbols, uint16_t *codes,
                               size_t count);

/* Whether the running disparity is now positive. `encoder` must not be NULL. */
PF_API bool pf_edp_encoder_is_positive(const pf_edp_encoder *encoder);

PF_END_DECLS

#endif
