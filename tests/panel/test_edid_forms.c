/* One EDID, in the forms that people paste it in, whole or cut. */
#include "edid_pastes.h"

#include "description/edid_file.h"

/* Each command prints the file $f. Every block must arrive, with nothing to remark on. */
static void expect_forms(const char *const *commands, size_t count) {
    static const char *const files[][3] = {{"lid", "", LID_MODE},
                                           {"desk", "--mode 1", EXTENSION_MODE},
                                           {"wall", "--mode 1", EXTENSION_MODE}};
    for (size_t i = 0; i < count; i++) {
        for (size_t file = 0; file < COUNT(files); file++) {
            run_ok(PASTES "f=%s; { %s\n} > paste", files[file][0], commands[i]);
            expect_mode(files[file][1], files[file][2]);
            assert_null(strstr(last_stderr(), "warning: paste"));
        }
    }
}

static void base64(void **state) {
    (void)state;
    static const char *const commands[] = {
        "base64 $f",
        "base64 -w0 $f | tr -d =",
        "base64 -w64 $f | tr -d =; echo thanks for any help",
        "base64 -w0 $f | tr +/ -_",
        "base64 -w17 $f | sed G | prefix '> '",
        "base64 -w0 $f; echo 'me@host:~$ '",
        "echo '<key>IODisplayEDID</key><data>'; base64 -w52 $f | prefix '\t'; echo '</data>'",
        "echo \"{\\\"edid\\\": \\\"$(base64 -w0 $f)\\\"}\" | sed 's|/|\\\\/|g'",
        "printf '\"edid\": \"'; base64 $f | sed 's/$/\\\\n/' | tr -d '\\n'; echo '\"'",
        "echo 'edid: !!binary |'; base64 $f | prefix '  '; echo 'size: 1'",
        "base64 $f | sed 's/.*/\"&\" +/'",
        "base64 $f | sed 's/$/\\r/' | iconv -t UTF-16",
    };
    expect_forms(commands, COUNT(commands));
}

static void a_first_line_without_its_prefix(void **state) {
    (void)state;
    static const char *const commands[] = {
        "kernel_log $f",
        "kernel_log $f | sed '1s/.*: //'",
        "kernel_log $f | sed '1s/.*: //; 1s/$/ 16 bytes a line/'",
        "kernel_log $f | sed '1s/.*EDID/EDID/'",
        "kernel_log $f | sed '1s/.*\\.999//'",
        "kernel_log $f | sed '1s/.*: 0000//'",
        "plain $f | prefix '[ 26.5] (II) intel(0): \t' | sed '1s/.*\t//'",
        "spaced $f | prefix 'Dec 10 23:48:32 cafe kernel: [00] BAD  ' | sed '1s/.*BAD//'",
        "od -Ax -tx1z $f | sed '1s/^[^ ]* //'",
        "od -x $f | sed '1s/^[^ ]* //'",
        "spaced $f | awk '{ printf \"%02x %s\\n\", 16 * (NR - 1), $0 }' | sed '1s/^00 //'",
    };
    expect_forms(commands, COUNT(commands));
}

