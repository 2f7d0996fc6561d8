#!/usr/bin/env bash
# clang-format, clang-tidy, shellcheck, flake8 and mypy on all code, tests and benchmarks included.
set -euo pipefail
cd "$(dirname "$0")/../.."
. tools/scripts/common.sh

need_packages "${BUILD_PACKAGES[@]}" "${TEST_PACKAGES[@]}" "${BENCH_PACKAGES[@]}" git clang clang-format \
    clang-tidy shellcheck flake8 mypy libc6-dev-arm64-cross

# Even with --quiet, clang-tidy counts the warnings that it hides in system headers.
without_counts() {
    grep -v 'warnings\? generated' >&2
}

git ls-files -z '*.c' '*.h' '*.cc' | xargs -0 clang-format --dry-run -Werror
git ls-files -z '*.sh' .ci/run | xargs -0 shellcheck -x
git ls-files -z '*.py' | xargs -0 flake8
git ls-files -z '*.py' ':!tests' | xargs -0 mypy --strict --no-error-summary --cache-dir build-lint/mypy

# Files that this build leaves out, such as the fuzzers, borrow their flags from a neighbour and need
# these as well.
CC=clang CXX=clang++ cmake -S . -B build-lint >/dev/null
borrowed_flags=(--extra-arg={-I"$PWD/include",-I"$PWD/tools/packframe",-DTREE_ONLY=0,-DEDP=1})

# One file per run: clang-tidy 14's va_list check keeps names from the file before, and now and then
# takes another function for va_start.
git ls-files -z '*.c' '*.cc' |
    xargs -0 -n 1 -P "$(nproc)" clang-tidy -p build-lint --quiet "${borrowed_flags[@]}" 2> >(without_counts)

# On x86-64 the NEON files are empty, so they are read again for AArch64.
clang-tidy --quiet lib/kernels/neon/*.c -- --target=aarch64-linux-gnu -std=c11 -DPF_WITH_NEON -Iinclude \
    -isystem build-lint/simde-include -isystem /usr/aarch64-linux-gnu/include 2> >(without_counts)

echo "lint: ok"
