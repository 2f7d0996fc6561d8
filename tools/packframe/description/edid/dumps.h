/* The EDIDs that were found in an input, each with its place there. */
#ifndef DESCRIPTION_EDID_DUMPS_H
#define DESCRIPTION_EDID_DUMPS_H

#include "description/edid/connector.h"
#include "io/phrase.h"

#include <packframe/edid.h>

#define EDID_HEADER_SIZE ((size_t)8)
#define EDID_BLOCK_SIZE ((size_t)PF_EDID_BLOCK_SIZE)
#define MAX_EDID_SIZE (256 * EDID_BLOCK_SIZE) /* one byte counts the extensions */
#define MAX_DUMPS 1024

extern const uint8_t edid_header[EDID_HEADER_SIZE];

struct edid_dump {
    uint8_t *bytes;
    size_t size; /* whole blocks, unless it breaks off in the first */

    size_t start, end; /* in the input's characters */
    const char *form;  /* such as "hex dump"; NULL for binary */
    unsigned line;
    bool spans_gap; /* it looks cut inside, yet its length and checksums are right */
    struct connector connector;
};

/* Starts as all zero. */
struct dump_list {
    struct edid_dump *dumps;
    size_t count;
    bool overflowed; /* there are more than MAX_DUMPS */
    bool out_of_memory;
};

/* Copies `dump` and its bytes, less any incomplete extension block. False once the list can take
 * no more; nothing is reported. */
bool add_dump(struct dump_list *list, const struct edid_dump *dump);
void free_dumps(struct dump_list *list);

/* Of the whole EDID, by its first block. */
size_t announced_size(const uint8_t *base);

/* Whether there are whole blocks, at least one, and each one's checksum holds. */
bool blocks_are_sound(const uint8_t *bytes, size_t size);

/* The display's own name, else its maker and product code. */
struct phrase name_of_edid(const pf_edid *edid);

#endif
