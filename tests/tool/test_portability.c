/* The tool's POSIX calls stay inside io/, so that a port has one folder to change. The build hides
 * what POSIX adds to the standard headers from the other folders; this covers its own headers. */
#include "support/shell.h"

#define STANDARD_C                                                                                 \
    "assert|complex|ctype|errno|float|inttypes|limits|math|setjmp|stdalign|stdarg|stdbool|"        \
    "stddef|stdint|stdio|stdlib|string|time"
#define LIBRARIES "packframe/[a-z_]+|cjson/cJSON|png|zlib|isa-l/crc|stb_image_resize|libfdt"

#define PRIVATE_TO_IO "io/(descriptor|destination|temporary)\\.h"

/* Prints each #include of a system header that is not on those lists, or of a header that io/ keeps
 * to itself. It looks outside io/, and in the headers that io/ offers. */
static void list_strays(const char *folder) {
    run_ok("(cd %s && find . -name '*.[ch]' ! -path './io/*.c' | grep -vE '" PRIVATE_TO_IO "' | "
           "xargs grep -E '^ *# *include') > includes",
           folder);
    run_ok("grep '<' includes | grep -vE '<(" STANDARD_C "|" LIBRARIES ")\\.h>'; "
           "grep -E '" PRIVATE_TO_IO "' includes; true");
}

static void only_io_includes_posix_headers(void **state) {
    (void)state;
    list_strays("\"$SOURCE/tools/packframe\"");
    assert_string_equal(last_stdout(), "");
}

static void a_stray_header_would_be_found(void **state) {
    (void)state;
    run_ok("cp -r \"$SOURCE/tools/packframe\" copy && "
           "echo '#include <unistd.h>' | tee -a copy/main.c copy/io/output.h copy/io/output.c && "
           "echo '#include \"io/destination.h\"' >> copy/cli/help.c");

    list_strays("copy");
    assert_contains(last_stdout(), "./main.c:#include <unistd.h>");
    assert_contains(last_stdout(), "./io/output.h:#include <unistd.h>");
    assert_contains(last_stdout(), "./cli/help.c:#include \"io/destination.h\"");
    assert_null(strstr(last_stdout(), "output.c"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(only_io_includes_posix_headers),
        shell_test(a_stray_header_would_be_found),
    };
    return RUN_TESTS(tests);
}
