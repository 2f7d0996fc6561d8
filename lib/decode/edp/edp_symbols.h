/* From a stream's words to symbols, with each lane's running disparity. */
#ifndef PF_DECODE_EDP_SYMBOLS_H
#define PF_DECODE_EDP_SYMBOLS_H

#include "../receiver.h"
#include "edp_code_table.h"

/* Words are read ahead of their line, so a bad one waits until the line's number is known. */
struct pf_bad_word {
    uint64_t offset;
    uint8_t lane;
    uint8_t rule;     /* pf_rule */
    bool is_negative; /* a code that follows negative disparity */
};

struct pf_edp_symbols {
    struct pf_receiver *receiver;
    struct pf_edp_code_table table;
    uint16_t flips[PF_EDP_MAX_LANES]; /* what the board has XORed into each lane's codes */
    uint8_t
        disparities[PF_EDP_MAX_LANES]; /* those still possible; none before the first good word */

    struct pf_bad_word bad_words[64];
    size_t bad_word_count;
};

/* `symbols` starts as zeros. */
void pf_edp_symbols_init(struct pf_edp_symbols *symbols, struct pf_receiver *receiver);

/* Reads one lane of `count` clocks, the first of which is at `offset` in the stream. A word that
 * stands for no symbol reads as a data byte of 0. */
void pf_edp_read_symbols(struct pf_edp_symbols *symbols, size_t lane, const uint8_t *clocks,
                         size_t count, uint64_t offset, uint16_t *out);

/* Takes a lane's disparity to have restarted at `offset`, as it does when training begins. */
void pf_edp_excuse_restart(struct pf_edp_symbols *symbols, size_t lane, uint64_t offset);

/* Reports the bad words that lie before each lane's offset in `ends`; all if that is NULL. */
void pf_edp_report_bad_words(struct pf_edp_symbols *symbols, const uint64_t ends[]);

#endif
