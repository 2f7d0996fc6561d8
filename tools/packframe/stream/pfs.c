#include "stream/pfs_layout.h"

#include <zlib.h>
#ifdef HAVE_ISAL
#include <isa-l/crc.h>
#endif

uint32_t pfs_checksum(uint32_t checksum, const void *bytes, size_t size) {
    if (size == 0) {
        return checksum; /* zlib would take NULL as a request to start again */
    }
#ifdef HAVE_ISAL
    return crc32_gzip_refl(checksum, bytes, size);
#else
    return (uint32_t)crc32_z(checksum, bytes, size);
#endif
}

uint32_t pfs_join_checksums(uint32_t first, uint32_t second, uint64_t second_size) {
    return (uint32_t)crc32_combine(first, second, (z_off_t)second_size);
}

struct pfs_fields pfs_list_fields(struct pfs_header *header) {
    pf_config *config = &header->config;
    pf_timing *timing = &config->timing;
    pf_dither_table *table = &header->table;

    return (struct pfs_fields){{
        &timing->pixel_clock_khz,
        &timing->hactive,
        &timing->hfront,
        &timing->hsync,
        &timing->hback,
        &timing->vactive,
        &timing->vfront,
        &timing->vsync,
        &timing->vback,
        &timing->flags,

        &config->link,
        &config->dither,
        &config->first_frame,

        &config->lvds_mapping,
        &config->lvds_flags,
        &config->lvds_inverted,

        &config->edp_lanes,
        &config->edp_rate_mbps,
        &config->edp_bpc,
        &config->edp_tu,
        &config->edp_stage,
        &config->edp_flags,
        &config->edp_nvid,

        &header->preamble_symbols[PF_EDP_TPS1],
        &header->preamble_symbols[PF_EDP_TPS2],
        &header->preamble_symbols[PF_EDP_IDLE],

        &config->source_bits,

        &table->width,
        &table->height,
        &table->cycle,
        &table->channels,
        &table->fraction_bits,
    }};
}

struct pfs_later_fields pfs_list_later_fields(struct pfs_header *header) {
    pf_config *config = &header->config;

    return (struct pfs_later_fields){{
        &config->pixel_format,
        &header->has_lut,
        &config->word_bits,
        &config->word_flags,

        &config->edp_inverted,
        &config->edp_lane_order,
        &header->preamble_symbols[PF_EDP_TPS3],
        &header->preamble_symbols[PF_EDP_TPS4],

        &header->test_symbols,
        &header->test_pattern,
        &header->test_bits[0],
        &header->test_bits[1],
        &header->test_bits[2],
    }};
}

struct test_pattern pfs_test_pattern(const struct pfs_header *header) {
    struct test_pattern test = {.is_set = header->test_symbols != 0,
                                .pattern = (pf_edp_pattern)header->test_pattern};
    for (size_t i = 0; i < sizeof test.bits; i++) {
        test.bits[i] = (uint8_t)(header->test_bits[i / FIELD_SIZE] >> 8 * (i % FIELD_SIZE));
    }
    return test;
}

void pfs_set_test_pattern(struct pfs_header *header, const struct test_pattern *test,
                          uint32_t symbols) {
    header->test_symbols = symbols;
    header->test_pattern = test->pattern;
    for (size_t i = 0; i < sizeof test->bits; i++) {
        header->test_bits[i / FIELD_SIZE] |= (uint32_t)test->bits[i] << 8 * (i % FIELD_SIZE);
    }
}
