#include "peers.h"

#include <stdlib.h>

#ifdef HAVE_ZIMG
#include <zimg.h>
#endif
#ifdef HAVE_LIBYUV
#include <libyuv/convert_from_argb.h>
#endif
#ifdef HAVE_PIXMAN
#include <pixman.h>
#endif
#ifdef HAVE_SWSCALE
#include <libavutil/log.h>
#include <libswscale/swscale.h>
#endif

/* Out of a little-endian word with blue lowest. */
static inline unsigned packed_code(const struct peer *peer, const struct peer_picture *picture,
                                   size_t pixel, unsigned channel) {
    const size_t size = peer->bits[0] == 5 ? 2 : 4;
    const uint8_t *bytes = picture->out + size * pixel;
    const unsigned word =
        bytes[0] | (unsigned)bytes[1] << 8 | (size == 4 ? (unsigned)bytes[2] << 16 : 0);
    return word >> (channel == 0   ? peer->bits[2] + peer->bits[1]
                    : channel == 1 ? peer->bits[2]
                                   : 0) &
           ((1U << peer->bits[channel]) - 1);
}

#ifdef HAVE_ZIMG
static bool zimg_open(const struct peer *peer, struct peer_picture *picture) {
    zimg_image_format from;
    zimg_image_format_default(&from, ZIMG_API_VERSION);
    from.width = picture->width;
    from.height = picture->height;
    from.pixel_type = ZIMG_PIXEL_BYTE;
    from.color_family = ZIMG_COLOR_RGB;
    from.matrix_coefficients = ZIMG_MATRIX_RGB;
    from.pixel_range = ZIMG_RANGE_FULL;
    from.depth = 8;
    zimg_image_format to = from;
    to.depth = peer->bits[0];
    if (peer->deep_bits != 0) {
        from.pixel_type = ZIMG_PIXEL_WORD;
        from.depth = peer->deep_bits;
    }
    zimg_graph_builder_params params;
    zimg_graph_builder_params_default(&params, ZIMG_API_VERSION);
    params.dither_type = (zimg_dither_type_e)peer->method;
    params.cpu_type = ZIMG_CPU_AUTO_64B;
    size_t scratch = 0;
    picture->handles[0] = zimg_filter_graph_build(&from, &to, &params);
    if (picture->handles[0] == NULL ||
        zimg_filter_graph_get_tmp_size(picture->handles[0], &scratch) != 0) {
        return false;
    }
    picture->handles[1] = aligned_alloc(64, scratch / 64 * 64 + 64);
    return picture->handles[1] != NULL;
}

static void zimg_convert_from(struct peer_picture *picture, size_t sample_size) {
    zimg_image_buffer_const from = {.version = ZIMG_API_VERSION};
    zimg_image_buffer to = {.version = ZIMG_API_VERSION};
    for (size_t i = 0; i < 3; i++) {
        from.plane[i].data = picture->in + i * picture->width * picture->height * sample_size;
        to.plane[i].data = picture->out + i * picture->width * picture->height;
        from.plane[i].stride = (ptrdiff_t)(picture->width * sample_size);
        to.plane[i].stride = (ptrdiff_t)picture->width;
        from.plane[i].mask = to.plane[i].mask = ZIMG_BUFFER_MAX;
    }
    zimg_filter_graph_process(picture->handles[0], &from, &to, picture->handles[1], NULL, NULL,
                              NULL, NULL);
}

static void zimg_convert(struct peer_picture *picture) {
    zimg_convert_from(picture, 1);
}

static void zimg_convert_words(struct peer_picture *picture) {
    zimg_convert_from(picture, 2);
}

static void zimg_close(struct peer_picture *picture) {
    zimg_filter_graph_free(picture->handles[0]);
    free(picture->handles[1]);
}

static unsigned planar_code(const struct peer *peer, const struct peer_picture *picture,
                            size_t pixel, unsigned channel) {
    (void)peer;
    return picture->out[(size_t)channel * picture->width * picture->height + pixel];
}

#define ZIMG(name, method)                                                                         \
    {                                                                                              \
        name, "planar in and out", PF_BYTES_RGB, true, {6, 6, 6}, method, zimg_open, zimg_convert, \
            zimg_close, planar_code, 0                                                             \
    }
#endif

