#include "spans.h"

#include "../core/numbers.h"
#include "row_template.h"

#ifndef PF_NO_DEEP

void pf_dither_span(struct pf_span *span, const struct pf_kernels *kernels,
                    const struct pf_row *row, size_t x) {
    struct pf_row part = pf_row_from(row, x);
    part.width = pf_min(part.width, PF_SPAN_PIXELS);
    kernels->deep(&part, span->codes);

    const struct pf_row_template ready = {.format = pf_deep_code_format(row->deep.bits),
                                          .width = (uint32_t)part.width};
    pf_row_from_template(&ready, span->codes, 0, 0, &span->row);
}

#endif
