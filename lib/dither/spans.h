/* A deep row reaches a link in spans: each is dithered into a buffer on the stack, and then packed
 * as ready codes. So it needs no workspace, and threads can share a packer. */
#ifndef PF_DITHER_SPANS_H
#define PF_DITHER_SPANS_H

#include "../kernels/cpu.h"
#include "../kernels/deep.h"
#include "../kernels/kernels.h"

#ifndef PF_NO_DEEP

/* Vector kernels have a set-up to pay off, and microcontrollers have little stack. Either figure
 * gives each of four eDP lanes whole bytes. */
#if defined(PF_WITH_X86) || defined(PF_WITH_NEON)
#define PF_SPAN_PIXELS ((size_t)2048)
#define PF_SPAN_ALIGNMENT 64 /* a cache line */
#else
#define PF_SPAN_PIXELS ((size_t)32)
#define PF_SPAN_ALIGNMENT 4
#endif

struct pf_span {
    _Alignas(PF_SPAN_ALIGNMENT) uint8_t codes[4 * PF_SPAN_PIXELS];
    struct pf_row row; /* of those ready codes */
};

/* Dithers the span that starts at pixel x of a deep row. */
void pf_dither_span(struct pf_span *span, const struct pf_kernels *kernels,
                    const struct pf_row *row, size_t x);

#endif

#endif
