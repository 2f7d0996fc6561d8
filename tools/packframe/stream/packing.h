/* Runs the library over a source's frames, a few lines at a time, into a writer. */
#ifndef STREAM_PACKING_H
#define STREAM_PACKING_H

#include "picture/source.h"
#include "stream/writer.h"

/* Packs the preamble and up to `frames` frames; 0 means until the source ends. False once a failure
 * is reported, or if source->cut_bytes says that a raw frame was short. */
bool pack_stream(const struct pfs_header *header, struct source *source, uint64_t frames,
                 struct writer *writer);

#endif
