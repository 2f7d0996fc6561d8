#include "stream/pfs_layout.h"

#include "dither/thresholds.h"
#include "io/seek.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#define MAX_THRESHOLDS ((size_t)3 * PF_DITHER_MAX_CYCLE * PF_DITHER_MAX_SIDE * PF_DITHER_MAX_SIDE)
#define MIN_HEADER_SIZE (FIXED_SIZE + CHECKSUM_SIZE)
#define MAX_HEADER_SIZE (MAX_SIZE_BEFORE_THRESHOLDS + MAX_THRESHOLDS + CHECKSUM_SIZE)

static uint32_t get_32(const uint8_t *bytes) {
    return (uint32_t)get_little_endian(bytes, sizeof(uint32_t));
}

static uint64_t get_64(const uint8_t *bytes) {
    return get_little_endian(bytes, sizeof(uint64_t));
}

static bool cannot_read(const char *name) {
    return failure("cannot read %s: %s", name, strerror(errno));
}

static bool read_exactly(FILE *file, const char *name, void *bytes, size_t size, const char *part) {
    if (size == 0 || fread(bytes, 1, size, file) == size) {
        return true;
    }
    if (ferror(file)) {
        return cannot_read(name);
    }
    return failure("%s is cut short, inside its %s", name, part);
}

static bool read_preface(FILE *file, const char *name, uint8_t bytes[PREFACE_SIZE]) {
    if (!read_exactly(file, name, bytes, PREFACE_SIZE, "header")) {
        return false;
    }
    if (memcmp(bytes, PFS_MAGIC, PFS_MAGIC_SIZE) != 0) {
        return failure("%s is damaged, or no pfs file: its first bytes are wrong", name);
    }

    const uint32_t version = get_32(bytes + VERSION_AT);
    const bool intact =
        get_32(bytes + PREFACE_CHECKSUM_AT) == pfs_checksum(0, bytes, PREFACE_CHECKSUM_AT);
    if (version > FORMAT_VERSION) {
        return failure(
            "%s is in pfs format %u, newer than this packframe, which reads up to %u; %s", name,
            version, FORMAT_VERSION,
            intact ? "upgrade packframe" : "or else its header is damaged");
    }

    const uint32_t size = get_32(bytes + HEADER_SIZE_AT);
    const bool size_is_possible = size >= MIN_HEADER_SIZE && size <= MAX_HEADER_SIZE;
    if (!intact || version == 0 || !size_is_possible) {
        return failure("%s is damaged: its header's checksum or size is wrong", name);
    }
    return true;
}

/* Release 1.0 wrote files whose Mvid is 0, which no packer takes now. Reading does not depend on
 * it, so the check is made with the exact ratio of the clocks. */
static pf_status check_for_reading(pf_config config) {
    config.edp_nvid = 0;
    config.edp_flags |= PF_EDP_SYNCHRONOUS;
    return pf_config_check(&config);
}

static bool refuse_unknown(const char *name, const char *reason) {
    return failure("%s has a configuration that this packframe does not know: %s", name, reason);
}

/* What is left of a header, without its checksum. */
struct rest {
    const uint8_t *bytes;
    size_t size;
};

/* NULL if so much is not left. */
static const uint8_t *take_bytes(struct rest *rest, size_t size) {
    if (size > rest->size) {
        return NULL;
    }

    rest->bytes += size;
    rest->size -= size;
    return rest->bytes - size;
}

static bool unpack_later_fields(const char *name, struct rest *rest, struct pfs_header *header) {
    const uint8_t *count_bytes = take_bytes(rest, FIELD_SIZE);
    const uint32_t count = count_bytes != NULL ? get_32(count_bytes) : UINT32_MAX;
    const uint8_t *values = count <= MAX_LATER_FIELDS ? take_bytes(rest, count * FIELD_SIZE) : NULL;
    if (values == NULL) {
        return refuse_unknown(name, "its header is too short for its fields");
    }

    const struct pfs_later_fields later = pfs_list_later_fields(header);
    for (size_t i = 0; i < count; i++) {
        const uint32_t value = get_32(values + i * FIELD_SIZE);
        if (later.at[i] != NULL) {
            *later.at[i] = value;
        } else if (value != 0) {
            return refuse_unknown(name, "it uses a field of a later release; upgrade packframe");
        }
    }
    return true;
}

static bool unpack_lut(const char *name, struct rest *rest, struct pfs_header *header) {
    const uint8_t *at = take_bytes(rest, LUT_SIZE);
    if (at == NULL || header->has_lut != 1) {
        return refuse_unknown(name, "its LUT is not 256 levels for each colour");
    }

    for (size_t channel = 0; channel < 3; channel++) {
        for (size_t value = 0; value < 256; value++, at += sizeof(uint16_t)) {
            header->lut.levels[channel][value] = (uint16_t)get_little_endian(at, sizeof(uint16_t));
        }
    }
    header->config.lut = &header->lut;
    return true;
}

static bool unpack_thresholds(const char *name, struct rest rest, struct pfs_header *header) {
    if (rest.size != threshold_count(&header->table)) {
        return refuse_unknown(name, pf_status_text(PF_ERROR_DITHER_TABLE));
    }
    if (rest.size == 0) {
        return true;
    }

    uint8_t *thresholds = malloc(rest.size);
    if (thresholds == NULL) {
        return failure("out of memory");
    }
    memcpy(thresholds, rest.bytes, rest.size);

    header->table.size = sizeof header->table;
    header->table.thresholds = thresholds;
    header->config.dither_table = &header->table;
    return true;
}

