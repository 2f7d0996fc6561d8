/* With the real ffmpeg, which the quick test command does not install. */
#include "support/pictures.h"
#include "support/shell.h"
#include "support/streams.h"

#define CLIP "ffmpeg -v error -f lavfi -i testsrc=size=80x20:rate=60 -frames:v 3 "

static void piped_video_equals_its_frames_as_pngs(void **state) {
    (void)state;
    require_program("ffmpeg");
    run_ok(CLIP "f%%d.png && packframe f1.png f2.png f3.png " SMALL_EDP " -o pictures.pfs");
    static const char *const formats[] = {"rgb24", "bgr24", "rgb0", "bgr0"};
    for (size_t i = 0; i < COUNT(formats); i++) {
        run_ok(CLIP "-f rawvideo -pix_fmt %s - | packframe - --input %s --size 80x20 " SMALL_EDP
                    " | cmp - pictures.pfs",
               formats[i], formats[i]);
    }

    run_ok(CLIP "-f image2pipe -c:v png - | packframe - " SMALL_EDP " | cmp - pictures.pfs");
}

static void deep_formats_mean_what_ffmpeg_means(void **state) {
    (void)state;
    require_program("ffmpeg");
    run_ok(CLIP
           "-vf gblur -pix_fmt rgb48be f%%d.png && packframe f?.png --source-bits 16 " SMALL_EDP
           " -o pictures.pfs");
    run_ok("ffmpeg -v error -i f%%d.png -f rawvideo -pix_fmt rgb48le - | "
           "packframe - --input rgb48le --size 80x20 " SMALL_EDP " | cmp - pictures.pfs");

    /* How ffmpeg widens and rounds is its own affair, so these are told by full colours. */
    static const char *const formats[] = {"rgb565le", "rgb565be", "x2rgb10le"};
    run_ok("packframe --pattern bars " SMALL_LVDS
           " --dither truncate --preview bars.png -o bars.raw");
    for (size_t i = 0; i < COUNT(formats); i++) {
        run_ok("ffmpeg -v error -i bars.png -sws_flags neighbor+full_chroma_int+accurate_rnd "
               "-sws_dither none -f rawvideo -pix_fmt %s - | "
               "packframe - --input %s " SMALL_LVDS
               " --dither truncate --format raw | cmp - bars.raw",
               formats[i], formats[i]);
    }
}

static void other_pictures_get_advice_that_works(void **state) {
    (void)state;
    require_program("ffmpeg");
    run_ok(CLIP "-f apng moving.png && packframe moving.png " SMALL_EDP);
    assert_contains(last_stderr(), "is an animated PNG");
    expect_refusal(
        1, "ffmpeg -i FILE picture.png",
        "ffmpeg -v error -i moving.png -frames:v 1 in.jpg && packframe in.jpg " SMALL_EDP);
    run_ok("ffmpeg -v error -i in.jpg picture.png && packframe picture.png " SMALL_EDP);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(piped_video_equals_its_frames_as_pngs),
        shell_test(deep_formats_mean_what_ffmpeg_means),
        shell_test(other_pictures_get_advice_that_works),
    };
    return RUN_TESTS(tests);
}
