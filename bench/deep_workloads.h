/* The deep pixel path as workloads, on config->isa and on buffers as malloc gives them. Each is
 * first compared with the scalar tier. */
#ifndef DEEP_WORKLOADS_H
#define DEEP_WORKLOADS_H

#include "workload.h"

/* The dither alone, from the configuration's source to codes of so many bits. */
struct workload deep_dither_workload(const pf_config *config, uint32_t bits);

/* A whole frame of the configuration's link. */
struct workload deep_pack_workload(const pf_config *config);

/* A memcpy between the same buffers. */
struct workload *add_deep_memcpy(size_t bytes);

#endif
