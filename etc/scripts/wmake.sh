# SPDX-License-Identifier: GPL-3.0-or-later
# shellcheck shell=bash
# Runs wmake with this checkout's platforms directory as its target, whatever OpenFOAM is sourced.

# shellcheck source=etc/bashrc
. "$(dirname -- "${BASH_SOURCE[0]}")/../bashrc"
cd "$SPHEREFOAM_DIR" || exit

# SPHEREFOAM_VARIANT names a separate build, such as one with sanitizers.
export WM_OPTIONS="$WM_OPTIONS${SPHEREFOAM_VARIANT-}"
export FOAM_USER_APPBIN="$SPHEREFOAM_DIR/platforms/$WM_OPTIONS/bin"
export FOAM_USER_LIBBIN="$SPHEREFOAM_DIR/platforms/$WM_OPTIONS/lib"
export WM_NCOMPPROCS=${WM_NCOMPPROCS:-$(nproc)}
export WM_QUIET=true

# make stops at a header that an update has moved, so such a build starts afresh.
forgetStaleBuild() {
    local objects="$1/Make/$WM_OPTIONS" present
    present=$(find src -name lnInclude -prune -o -name '*.H' -print)
    if [ ! -f "$objects/headers" ] || grep -qvxF -e "$present" "$objects/headers"; then
        rm -rf "$objects" "$1/lnInclude"
    fi
    mkdir -p "$objects"
    echo "$present" >"$objects/headers"
}

buildDirectory() {
    local type=()
    if grep -q '^LIB *=' "$1/Make/files"; then type=(libso); fi
    forgetStaleBuild "$1"
    wmake "${type[@]}" "$1" 2>&1 | sed -u -e '/^ *\(dep\|ln\): /d' -e '/could not open file/d' || {
        echo "sphereFoam: the build of $1 failed; see above. After an update, try ./Allwclean first." >&2
        exit 1
    }
}

# Parsing OpenFOAM's headers is half of the build. GCC ignores the result wherever it does not fit.
precompileHeaders() {
    local header="$SPHEREFOAM_DIR/build/$WM_OPTIONS/OpenFOAM.H" command
    [[ $WM_COMPILER == Gcc* ]] || return 0
    # shellcheck disable=SC2016 # make expands it
    read -ra command <<<"$(wmake -show-compile-cxx | sed 's/-ffile-prefix-map=[^ ]*//') $(make -s -f etc/wmake/common \
        LIB_SRC="$WM_PROJECT_DIR/src" --eval 'show: ; @echo $(SPHERE_FOAM_INC)' show)"
    if [ ! -f "$header.gch" ] || [ "$(cat "$header.command")" != "${command[*]}" ]; then
        mkdir -p "${header%/*}"
        printf '#include "%s"\n' Time.H volFields.H surfaceFields.H >"$header"
        "${command[@]}" -x c++-header "$header" -o "$header.partial"
        echo "${command[*]}" >"$header.command"
        mv "$header.partial" "$header.gch"
    fi
    export SPHERE_PRECOMPILED="-include$header"
}
