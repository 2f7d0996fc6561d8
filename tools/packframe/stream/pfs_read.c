#include "stream/pfs_layout.h"

#include "dither/thresholds.h"
#include "io/seek.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#define MAX_THRESHOLDS ((size_t)3 * PF_DITHER_MAX_CYCLE * PF_DITHER_MAX_SIDE * PF_DITHER_MAX_SIDE)
#define MIN_HEADER_SIZE (FIXED_SIZE + CHECKSUM_SIZE)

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

/* *count gets the number of thresholds that the header's size leaves room for. */
static bool read_preface(FILE *file, const char *name, uint8_t *bytes, size_t *count) {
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
    const bool size_is_possible =
        size >= MIN_HEADER_SIZE && size - MIN_HEADER_SIZE <= MAX_THRESHOLDS;
    if (!intact || version == 0 || !size_is_possible) {
        return failure("%s is damaged: its header's checksum or size is wrong", name);
    }
    *count = size - MIN_HEADER_SIZE;
    return true;
}

/* Release 1.0 wrote files whose Mvid is 0, which no packer takes now. Reading does not depend on
 * it, so the check is made with the exact ratio of the clocks. */
static pf_status check_for_reading(pf_config config) {
    config.edp_nvid = 0;
    config.edp_flags |= PF_EDP_SYNCHRONOUS;
    return pf_config_check(&config);
}

static bool unpack_header(const char *name, const uint8_t fixed[FIXED_SIZE], size_t count,
                          struct pfs_header *header) {
    const struct pfs_fields fields = pfs_list_fields(header);
    for (size_t i = 0; i < FIELD_COUNT; i++) {
        *fields.at[i] = get_32(fixed + FIELDS_AT + i * FIELD_SIZE);
    }
    memcpy(header->name, fixed + NAME_AT, PFS_NAME_SIZE - 1);
    header->config.dither_table = count != 0 ? &header->table : NULL;

    pf_status status = PF_ERROR_DITHER_TABLE;
    if (count == threshold_count(&header->table)) {
        status = check_for_reading(header->config);
    }
    if (status != PF_OK) {
        return failure("%s has a configuration that this packframe does not know: %s", name,
                       pf_status_text(status));
    }
    return true;
}

static bool read_header(FILE *file, const char *name, struct pfs_header *header) {
    uint8_t fixed[FIXED_SIZE];
    size_t count = 0;
    if (!read_preface(file, name, fixed, &count)) {
        return false;
    }

    uint8_t *thresholds = malloc(count + 1); /* malloc(0) may give NULL */
    header->table = (pf_dither_table){.size = sizeof header->table, .thresholds = thresholds};
    if (thresholds == NULL) {
        return failure("out of memory");
    }

    uint8_t checksum[CHECKSUM_SIZE];
    if (!read_exactly(file, name, fixed + PREFACE_SIZE, FIXED_SIZE - PREFACE_SIZE, "header")) {
        return false;
    }
    if (!read_exactly(file, name, thresholds, count, "header")) {
        return false;
    }
    if (!read_exactly(file, name, checksum, sizeof checksum, "header")) {
        return false;
    }

    if (get_32(checksum) != pfs_header_checksum(fixed, thresholds, count)) {
        return failure("%s is damaged: its header's checksum is wrong", name);
    }
    return unpack_header(name, fixed, count, header);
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