static bool unpack_header(const char *name, const uint8_t *bytes, size_t size,
                          struct pfs_header *header) {
    const size_t covered = size - CHECKSUM_SIZE;
    if (get_32(bytes + covered) != pfs_checksum(0, bytes, covered)) {
        return failure("%s is damaged: its header's checksum is wrong", name);
    }

    const struct pfs_fields fields = pfs_list_fields(header);
    for (size_t i = 0; i < FIELD_COUNT; i++) {
        *fields.at[i] = get_32(bytes + FIELDS_AT + i * FIELD_SIZE);
    }
    memcpy(header->name, bytes + NAME_AT, PFS_NAME_SIZE - 1);

    struct rest rest = {bytes + FIXED_SIZE, covered - FIXED_SIZE};
    if (get_32(bytes + VERSION_AT) != FIRST_VERSION && !unpack_later_fields(name, &rest, header)) {
        return false;
    }
    if (header->has_lut != 0 && !unpack_lut(name, &rest, header)) {
        return false;
    }
    if (!unpack_thresholds(name, rest, header)) {
        return false;
    }

    const bool is_edp = header->config.link == PF_LINK_EDP;
    if (header->test_symbols != 0 && (!is_edp || !is_test_pattern(header->test_pattern))) {
        return failure("%s has a test pattern that this packframe does not know", name);
    }

    const pf_status status = check_for_reading(header->config);
    if (status != PF_OK) {
        return refuse_unknown(name, pf_status_text(status));
    }
    return true;
}

static bool read_header(FILE *file, const char *name, struct pfs_header *header) {
    uint8_t preface[PREFACE_SIZE];
    if (!read_preface(file, name, preface)) {
        return false;
    }

    const size_t size = get_32(preface + HEADER_SIZE_AT);
    uint8_t *bytes = malloc(size);
    if (bytes == NULL) {
        return failure("out of memory");
    }
    memcpy(bytes, preface, PREFACE_SIZE);

    bool read = read_exactly(file, name, bytes + PREFACE_SIZE, size - PREFACE_SIZE, "header");
    if (read) {
        read = unpack_header(name, bytes, size, header);
    }
    free(bytes);
    return read;
}

static bool read_trailer(FILE *file, const char *name, int64_t start, struct pfs_totals *totals) {
    if (!file_seek_end(file)) {
        return cannot_read(name);
    }
    const int64_t end = file_position(file) - TRAILER_SIZE;
    if (end < start || !file_seek(file, end)) {
        return failure("%s is cut short: it ends right after its header", name);
    }

    uint8_t bytes[TRAILER_SIZE];
    if (!read_exactly(file, name, bytes, sizeof bytes, "trailer")) {
        return false;
    }
    totals->bytes = get_64(bytes + STREAM_BYTES_AT);
    totals->frames = get_64(bytes + FRAMES_AT);
    totals->checksum = get_32(bytes + STREAM_CHECKSUM_AT);

    /* Either sign shows that a trailer is there, even a damaged one. */
    const uint64_t present = (uint64_t)(end - start);
    const bool has_magic = memcmp(bytes, END_MAGIC, END_MAGIC_SIZE) == 0;
    const bool has_size = totals->bytes == present && present != 0;
    if (!has_magic && !has_size) {
        return failure("%s is cut short after %" PRIu64
                       " bytes of stream, or has something added: it does not end in a trailer",
                       name, present + TRAILER_SIZE);
    }

    if (get_32(bytes + TRAILER_CHECKSUM_AT) != pfs_checksum(0, bytes, TRAILER_CHECKSUM_AT)) {
        return failure("%s is damaged: its trailer's checksum is wrong", name);
    }
    if (totals->bytes != present) {
        return failure("%s is damaged: it holds %" PRIu64
                       " bytes of stream and was written with %" PRIu64,
                       name, present, totals->bytes);
    }
    return true;
}

static bool verify_stream(FILE *file, const char *name, int64_t start,
                          const struct pfs_totals *totals) {
    if (!file_seek(file, start)) {
        return cannot_read(name);
    }

    uint32_t checksum = 0;
    uint8_t bytes[65536];
    for (uint64_t left = totals->bytes; left > 0;) {
        const size_t size = left < sizeof bytes ? (size_t)left : sizeof bytes;
        if (!read_exactly(file, name, bytes, size, "stream")) {
            return false;
        }
        checksum = pfs_checksum(checksum, bytes, size);
        left -= size;
    }

    if (checksum != totals->checksum) {
        return failure("%s is damaged: its stream's checksum is wrong", name);
    }
    return true;
}

bool pfs_read(FILE *file, const char *name, struct pfs_header *header, int64_t *start,
              struct pfs_totals *totals) {
    *header = (struct pfs_header){0};
    (void)pf_config_init(&header->config);
    if (!read_header(file, name, header)) {
        return false;
    }

    *start = file_position(file);
    if (!read_trailer(file, name, *start, totals)) {
        return false;
    }
    return verify_stream(file, name, *start, totals);
}
