/* Version, status codes and the conventions that every header follows.
 *
 * Memory:  the library never allocates. Buffers may have any alignment, and no call touches a byte
 *          outside the sizes it is given. Input and output must not overlap unless a call says so.
 * Errors:  a call that fails has written no output and has not moved its object on, unless it says
 *          otherwise. A required pointer that is NULL gives PF_ERROR_ARGUMENT.
 * Threads: there is no global state. Any call may run on any thread or in an interrupt; an object
 *          that a call takes without const needs one caller at a time. Returned strings and tables
 *          are constant and live forever.
 * Growth:  a struct that starts with `size` may gain members at its end; zero in a new member keeps
 *          the older behaviour. Other structs never change. Members hold enum values as uint32_t so
 *          that the layout does not depend on -fshort-enums. */
#ifndef PACKFRAME_BASE_H
#define PACKFRAME_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define PF_VERSION_MAJOR 1
#define PF_VERSION_MINOR 0
#define PF_VERSION_PATCH 0

/* On Windows, define PF_DLL in a program that uses the DLL; the CMake target and the pkg-config
 * file do. PF_BUILDING_DLL is for the DLL's own sources. A static build needs neither. */
#if defined(_WIN32) && defined(PF_BUILDING_DLL)
#define PF_API __declspec(dllexport)
#elif defined(_WIN32) && defined(PF_DLL)
#define PF_API __declspec(dllimport)
#elif defined(__GNUC__) && !defined(_WIN32)
#define PF_API __attribute__((visibility("default")))
#else
#define PF_API
#endif

#ifdef __cplusplus
#define PF_BEGIN_DECLS extern "C" {
#define PF_END_DECLS }
#else
#define PF_BEGIN_DECLS
#define PF_END_DECLS
#endif

PF_BEGIN_DECLS

typedef enum pf_status {
    PF_OK = 0,
    PF_ERROR_ARGUMENT,        /* a NULL pointer, or a value outside its enum or range */
    PF_ERROR_STRUCT_SIZE,     /* `size` is unset, or the struct is from a later release */
    PF_ERROR_NOT_BUILT,       /* this build leaves the feature out */
    PF_ERROR_ISA,             /* this CPU or build lacks the instruction set */
    PF_ERROR_WORKSPACE,       /* the workspace is too small */
    PF_ERROR_CAPACITY,        /* the output buffer is too small */
    PF_ERROR_STRIDE,          /* a stride is shorter than its row */
    PF_ERROR_ORDER,           /* the call is not allowed at this point of the stream */
    PF_ERROR_LINK,            /* the call or option belongs to another kind of link */
    PF_ERROR_LAYOUT,          /* the call does not suit the configured output layout */
    PF_ERROR_DEPTH,           /* the source or link depth is not supported */
    PF_ERROR_DITHER_TABLE,    /* a dither table's shape or one of its thresholds is out of range */
    PF_ERROR_TIMING_ZERO,     /* the clock, an active size or a sync width is zero */
    PF_ERROR_TIMING_RANGE,    /* a figure is above its PF_MAX_ limit */
    PF_ERROR_LVDS_ODD_WIDTH,  /* two links cannot carry an odd active width */
    PF_ERROR_LVDS_ODD_TIMING, /* nor an odd porch or sync: see pf_lvds_even_timing */
    PF_ERROR_EDP_LANES,       /* not 1, 2 or 4 lanes */
    PF_ERROR_EDP_RATE,        /* not a rate that pf_edp_link_rate lists */
    PF_ERROR_EDP_TU,          /* the transfer unit is not 32 to 64 symbols */
    PF_ERROR_EDP_BANDWIDTH,   /* the pixels do not fit the link */
    PF_ERROR_EDP_BLANKING,    /* horizontal blanking cannot hold the BS sequence and BE */
    PF_ERROR_EDP_MSA,         /* a blank line cannot hold the main stream attributes */
    PF_ERROR_EDP_SLOW_CLOCK,  /* a line would exceed PF_EDP_MAX_LINE_SYMBOLS */
    PF_ERROR_EDP_SYMBOL,      /* a K symbol that 8b/10b does not have */
    PF_ERROR_EDID_SHORT,      /* fewer than 128 bytes */
    PF_ERROR_EDID_HEADER,     /* the eight header bytes are wrong */
    PF_ERROR_EDID_CHECKSUM,   /* a block's checksum is wrong */
    PF_ERROR_EDID_VERSION,    /* not EDID 1.x */
    PF_ERROR_EDID_NO_TIMING,  /* no detailed timing, or none at that index */
    PF_ERROR_WORD_BITS, /* a word width that is not on offer here, or none where one is needed */
    PF_ERROR_EDP_STAGE, /* inverted lanes and raw patterns need the stage 10b */
    PF_ERROR_EDP_LANE_ORDER /* the order does not name each of the link's lanes once */
} pf_status;

/* A short English phrase for any value; never NULL. */
PF_API const char *pf_status_text(pf_status status);

/* The linked library's version, as "major.minor.patch". */
PF_API const char *pf_version(void);

PF_END_DECLS

#endif
