# What tools/run, tools/test and .ci/run share: the Debian packages, and a build that is ready to use.
# shellcheck shell=bash

root=$(cd "$(dirname "$(realpath "${BASH_SOURCE[0]}")")/.." && pwd)
# Not build/, so that a plain `meson setup build` still starts afresh.
build=${PKIXKEY_BUILD:-$root/build-dev}

# Without dpkg-dev, Meson installs the libraries into lib64, where Debian's CMake does not look.
build_packages=(g++ meson ninja-build pkgconf python3 asn1c libssl-dev libfmt-dev libtomlplusplus-dev libcli11-dev
    nlohmann-json3-dev libgmp-dev dpkg-dev)
# shellcheck disable=SC2034
test_packages=("${build_packages[@]}" libboost-test-dev libsodium-dev openssl openssh-client jq ca-certificates)
benchmark_packages=(libbenchmark-dev android-libboringssl-dev libmbedtls-dev libbotan-2-dev libsodium-dev)

# Installs those of the packages that are missing. Away from Debian's kin, Meson names what it lacks.
install_packages() {
    command -v apt-get >/dev/null || return 0
    local package missing=() as_root=()
    for package in "$@"; do
        [[ $(dpkg-query -W -f='${db:Status-Status} ' "$package" 2>/dev/null) =~ (^| )installed ]] || missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    if ((EUID != 0)); then
        if ! command -v sudo >/dev/null; then
            echo "Packages are missing, and so is sudo. As root, run: apt-get install ${missing[*]}" >&2
            return 2
        fi
        as_root=(sudo)
    fi
    echo "Installing ${missing[*]}" >&2
    {
        "${as_root[@]}" apt-get -q update || echo "Going on with the package lists as they are."
        "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -q -y --no-install-recommends \
            -o DPkg::Lock::Timeout=300 install "${missing[@]}"
    } </dev/null >&2
}

# Brings "command" up to date, or with "tests" everything. It leaves standard input and output to the caller, and
# says nothing if there is nothing to do.
build_project() (
    set -e
    exec </dev/null >&2
    mkdir -p "$build"
    exec 9>"$build/setup.lock"
    flock 9
    if [[ ! -f $build/build.ninja ]]; then
        rm -rf "$build/meson-private" # of a set-up that was cut short
        meson setup "$build" "$root"
    fi
    local target=tools/cli/pkixkey
    if [[ $1 == tests ]]; then
        target=all
        [[ -d $build/tests/math ]] || meson setup --reconfigure -Dtests=true "$build" "$root"
    fi
    [[ $(ninja -C "$build" -n "$target") == *"no work to do"* ]] || ninja -C "$build" "$target"
)

# The command, and the small programs of tests/bench with the libraries that they compare.
build_contestants() {
    install_packages "${build_packages[@]}" "${benchmark_packages[@]}"
    build_project command
    {
        [[ -d $build/tests/bench ]] || meson setup --reconfigure -Dbenchmarks=true "$build" "$root"
        ninja -C "$build" contestants
    } >&2
}
