#!/usr/bin/env bash
# Installs what the tests need, builds them, and runs them. Arguments go to ctest.
set -euo pipefail
cd "$(dirname "$0")/../.."
. tools/scripts/common.sh

need_packages "${BUILD_PACKAGES[@]}" "${TEST_PACKAGES[@]}"
build build all
ctest --test-dir build -j "$(nproc)" --output-on-failure --no-tests=error "$@"