#ifdef HAVE_LIBYUV
static void libyuv_convert(struct peer_picture *picture) {
    const int width = (int)picture->width;
    ARGBToRGB565Dither(picture->in, 4 * width, picture->out, 2 * width, NULL, width,
                       (int)picture->height);
}
#endif

#ifdef HAVE_PIXMAN
static bool pixman_open(const struct peer *peer, struct peer_picture *picture) {
    const int width = (int)picture->width;
    picture->handles[0] = pixman_image_create_bits(PIXMAN_x8r8g8b8, width, (int)picture->height,
                                                   (uint32_t *)(void *)picture->in, 4 * width);
    picture->handles[1] = pixman_image_create_bits(PIXMAN_x14r6g6b6, width, (int)picture->height,
                                                   (uint32_t *)(void *)picture->out, 4 * width);
    if (picture->handles[1] != NULL) {
        pixman_image_set_dither(picture->handles[1], (pixman_dither_t)peer->method);
    }
    return picture->handles[0] != NULL && picture->handles[1] != NULL;
}

static void pixman_convert(struct peer_picture *picture) {
    pixman_image_composite32(PIXMAN_OP_SRC, picture->handles[0], NULL, picture->handles[1], 0, 0, 0,
                             0, 0, 0, (int)picture->width, (int)picture->height);
}

static void pixman_close(struct peer_picture *picture) {
    pixman_image_unref(picture->handles[0]);
    pixman_image_unref(picture->handles[1]);
}
#endif

#ifdef HAVE_SWSCALE
/* With SWS_POINT or SWS_FAST_BILINEAR it takes a short cut that does not dither. */
static bool swscale_open(const struct peer *peer, struct peer_picture *picture) {
    (void)peer;
    av_log_set_level(AV_LOG_ERROR);
    const int width = (int)picture->width;
    const int height = (int)picture->height;
    picture->handles[0] = sws_getContext(width, height, AV_PIX_FMT_BGR0, width, height,
                                         AV_PIX_FMT_RGB565LE, SWS_BILINEAR, NULL, NULL, NULL);
    return picture->handles[0] != NULL;
}

static void swscale_convert(struct peer_picture *picture) {
    const int width = (int)picture->width;
    sws_scale(picture->handles[0], (const uint8_t *[4]){picture->in}, (int[4]){4 * width}, 0,
              (int)picture->height, (uint8_t *[4]){picture->out}, (int[4]){2 * width});
}

static void swscale_close(struct peer_picture *picture) {
    sws_freeContext(picture->handles[0]);
}
#endif

const struct peer peers[] = {
#ifdef HAVE_ZIMG
    ZIMG("zimg ordered", ZIMG_DITHER_ORDERED),
    ZIMG("zimg blue noise", ZIMG_DITHER_RANDOM),
    ZIMG("zimg error diffusion", ZIMG_DITHER_ERROR_DIFFUSION),
#endif
#ifdef HAVE_LIBYUV
    {"libyuv",
     "4x4 ordered to RGB565, so it writes half the bytes",
     PF_BYTES_BGRX,
     false,
     {5, 6, 5},
     0,
     NULL,
     libyuv_convert,
     NULL,
     packed_code,
     0},
#endif
#ifdef HAVE_PIXMAN
    {"pixman blue noise",
     "through floating point",
     PF_BYTES_BGRX,
     false,
     {6, 6, 6},
     PIXMAN_DITHER_ORDERED_BLUE_NOISE_64,
     pixman_open,
     pixman_convert,
     pixman_close,
     packed_code,
     0},
#endif
#ifdef HAVE_SWSCALE
    {"swscale",
     "to RGB565, by way of YUV with halved chroma",
     PF_BYTES_BGRX,
     false,
     {5, 6, 5},
     0,
     swscale_open,
     swscale_convert,
     swscale_close,
     packed_code,
     0},
#endif
    {0},
};

struct peer deep_peer(unsigned source_bits, unsigned bits, bool blue_noise) {
    struct peer peer = {.planar = true, .bits = {bits, bits, bits}, .deep_bits = source_bits};
#ifdef HAVE_ZIMG
    peer.name = blue_noise ? "zimg blue noise" : "zimg ordered";
    peer.method = blue_noise ? ZIMG_DITHER_RANDOM : ZIMG_DITHER_ORDERED;
    peer.open = zimg_open;
    peer.convert = zimg_convert_words;
    peer.close = zimg_close;
    peer.code_at = planar_code;
#endif
    (void)blue_noise;
    return peer;
}
