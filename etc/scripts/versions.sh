# SPDX-License-Identifier: GPL-3.0-or-later
# shellcheck shell=bash
# Refuses what is missing or too old before the build, with the version needed and a way to get it.
# It needs packages.sh and wmake.sh's compileCommand.

# holds HEADER CONDITION: whether the compiler finds that header, and the condition is true after it
holds() {
    local command
    read -ra command <<<"$(compileCommand)"
    printf '#include <%s>\n#if !(%s)\n#error\n#endif\n' "$1" "$2" |
        "${command[@]}" -E -x c++ - >/dev/null 2>&1
}

# requireLibrary WANTED HEADER CONDITION REMEDY
requireLibrary() {
    holds "$2" "$3" && return
    if holds "$2" 1; then die "needs $1, and the compiler finds an older one. $4"; fi
    die "needs $1, and the compiler does not find $2. $4"
}

checkOpenFOAM() {
    local api remedy="Source openfoam.com's v1912 or later, or openfoam.org's 13; or none, to use the system's package."
    if [ ! -x "$WM_PROJECT_DIR/wmake/wmake" ] || [ ! -d "$WM_PROJECT_DIR/src/OpenFOAM" ]; then
        die "the OpenFOAM that is sourced, $WM_PROJECT_DIR, lacks wmake or its headers. Install its" \
            "development package, such as openfoam2506-dev; or open a shell without it, to use the system's package."
    fi
    [ -n "${WM_OPTIONS-}" ] ||
        die "WM_PROJECT_DIR is set, but the rest of OpenFOAM's environment is not. Source $WM_PROJECT_DIR/etc/bashrc."
    api=$(sed -n 's/^WM_VERSION *:\?= *OPENFOAM[A-Z_]*=\([0-9]*\).*/\1/p' "$WM_PROJECT_DIR/wmake/rules/General/general" 2>/dev/null) || true
    if [ -n "$api" ]; then
        [ "$api" -ge 1912 ] || die "OpenFOAM v$api is too old. $remedy"
    elif [[ ! ${WM_PROJECT_VERSION-} =~ ^(1[3-9]|[2-9][0-9]|dev)$ ]]; then
        die "OpenFOAM ${WM_PROJECT_VERSION-} is too old. $remedy"
    fi
    [ "${WM_PRECISION_OPTION-}" = DP ] || die "needs an OpenFOAM built with WM_PRECISION_OPTION=DP."
}

checkLibraries() {
    local where="and name its directories in CPLUS_INCLUDE_PATH, LIBRARY_PATH and LD_LIBRARY_PATH."
    requireLibrary "the C++ library of GCC 11 or later" version "__cpp_lib_to_chars" \
        "Install a newer g++, and have OpenFOAM use it."
    requireLibrary "Highway 0.16 or later" hwy/highway.h "HWY_MAJOR > 0 || HWY_MINOR >= 16" \
        "Build it with cmake from github.com/google/highway, $where"
    requireLibrary "Boost 1.71 or later" boost/version.hpp "BOOST_VERSION >= 107100" \
        "Unpack it from boost.org, and name its directory in CPLUS_INCLUDE_PATH."
    requireLibrary "Eigen 3.4 or later" Eigen/Core "EIGEN_VERSION_AT_LEAST(3, 4, 0)" \
        "Unpack it from eigen.tuxfamily.org, and name its directory in CPLUS_INCLUDE_PATH."
    requireLibrary muparser muParser.h 1 "Build it with cmake from github.com/beltoforion/muparser, $where"
}
