/* CI also runs this under ThreadSanitizer. */
#include "support/streams.h"

#include <pthread.h>

enum {
    THREADS = 4
};

struct strip {
    const struct packer *made;
    const uint8_t *pixels;
    uint8_t *frame;
    uint32_t first, end;
    pf_status status;
};

static void *pack_strip(void *context) {
    struct strip *strip = context;
    const size_t line = strip->made->sizes.line_bytes;
    strip->status = pf_pack_lvds_strip(
        strip->made->packer, 3, strip->first, strip->end - strip->first, strip->pixels,
        (ptrdiff_t)3 * 1600, (void *[]){strip->frame + strip->first * line},
        (strip->end - strip->first) * line, NULL);
    return NULL;
}

static void strips_from_several_threads_make_the_frame(void **state) {
    (void)state;
    pf_config config;
    assert_ok(pf_config_for_panel(&config, pf_panel_find("b140rtn01")));
    const struct packer made = make_packer(&config);
    uint8_t *pixels = noise_picture(&config, 1);
    config.first_frame = 3;
    const struct stream expected = pack_frames(&config, pixels, 1);
    uint8_t *frame = allocate(expected.size);
    struct strip strips[THREADS];
    pthread_t threads[THREADS];
    for (uint32_t i = 0; i < THREADS; i++) {
        strips[i] = (struct strip){
            &made, pixels, frame, 926 * i / THREADS, 926 * (i + 1) / THREADS, PF_ERROR_ARGUMENT};
        assert_ok(pthread_create(&threads[i], NULL, pack_strip, &strips[i]));
    }
    for (size_t i = 0; i < THREADS; i++) {
        assert_ok(pthread_join(threads[i], NULL));
        assert_ok(strips[i].status);
    }
    assert_memory_equal(frame, expected.bytes, expected.size);
    assert_int_equal(pf_pack_lvds_strip(made.packer, 0, 925, 2, pixels, 4800, (void *[]){frame},
                                        expected.size, NULL),
                     PF_ERROR_ARGUMENT);
    free(frame);
    free(expected.bytes);
    free(pixels);
    free(made.workspace);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(strips_from_several_threads_make_the_frame),
    };
    return RUN_TESTS(tests);
}
