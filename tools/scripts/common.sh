# shellcheck shell=bash
# shellcheck disable=SC2034 # the lists are for the scripts that source this
# Debian packages and building, for every script of the project. Source it from the project's root.

BUILD_PACKAGES=(gcc libc6-dev make cmake libsimde-dev libpng-dev libcjson-dev libfdt-dev libstb-dev libisal-dev)
TEST_PACKAGES=(libcmocka-dev device-tree-compiler edid-decode xz-utils iverilog verilator g++ sigrok-cli python3 python3-numpy)
BENCH_PACKAGES=(g++ libbenchmark-dev libzimg-dev libyuv-dev libpixman-1-dev libswscale-dev)

# Without these, some tests are skipped.
OPTIONAL_TEST_PACKAGES=(ffmpeg gtkwave)

die() {
    echo "FAILED: $*" >&2
    exit 1
}

is_installed() {
    [[ $(dpkg-query -W -f='${db:Status-Status}' "$1" 2>/dev/null) == installed* ]]
}

# Installs those that are missing, with sudo if need be.
need_packages() {
    if ! command -v dpkg-query >/dev/null; then
        echo "Not a Debian system; make sure that you have the equivalents of: $*" >&2
        return
    fi

    local package missing=()
    for package in "$@"; do
        if ! is_installed "$package"; then
            missing+=("$package")
        fi
    done
    if [ ${#missing[@]} -eq 0 ]; then
        return
    fi

    local as_root=()
    if [ "$(id -u)" -ne 0 ]; then
        as_root=(sudo)
    fi
    echo "Installing ${missing[*]}" >&2
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
}

# quietly LOG COMMAND...: appends the output to LOG, and shows the end of it if the command fails.
quietly() {
    local log=$1
    shift
    if ! ("$@") >>"$log" 2>&1; then
        tail -n 60 "$log" >&2
        return 1
    fi
}

# build FOLDER "TARGET..." [CMAKE_OPTION...]; silent unless it fails.
build() {
    local folder=$1 targets
    read -ra targets <<<"$2"
    shift 2

    echo "Building in $folder" >&2
    mkdir -p "$folder"
    : >"$folder/build.log"
    quietly "$folder/build.log" cmake -S . -B "$folder" "$@" || return
    quietly "$folder/build.log" cmake --build "$folder" -j "$(nproc)" --target "${targets[@]}"
}

# run_recipe PAGE HEADING: runs the first `bash` block under that heading of a manual page, as it is
# written, in the current folder. No search path of the caller's helps it.
run_recipe() {
    local recipe
    recipe=$(awk -v heading="## $2" '
        /^## / { in_section = $0 == heading }
        in_block && /^```$/ { exit }
        in_block { print }
        in_section && /^```bash$/ { in_block = 1 }' "$1")
    if [ -z "$recipe" ]; then
        die "$1 has no commands under '$2'"
    fi
    env -u LD_LIBRARY_PATH -u PKG_CONFIG_PATH bash -exo pipefail -c "$recipe"
}
