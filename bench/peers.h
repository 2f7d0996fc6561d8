/* Other libraries' dithers. Each is built only if its package is there. */
#ifndef PEERS_H
#define PEERS_H

#include <packframe/pixels.h>

struct peer_picture {
    uint32_t width, height; /* the width is a multiple of 64 */
    uint8_t *in, *out;      /* 64-byte aligned, four bytes a pixel each; six for a deep `in` */
    void *handles[2];
};

struct peer {
    const char *name;
    const char *work; /* where it differs from ours */
    pf_pixel_format nearest_format;
    bool planar;      /* `in` is three planes, else B, G, R, X */
    unsigned bits[3]; /* of R, G and B in the output */
    int method;

    bool (*open)(const struct peer *peer, struct peer_picture *picture);
    void (*convert)(struct peer_picture *picture);
    void (*close)(struct peer_picture *picture);
    unsigned (*code_at)(const struct peer *peer, const struct peer_picture *picture, size_t pixel,
                        unsigned channel);

    unsigned deep_bits; /* of a source in 16-bit words; 0 for one in bytes */
};

/* Ends in one with no name. */
extern const struct peer peers[];

/* zimg's ordered or blue-noise dither between two depths. Its name is NULL without zimg. */
struct peer deep_peer(unsigned source_bits, unsigned bits, bool blue_noise);

#endif
