#include "support/testing.h"

#include <unistd.h>

enum {
    CTEST_SKIP_CODE = 77
};

static bool any_skipped;

int test_exit_status(int failures) {
    return failures != 0 ? 1 : any_skipped ? CTEST_SKIP_CODE : 0;
}

void skip_because(const char *reason) {
    print_message("skipped: %s\n", reason);
    any_skipped = true;
    skip();
    abort();
}

const char *outside_data(const char *relative_path) {
    static char path[4096];
    const char *folder = getenv("PACKFRAME_TEST_DATA");
    snprintf(path, sizeof path, "%s/%s", folder ? folder : SOURCE_DIR "/../shared/data",
             relative_path);
    if (access(path, R_OK) != 0) {
        skip_because("the outside test data is absent; set PACKFRAME_TEST_DATA");
    }
    return path;
}

void *allocate(size_t size) {
    void *memory = calloc(size ? size : 1, 1);
    assert_non_null(memory);
    return memory;
}

void *read_whole_file(const char *path, size_t *size) {
    FILE *file = fopen(path, "rb");
    if (file == NULL) {
        print_error("cannot open %s\n", path);
    }
    assert_non_null(file);
    assert_ok(fseek(file, 0, SEEK_END));
    const size_t length = (size_t)ftell(file);
    rewind(file);
    char *bytes = allocate(length + 1);
    assert_int_equal(fread(bytes, 1, length, file), length);
    fclose(file);
    if (size != NULL) {
        *size = length;
    }
    return bytes;
}

void write_whole_file(const char *path, const void *bytes, size_t size) {
    FILE *file = fopen(path, "wb");
    assert_non_null(file);
    assert_int_equal(fwrite(bytes, 1, size, file), size);
    assert_ok(fclose(file));
}