static void what_stands_around_a_dump(void **state) {
    (void)state;
    static const char *const commands[] = {
        "spaced $f | sed '$s/$/;/'",
        "kernel_log $f | sed '$s/$/ [ 16.1] usb 1-1: new device/'",
        "spaced -w14 $f | sed '$s/$/ and that is all/'",
        "plain $f | sed '$s/$/deb@host:~$/'",
        "plain -w999 $f | sed 's/$/root@host:~#/'",
        "echo '```text'; plain $f; echo '```'",
        "od -Ax -tx1z $f | prefix '> > '",
        "od -Ad -tx1z -w8 $f",
        "spaced $f | prefix ' * '",
        "spaced $f | prefix '# '",
        "echo ...; spaced $f | sed '0~8a ...'",
        "kernel_log $f | sed '0~8a [...]'",
        "plain $f | sed '0~8a …'",
        "echo 'It starts with 00 ff ff ff ff ff ff 00, a good sign:'; spaced $f",
        "echo \"panel { edid = [$(spaced $f)]; };\"",
        "echo \"edid = /bits/ 8 <$(spaced $f | sed 's/\\w\\w/0x&/g')>;\"",
        "echo \"edid = <$(plain -w4 $f | sed 's/^0\\{0,6\\}/0x/' | xargs)>;\"",
        "echo \"  | |   \\\"IODisplayEDID\\\" = <$(plain -w999 $f)>\"",
        "spaced -w25 $f | tr ' ' , | sed '1s/^/\"EDID\"=hex:/; $!s/$/,\\\\/' | iconv -t UTF-16",
        "seq 100 | xargs | tr '\\n' ' '; plain -w999 $f",
    };
    expect_forms(commands, COUNT(commands));
}

static void old_edid_decode(void **state) {
    (void)state;
    static const char *const commands[] = {
        "old_decode lid",
        "old_decode lid | prefix '> > ' | sed G",
        "old_decode lid | tr -s ' \\n' ' '",
        "old_decode lid | fold -s -w 60",
        "old_decode lid | tail -n +2 | sed '1s/header: *//'",
    };
    for (size_t i = 0; i < COUNT(commands); i++) {
        paste(commands[i]);
        expect_mode("", LID_MODE);
    }

    paste("old_decode desk; echo 'CEA extension block'; spaced wall | tail -n 8");
    expect_mode("", DESK_MODE);
    assert_contains(last_stderr(), "lacks 1 of the extension blocks");

    /* The fuller dump of the same EDID counts, wherever it stands. */
    paste("old_decode desk; plain desk");
    expect_mode("--mode 1", EXTENSION_MODE);
    assert_null(strstr(last_stderr(), "warning: paste"));

    paste("old_decode lid | sed '/descriptor 2/d'");
    expect_refusal(1, "from line 2 breaks off after 72 bytes", READ_PASTE);
    paste("old_decode lid | sed '/chroma/s/ 00//'");
    expect_refusal(1, "breaks off after 25 bytes", READ_PASTE);
}

/* The extension's bytes would fill the hole, and --ignore-checksum would let that pass. */
static void bytes_missing_from_the_first_block_are_never_made_up(void **state) {
    (void)state;
    static const char *const cuts[][2] = {
        {"spaced desk | sed '3c ...'", "32"},
        {"spaced desk | sed '3c …'", "32"},
        {"spaced desk | sed '3,10c ...'", "32"},
        {"kernel_log desk | sed '3c [snip]'", "32"},
        {"kernel_log desk | sed 3d", "32"},
        {"numbered desk | sed 3d", "32"},
        {"spaced desk | sed '3s/ 01 01 01 01/ .../'", "38"},
        {"spaced desk | sed '2s/1a 10/xx xx/'", "21"},
        {"spaced desk | sed '1s/02 00 00 00/?? ?? ?? ?? /'", "10"},
        {"kernel_log desk | sed '1s/02 00 00 00/.../'", "10"},
        {"spaced desk | sed '3c *'", "32"},
        {"plain -w999 desk | sed 's/01010101/.../'", "38"},
        {"base64 -w40 desk | sed '2c ...'", "30"},
        {"base64 -w0 desk | cut -c-100; echo and so on, or so I think", "75"},
    };
    for (size_t i = 0; i < COUNT(cuts); i++) {
        char message[64];
        snprintf(message, sizeof message, "breaks off after %s bytes", cuts[i][1]);
        paste(cuts[i][0]);
        expect_refusal(1, message, READ_PASTE "--ignore-checksum");
    }
}

