/* The periods of TPS2 and TPS3, and how TPS4 opens, as initialisers. K28.5 is the symbol that video
 * calls BS, and K28.0 is its SR. */
#ifndef PF_EDP_TRAINING_SYMBOLS_H
#define PF_EDP_TRAINING_SYMBOLS_H

#include "constants.h"

#define PF_TWICE(...) __VA_ARGS__, __VA_ARGS__
#define PF_4_TIMES(...) PF_TWICE(PF_TWICE(__VA_ARGS__))
#define PF_6_TIMES(...) PF_4_TIMES(__VA_ARGS__), PF_TWICE(__VA_ARGS__)
#define PF_8_TIMES(...) PF_TWICE(PF_4_TIMES(__VA_ARGS__))
#define PF_20_TIMES(...) PF_TWICE(PF_4_TIMES(__VA_ARGS__), PF_6_TIMES(__VA_ARGS__))

#define PF_EDP_TPS2_SYMBOLS PF_TWICE(PF_EDP_BS, PF_EDP_D11_6), PF_6_TIMES(PF_EDP_D10_2)
#define PF_EDP_TPS3_SYMBOLS                                                                        \
    PF_4_TIMES(PF_EDP_BS), PF_8_TIMES(PF_EDP_D10_2), PF_TWICE(PF_EDP_BS), PF_20_TIMES(PF_EDP_D30_3)
#define PF_EDP_TPS4_HEAD_SYMBOLS PF_EDP_SR, PF_EDP_BS, PF_EDP_BS, PF_EDP_SR

#endif
