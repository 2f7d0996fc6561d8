/* An eDP capture's columns as symbols, whatever their word boundary and bit order. */
#ifndef DIAGNOSIS_EDP_COLUMNS_H
#define DIAGNOSIS_EDP_COLUMNS_H

#include "diagnosis/lane_fate.h"
#include "diagnosis/search.h"
#include "diagnosis/word_order.h"

#define EDP_SYMBOLS 512U
#define EDP_CODES 1024U

struct edp_columns {
    const struct capture *capture;
    pf_link_shape shape;
    int64_t clocks;

    uint16_t symbols[EDP_CODES];    /* by code */
    uint16_t inverses[EDP_SYMBOLS]; /* what each symbol reads as with P and N swapped */
    struct word_cutter cutter;

    bool readable; /* else the rest means nothing */
    const struct word_order *order;
    struct lane_fate fates[PF_EDP_MAX_LANES]; /* so far only `stuck`, and a slip as the offset */
    uint32_t first_live;
};

/* False once a failure is reported. */
bool edp_columns_open(struct edp_columns *columns, const struct capture *capture);

/* A word that stands for no symbol reads as 0. False once a failure is reported. */
bool read_column(const struct edp_columns *columns, uint32_t column, int64_t first, size_t count,
                 uint16_t *symbols);

#endif
