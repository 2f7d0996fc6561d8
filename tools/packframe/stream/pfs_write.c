#include "stream/pfs_layout.h"

#include "dither/thresholds.h"
#include "io/words.h"

#include <string.h>

/* The most that release 1.0 takes in the fields that it has. */
#define FIRST_VERSION_MAX_BPC 8U
#define FIRST_VERSION_MAX_RATE PF_EDP_HBR2

static void put_32(uint8_t *bytes, uint32_t value) {
    put_little_endian(bytes, value, sizeof value);
}

static void put_64(uint8_t *bytes, uint64_t value) {
    put_little_endian(bytes, value, sizeof value);
}

/* Brings the members that are written in line with the configuration. */
static void prepare(struct pfs_header *header) {
    pf_config *config = &header->config;
    header->table = config->dither_table != NULL ? *config->dither_table : (pf_dither_table){0};
    header->has_lut = config->lut != NULL;

    /* The order of a source's bytes leaves no trace in a stream, as its depth does. */
    if (pf_pixel_bits((pf_pixel_format)config->pixel_format, 0) == 8) {
        config->pixel_format = PF_BYTES_RGB;
    }
}

/* The oldest that will do, so that release 1.0 opens whatever it can read rightly. */
static uint32_t version_for(struct pfs_header *header) {
    const pf_config *config = &header->config;
    if (config->edp_bpc > FIRST_VERSION_MAX_BPC || config->edp_rate_mbps > FIRST_VERSION_MAX_RATE) {
        return FORMAT_VERSION;
    }

    const struct pfs_later_fields later = pfs_list_later_fields(header);
    for (size_t i = 0; later.at[i] != NULL; i++) {
        if (*later.at[i] != 0) {
            return FORMAT_VERSION;
        }
    }
    return FIRST_VERSION;
}

/* Returns how many bytes it has put. */
static size_t put_later_parts(uint8_t *bytes, struct pfs_header *header) {
    const struct pfs_later_fields later = pfs_list_later_fields(header);
    uint32_t count = 0;
    uint8_t *at = bytes + FIELD_SIZE;
    for (; later.at[count] != NULL; count++, at += FIELD_SIZE) {
        put_32(at, *later.at[count]);
    }
    put_32(bytes, count);

    const pf_lut *lut = header->config.lut;
    for (size_t channel = 0; lut != NULL && channel < 3; channel++) {
        for (size_t value = 0; value < 256; value++, at += sizeof(uint16_t)) {
            put_little_endian(at, lut->levels[channel][value], sizeof(uint16_t));
        }
    }
    return (size_t)(at - bytes);
}

void pfs_write_header(struct output *output, const struct pfs_header *header) {
    struct pfs_header copy = *header;
    prepare(&copy);
    const uint32_t version = version_for(&copy);
    const size_t count = threshold_count(&copy.table);

    uint8_t bytes[MAX_SIZE_BEFORE_THRESHOLDS] = PFS_MAGIC;
    const struct pfs_fields fields = pfs_list_fields(&copy);
    for (size_t i = 0; i < FIELD_COUNT; i++) {
        put_32(bytes + FIELDS_AT + i * FIELD_SIZE, *fields.at[i]);
    }
    memcpy(bytes + NAME_AT, header->name, bounded_length(header->name, PFS_NAME_SIZE - 1));

    size_t size = FIXED_SIZE;
    if (version != FIRST_VERSION) {
        size += put_later_parts(bytes + size, &copy);
    }

    put_32(bytes + VERSION_AT, version);
    put_32(bytes + HEADER_SIZE_AT, (uint32_t)(size + count + CHECKSUM_SIZE));
    put_32(bytes + PREFACE_CHECKSUM_AT, pfs_checksum(0, bytes, PREFACE_CHECKSUM_AT));

    uint8_t checksum[CHECKSUM_SIZE];
    put_32(checksum, pfs_checksum(pfs_checksum(0, bytes, size), copy.table.thresholds, count));

    output_write(output, bytes, size);
    output_write(output, copy.table.thresholds, count);
    output_write(output, checksum, sizeof checksum);
}

void pfs_write_trailer(struct output *output, const struct pfs_totals *totals) {
    uint8_t bytes[TRAILER_SIZE] = END_MAGIC;
    put_64(bytes + STREAM_BYTES_AT, totals->bytes);
    put_64(bytes + FRAMES_AT, totals->frames);
    put_32(bytes + STREAM_CHECKSUM_AT, totals->checksum);
    put_32(bytes + TRAILER_CHECKSUM_AT, pfs_checksum(0, bytes, TRAILER_CHECKSUM_AT));
    output_write(output, bytes, sizeof bytes);
}
