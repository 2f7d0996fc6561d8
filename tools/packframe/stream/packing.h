/* Runs the library over a footage's frames, a few lines at a time, into a writer. */
#ifndef STREAM_PACKING_H
#define STREAM_PACKING_H

#include "picture/footage.h"
#include "stream/writer.h"

/* Packs the preamble and up to `frames` frames; 0 means the footage's natural length. False once a
 * failure is reported, or if footage->cut_bytes says that a raw frame was short. */
bool pack_stream(const struct pfs_header *header, struct footage *footage, uint64_t frames,
                 struct writer *writer);

/* Packs the header's test pattern. False once a failure is reported. */
bool pack_pattern_alone(const struct pfs_header *header, struct writer *writer);

#endif
