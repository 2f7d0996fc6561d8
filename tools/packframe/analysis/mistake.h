/* A wiring or set-up mistake, as the way to read a stream that has it. */
#ifndef ANALYSIS_MISTAKE_H
#define ANALYSIS_MISTAKE_H

#include "analysis/rewiring.h"
#include "capture/capture.h"

#define MAX_MISTAKES 96 /* two links of four lanes have the most, under 60 */

struct mistake {
    struct phrase description;
    struct rewiring rewiring;

    /* In place of the capture's own. */
    pf_config config;
    uint32_t lanes;
    uint32_t decoder_flags;

    /* For the comparison. */
    uint8_t kept_bits;
    bool swap_red_blue;
};

struct mistake_list {
    struct mistake mistakes[MAX_MISTAKES];
    size_t count;
    struct mistake none; /* reads the capture as it is */
};

void mistake_list_init(struct mistake_list *list, const struct capture *capture);

/* Appends a copy of list->none with this description, for the caller to alter. */
struct mistake *add_mistake(struct mistake_list *list, const char *format, ...) PRINTF_LIKE(2);

#endif
