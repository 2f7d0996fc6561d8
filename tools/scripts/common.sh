# shellcheck shell=bash
# shellcheck disable=SC2034 # the lists are for the scripts that source this
# Debian packages and building, for every script of the project. Source it from the project's root.

BUILD_PACKAGES=(gcc libc6-dev make cmake libsimde-dev libpng-dev libcjson-dev libstb-dev libisal-dev)
TEST_PACKAGES=(libcmocka-dev xz-utils iverilog)
BENCH_PACKAGES=(g++ libbenchmark-dev libzimg-dev libyuv-dev libpixman-1-dev libswscale-dev)

# Installs those that are missing, with sudo if need be.
need_packages() {
    if ! command -v dpkg-query >/dev/null; then
        echo "Not a Debian system; make sure of the equivalents of: $*" >&2
        return
    fi
    local package missing=() as_root=()
    for package in "$@"; do
        [[ $(dpkg-query -W -f='${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] || missing+=("$package")
    done
    [ ${#missing[@]} -gt 0 ] || return 0
    [ "$(id -u)" -eq 0 ] || as_root=(sudo)
    echo "Installing ${missing[*]}" >&2
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
}

# build FOLDER "TARGET..." [CMAKE_OPTION...]; silent unless it fails.
build() {
    local folder=$1 targets
    read -ra targets <<<"$2"
    shift 2
    mkdir -p "$folder"
    echo "Building in $folder" >&2
    { cmake -S . -B "$folder" "$@" && cmake --build "$folder" -j "$(nproc)" --target "${targets[@]}"; } \
        >"$folder/build.log" 2>&1 || { tail -n 60 "$folder/build.log" >&2 && return 1; }
}

die() {
    echo "FAILED: $*" >&2
    exit 1
}
