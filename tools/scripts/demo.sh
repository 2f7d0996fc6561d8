#!/usr/bin/env bash
# Installs what the build needs, builds the tool, and packs the sample picture.
set -euo pipefail
cd "$(dirname "$0")/../.."
. tools/scripts/common.sh

need_packages "${BUILD_PACKAGES[@]}"
build build packframe_tool
build/packframe docs/examples/sample.png --panel b140rtn01 -o build/sample.pfs
