/* What the parts of the 1.0 program share. It does without cmocka, so that it runs on Windows. */
#ifndef PROMISES_CHECK_H
#define PROMISES_CHECK_H

#include <packframe/packframe.h>

#include <string.h>

#if PF_VERSION_MAJOR != 1 || PF_VERSION_MINOR != 0
#error "This program must be compiled against 1.0's headers"
#endif

/* Ends the program at the first check that fails. */
#define CHECK(condition)                                                                           \
    do {                                                                                           \
        if (!(condition)) {                                                                        \
            check_failed(__FILE__, __LINE__, #condition);                                          \
        }                                                                                          \
    } while (0)
#define CHECK_OK(call) CHECK((call) == PF_OK)
#define CHECK_TEXT(text, expected) CHECK(strcmp(text, expected) == 0)
_Noreturn void check_failed(const char *file, int line, const char *condition);

/* Zeroed memory that ends at a page which can be neither read nor written, so a library that goes
 * past a struct's 1.0 size crashes. It lasts until release_guarded. */
void *guarded(size_t size);
void release_guarded(void);

/* The same for a struct that starts with `size`, which is set. */
void *guarded_struct(uint32_t size);
#define GUARDED(type) ((type *)guarded_struct(sizeof(type)))

/* 8 x 2 pixels in a raster of 32 x 5, on a guarded config. eDP gets one lane of RBR, where a line
 * is 128 symbols. */
enum {
    WIDTH = 8,
    HEIGHT = 2,
    HTOTAL = 32,
    VTOTAL = 5,
    EDP_LINE_SYMBOLS = 128
};
pf_config *tiny_config(pf_link link);

/* A packer in a guarded workspace of that size. */
pf_packer *guarded_packer(const pf_config *config, size_t workspace_size);

void check_descriptions(void);
void check_stages(void);
void check_packing(void);
void check_decoding(void);

#endif
