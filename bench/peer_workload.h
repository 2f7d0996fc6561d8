/* A peer at 1920x1080, first checked to dither a flat field to the right mean. */
#ifndef PEER_WORKLOAD_H
#define PEER_WORKLOAD_H

#include "peers.h"
#include "workload.h"

struct workload peer_workload(const struct peer *peer);

#endif
