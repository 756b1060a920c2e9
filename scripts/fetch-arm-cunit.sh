#!/bin/bash
# Unpacks Debian's CUnit and zlib for aarch64 into a folder, without adding an architecture to the system.
set -eu
mkdir -p "$1/lists/partial"
cd "$1"
if [[ -e usr/include/CUnit/CUnit.h && -e usr/include/zlib.h ]]; then
    exit 0
fi
echo "Fetching libcunit1-dev and zlib1g-dev for arm64 into $1" >&2
apt_get=(apt-get -qq -o APT::Architecture=arm64 -o APT::Architectures::=arm64
    -o "Dir::State::Lists=$PWD/lists" -o Dir::State::status=/dev/null
    -o Dir::Cache::pkgcache= -o Dir::Cache::srcpkgcache= -o "APT::Sandbox::User=$(id -un)")
"${apt_get[@]}" update
"${apt_get[@]}" download libcunit1-dev:arm64 zlib1g-dev:arm64
dpkg-deb --extract libcunit1-dev_*_arm64.deb .
dpkg-deb --extract zlib1g-dev_*_arm64.deb .
rm -r lists