static void a_cut_extension_is_left_out(void **state) {
    (void)state;
    static const char *const commands[] = {
        "spaced wall | sed '9,$c ...'",
        "spaced wall | sed '9,12c ...'",
        "spaced wall | sed '11c ...'",
        "base64 wall | sed '4c ...'",
    };
    for (size_t i = 0; i < COUNT(commands); i++) {
        paste(commands[i]);
        expect_mode("--ignore-checksum", WALL_MODE);
        assert_contains(last_stderr(), "lacks 2 of the extension blocks");
    }

    paste("spaced wall | sed '9,16c ...'");
    expect_mode("--mode 1", EXTENSION_MODE);
    assert_contains(last_stderr(), "lacks 1 of the extension blocks");
}

static void dots_that_stand_for_nothing_get_a_warning(void **state) {
    (void)state;
    paste("spaced desk | sed '3a ...'");
    expect_mode("--mode 1", EXTENSION_MODE);
    assert_contains(last_stderr(), "looks cut, but is read");
}

static void the_warning_tells_what_a_negative_porch_changed(void **state) {
    (void)state;
    /* Horizontal: 48 + 32 in a blanking of 64. Vertical: 15 + 6 in 12. */
    paste("base_block 0100 95 c61b004050200c303020f60000000000001c LID 00");
    expect_mode("", " 1280 1328 1344 1344 800 811 812 812 ");
    assert_contains(last_stderr(), "horizontal back porch is negative; the total is kept, the sync "
                                   "cut from 32 to 16\n");
    assert_contains(last_stderr(), "vertical back porch is negative; the total is kept, the sync "
                                   "cut from 6 to 1, the front porch cut from 15 to 11\n");
}

static void the_text_itself_may_be_the_argument(void **state) {
    (void)state;
    static const char *const commands[] = {"spaced lid", "spaced -w999 lid", "plain -w999 desk",
                                           "base64 -w0 lid", "base64 -w0 wall"};
    static const char *const modes[] = {LID_MODE, LID_MODE, DESK_MODE, LID_MODE, WALL_MODE};
    for (size_t i = 0; i < COUNT(commands); i++) {
        paste(commands[i]);
        run_ok("packframe info --edid \"$(cat paste)\" --export modeline");
        assert_contains(last_stdout(), modes[i]);
        run_ok("packframe info --timing \"$(cat paste)\" --export modeline");
        assert_contains(last_stdout(), modes[i]);
    }
}

static bool looks_like_one(const char *commands) {
    paste(commands);
    size_t size = 0;
    uint8_t *bytes = read_whole_file("paste", &size);
    const bool found = looks_like_edid(bytes, size);
    free(bytes);
    return found;
}

static void an_edid_is_told_from_other_input(void **state) {
    (void)state;
    assert_true(looks_like_one("cat lid"));
    assert_true(looks_like_one("binary_output eDP-1 lid"));
    assert_true(looks_like_one("base64 lid | iconv -t UTF-32"));
    assert_true(looks_like_one("old_decode lid | tr '\\n' '\\r' | iconv -t UTF-16"));
    assert_true(looks_like_one("spaced lid | head -n 2 | prefix $'\\e[32m'"));

    assert_false(looks_like_one("true"));
    assert_false(looks_like_one("head -c 64 /dev/zero"));
    assert_false(looks_like_one("xrandr_output eDP-1 /dev/null"));
    assert_false(looks_like_one("cat \"$SOURCE/docs/examples/panel.dts\""));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        paste_test(base64),
        paste_test(a_first_line_without_its_prefix),
        paste_test(what_stands_around_a_dump),
        paste_test(old_edid_decode),
        paste_test(the_text_itself_may_be_the_argument),
        paste_test(an_edid_is_told_from_other_input),
        paste_test(bytes_missing_from_the_first_block_are_never_made_up),
        paste_test(a_cut_extension_is_left_out),
        paste_test(dots_that_stand_for_nothing_get_a_warning),
        paste_test(the_warning_tells_what_a_negative_porch_changed),
    };
    return RUN_TESTS(tests);
}
