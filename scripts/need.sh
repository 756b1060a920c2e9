#!/bin/bash
# Makes sure that groups of tools are there: need.sh build test
# On Debian and its relatives it installs what is missing. Elsewhere, or without root, it names it.
set -eu
PATH=$PATH:/usr/sbin
# Debian's packages are for Debian's Python, whichever other one comes first on the PATH.
python=${PYTHON:-python3}
if [[ -z ${PYTHON:-} && (-x /usr/bin/python3 || -x /usr/bin/apt-get) ]]; then
    python=/usr/bin/python3
fi
missing=()

# need PACKAGE TEST...: the package is missing unless the test succeeds.
need() {
    local package=$1
    shift
    if ! "$@" >/dev/null 2>&1; then
        missing+=("$package")
    fi
}

program() {
    need "${2:-$1}" command -v "$1"
}

module() {
    need "${2:-python3-$1}" "$python" -c "import importlib.util as u; exit(not u.find_spec('$1'))"
}

# compiles HEADER [COMPILER [LANGUAGE]]
compiles() {
    # shellcheck disable=SC2086 # these variables may hold several words
    echo "#include <$1>" | ${2:-${CC:-cc}} ${CPPFLAGS:-} ${HDF5_CFLAGS:-} -E -x "${3:-c}" -
}

has_hdf5() {
    [[ -n "${HDF5_DIR:-}${HDF5_ROOT:-}${HDF5_HOME:-}${EBROOTHDF5:-}" ]] ||
        pkg-config --exists hdf5 || compiles hdf5.h
}

for group in "$@"; do
    case $group in
    build)
        need gcc command -v "$(cut -d' ' -f1 <<<"${CC:-cc}")"
        program make
        need libc6-dev compiles stdio.h
        need zlib1g-dev compiles zlib.h
        has_hdf5 >/dev/null 2>&1 || missing+=(libhdf5-dev pkg-config)
        ;;
    gdal)
        program "${GDAL_CONFIG:-gdal-config}" libgdal-dev
        [[ -n ${YAML_DIR:-} ]] || need libyaml-dev compiles yaml.h
        program ogr2ogr gdal-bin
        ;;
    test)
        need libcunit1-dev compiles CUnit/CUnit.h
        module pytest
        module h5py
        ;;
    parallel)
        module xdist python3-pytest-xdist
        ;;
    clang)
        program clang
        need libomp-dev compiles omp.h clang
        need libclang-rt-dev compgen -G "$(clang -print-resource-dir 2>&1)/lib/*/*.fuzzer*"
        ;;
    lint)
        program clang-format
        program clang-tidy
        program shellcheck
        module flake8
        module mypy
        ;;
    slurm)
        program slurmctld slurm-wlm
        program munged munge
        program ps procps
        ;;
    browser)
        program chromium
        need fonts-liberation compgen -G "/usr/share/fonts/*/liberation*"
        ;;
    languages)
        module pandas
        need r-cran-hdf5r Rscript -e 'library(hdf5r)'
        program octave-cli octave
        ;;
    install)
        program git
        program pkg-config
        program g++
        program groff groff-base
        ;;
    python)
        program git
        module pip
        module setuptools
        module wheel
        module pandas
        module scipy
        module shapely
        module geopandas
        module matplotlib
        ;;
    arm)
        program aarch64-linux-gnu-gcc gcc-aarch64-linux-gnu
        need libc6-dev-arm64-cross compiles gnu/stubs-lp64.h aarch64-linux-gnu-gcc
        program qemu-aarch64 qemu-user
        ;;
    peers)
        program g++
        program /usr/bin/time time
        need libnanoflann-dev compiles nanoflann.hpp g++ c++
        pkg-config --exists ompl || missing+=(libompl-dev pkg-config)
        need libeigen3-dev pkg-config --exists eigen3
        ;;
    *)
        echo "$0: unknown group '$group'" >&2
        exit 2
        ;;
    esac
done

if ((${#missing[@]} == 0)); then
    exit 0
fi
as_root=()
if ((EUID != 0)); then
    as_root=(sudo)
    [[ -t 0 ]] || as_root+=(--non-interactive)
fi
if command -v apt-get >/dev/null && "${as_root[@]}" true 2>/dev/null; then
    echo "Installing missing packages: ${missing[*]}" >&2
    apt_get=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq -o Dpkg::Use-Pty=0)
    "${apt_get[@]}" update || true
    if "${apt_get[@]}" install -y --no-install-recommends "${missing[@]}" >/dev/null; then
        exit 0
    fi
fi
echo "These Debian packages, or their equivalents, are missing: ${missing[*]}" >&2
exit 1
