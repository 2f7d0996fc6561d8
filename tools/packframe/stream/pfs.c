#include "stream/pfs.h"

#include "dither/choice.h"
#include "io/seek.h"
#include "io/words.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>
#ifdef HAVE_ISAL
#include <isa-l/crc.h>
#endif

#define FORMAT_VERSION 1U
#define END_MAGIC                                                                                  \
    "\x89"                                                                                         \
    "END"
#define TRAILER_SIZE ((size_t)28)

/* The preface is the same in every version, so that a later one can be told from a damaged one. */
#define PREFACE_SIZE ((size_t)20)
#define FIELD_COUNT ((size_t)32)
#define FIXED_SIZE (PREFACE_SIZE + 4 * FIELD_COUNT + PFS_NAME_SIZE)
#define MAX_THRESHOLDS ((size_t)3 * PF_DITHER_MAX_CYCLE * PF_DITHER_MAX_SIDE * PF_DITHER_MAX_SIDE)

uint32_t pfs_checksum(uint32_t checksum, const void *bytes, size_t size) {
    if (size == 0) {
        return checksum;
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

static void put(uint8_t *bytes, uint64_t value, size_t size) {
    for (size_t i = 0; i < size; i++) {
        bytes[i] = (uint8_t)(value >> 8 * i);
    }
}

static uint64_t get(const uint8_t *bytes, size_t size) {
    uint64_t value = 0;
    for (size_t i = 0; i < size; i++) {
        value |= (uint64_t)bytes[i] << 8 * i;
    }
    return value;
}

struct fields {
    uint32_t *at[FIELD_COUNT];
};

static struct fields list_fields(struct pfs_header *header) {
    pf_config *c = &header->config;
    pf_timing *t = &c->timing;
    pf_dither_table *d = &header->table;
    uint32_t *p = header->preamble_symbols;
    return (struct fields){{&t->pixel_clock_khz,
                            &t->hactive,
                            &t->hfront,
                            &t->hsync,
                            &t->hback,
                            &t->vactive,
                            &t->vfront,
                            &t->vsync,
                            &t->vback,
                            &t->flags,
                            &c->link,
                            &c->dither,
                            &c->first_frame,
                            &c->lvds_mapping,
                            &c->lvds_flags,
                            &c->lvds_inverted,
                            &c->edp_lanes,
                            &c->edp_rate_mbps,
                            &c->edp_bpc,
                            &c->edp_tu,
                            &c->edp_stage,
                            &c->edp_flags,
                            &c->edp_nvid,
                            &p[0],
                            &p[1],
                            &p[2],
                            &c->source_bits,
                            &d->width,
                            &d->height,
                            &d->cycle,
                            &d->channels,
                            &d->fraction_bits}};
}

void pfs_write_header(struct output *output, const struct pfs_header *header) {
    struct pfs_header copy = *header;
    copy.table =
        header->config.dither_table != NULL ? *header->config.dither_table : (pf_dither_table){0};
    const size_t thresholds = threshold_count(&copy.table);
    uint8_t bytes[FIXED_SIZE] = PFS_MAGIC;
    put(bytes + 8, FORMAT_VERSION, 4);
    put(bytes + 12, FIXED_SIZE + thresholds + 4, 4);
    put(bytes + 16, pfs_checksum(0, bytes, 16), 4);
    const struct fields fields = list_fields(&copy);
    for (size_t i = 0; i < FIELD_COUNT; i++) {
        put(bytes + PREFACE_SIZE + 4 * i, *fields.at[i], 4);
    }
    memcpy(bytes + FIXED_SIZE - PFS_NAME_SIZE, header->name,
           bounded_length(header->name, PFS_NAME_SIZE - 1));
    uint8_t checksum[4];
    put(checksum,
        pfs_checksum(pfs_checksum(0, bytes, sizeof bytes), copy.table.thresholds, thresholds), 4);
    output_write(output, bytes, sizeof bytes);
    output_write(output, copy.table.thresholds, thresholds);
    output_write(output, checksum, sizeof checksum);
}

void pfs_write_trailer(struct output *output, const struct pfs_totals *totals) {
    uint8_t bytes[TRAILER_SIZE] = END_MAGIC;
    put(bytes + 4, totals->bytes, 8);
    put(bytes + 12, totals->frames, 8);
    put(bytes + 20, totals->checksum, 4);
    put(bytes + 24, pfs_checksum(0, bytes, 24), 4);
    output_write(output, bytes, sizeof bytes);
}

static bool read_exactly(FILE *file, const char *name, void *bytes, size_t size, const char *part) {
    if (size == 0 || fread(bytes, 1, size, file) == size) {
        return true;
    }
    return ferror(file) ? failure("cannot read %s: %s", name, strerror(errno))
                        : failure("%s is cut short, inside its %s", name, part);
}

static bool read_preface(FILE *file, const char *name, uint8_t *bytes, size_t *thresholds) {
    if (!read_exactly(file, name, bytes, PREFACE_SIZE, "header")) {
        return false;
    }
    if (memcmp(bytes, PFS_MAGIC, PFS_MAGIC_SIZE) != 0) {
        return failure("%s is damaged, or no pfs file: its first bytes are wrong", name);
    }
    const uint64_t version = get(bytes + 8, 4);
    const bool intact = get(bytes + 16, 4) == pfs_checksum(0, bytes, 16);
    if (version > FORMAT_VERSION) {
        return failure("%s is in pfs format %" PRIu64
                       ", newer than this packframe, which reads up to %u; %s",
                       name, version, FORMAT_VERSION,
                       intact ? "upgrade packframe" : "or else its header is damaged");
    }
    const uint64_t size = get(bytes + 12, 4);
    *thresholds = (size_t)(size - FIXED_SIZE - 4);
    return (intact && version != 0 && size >= FIXED_SIZE + 4 && *thresholds <= MAX_THRESHOLDS) ||
           failure("%s is damaged: its header's checksum or size is wrong", name);
}

static bool read_header(FILE *file, const char *name, struct pfs_header *header) {
    uint8_t bytes[FIXED_SIZE];
    uint8_t checksum[4];
    size_t count = 0;
    if (!read_preface(file, name, bytes, &count)) {
        return false;
    }
    uint8_t *thresholds = malloc(count + 1);
    header->table = (pf_dither_table){.size = sizeof header->table, .thresholds = thresholds};
    if (!(thresholds != NULL || failure("out of memory")) ||
        !read_exactly(file, name, bytes + PREFACE_SIZE, FIXED_SIZE - PREFACE_SIZE, "header") ||
        !read_exactly(file, name, thresholds, count, "header") ||
        !read_exactly(file, name, checksum, 4, "header")) {
        return false;
    }
    if (get(checksum, 4) != pfs_checksum(pfs_checksum(0, bytes, sizeof bytes), thresholds, count)) {
        return failure("%s is damaged: its header's checksum is wrong", name);
    }
    const struct fields fields = list_fields(header);
    for (size_t i = 0; i < FIELD_COUNT; i++) {
        *fields.at[i] = (uint32_t)get(bytes + PREFACE_SIZE + 4 * i, 4);
    }
    memcpy(header->name, bytes + FIXED_SIZE - PFS_NAME_SIZE, PFS_NAME_SIZE - 1);
    header->config.dither_table = count != 0 ? &header->table : NULL;
    const pf_status status = count == threshold_count(&header->table)
                                 ? pf_config_check(&header->config)
                                 : PF_ERROR_DITHER_TABLE;
    return status == PF_OK ||
           failure("%s has a configuration that this packframe does not know: %s", name,
                   pf_status_text(status));
}

static bool read_trailer(FILE *file, const char *name, int64_t start, struct pfs_totals *totals) {
    uint8_t bytes[TRAILER_SIZE];
    const int64_t end = file_seek_end(file) ? file_position(file) - (int64_t)TRAILER_SIZE : -1;
    if (end < start || !file_seek(file, end)) {
        return failure("%s is cut short: it ends right after its header", name);
    }
    if (!read_exactly(file, name, bytes, sizeof bytes, "trailer")) {
        return false;
    }
    const uint64_t present = (uint64_t)(end - start);
    *totals =
        (struct pfs_totals){get(bytes + 4, 8), get(bytes + 12, 8), (uint32_t)get(bytes + 20, 4)};
    if (memcmp(bytes, END_MAGIC, 4) != 0 && (totals->bytes != present || present == 0)) {
        return failure("%s is cut short after %" PRIu64
                       " bytes of stream, or has something added: it does not end in a trailer",
                       name, present + TRAILER_SIZE);
    }
    if (get(bytes + 24, 4) != pfs_checksum(0, bytes, 24)) {
        return failure("%s is damaged: its trailer's checksum is wrong", name);
    }
    return totals->bytes == present || failure("%s is damaged: it holds %" PRIu64
                                               " bytes of stream and was written with %" PRIu64,
                                               name, present, totals->bytes);
}

bool pfs_read(FILE *file, const char *name, struct pfs_header *header, int64_t *start,
              struct pfs_totals *totals) {
    *header = (struct pfs_header){0};
    (void)pf_config_init(&header->config);
    if (!read_header(file, name, header)) {
        return false;
    }
    *start = file_position(file);
    if (!read_trailer(file, name, *start, totals) || !file_seek(file, *start)) {
        return false;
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
    return checksum == totals->checksum ||
           failure("%s is damaged: its stream's checksum is wrong", name);
}
