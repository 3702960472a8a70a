# SPDX-License-Identifier: GPL-3.0-or-later
# shellcheck shell=bash
# Runs wmake with this checkout's platforms directory as its target, whatever OpenFOAM is sourced.

# shellcheck source=etc/bashrc
. "$(dirname -- "${BASH_SOURCE[0]}")/../bashrc"
cd "$SPHEREFOAM_DIR" || exit

# SPHEREFOAM_VARIANT names a separate build, such as one with sanitizers.
export WM_OPTIONS="${SPHEREFOAM_PLATFORM##*/}${SPHEREFOAM_VARIANT-}"
export FOAM_USER_APPBIN="$SPHEREFOAM_DIR/platforms/$WM_OPTIONS/bin"
export FOAM_USER_LIBBIN="$SPHEREFOAM_DIR/platforms/$WM_OPTIONS/lib"
export WM_NCOMPPROCS=${WM_NCOMPPROCS:-$(nproc)}
export WM_QUIET=true

# conda's rules would first find the copy of our libraries that an earlier build installed there.
if [ -n "${SPHEREFOAM_CONDA-}" ]; then export FOAM_EXTRA_CXXFLAGS="-L$FOAM_USER_LIBBIN"; fi

# compileCommand [VARIABLE]: wmake's, with the flags that etc/wmake/common has under that name
compileCommand() {
    local rules=$WM_PROJECT_DIR/wmake/rules/General
    make -s -f "$rules/general" -f etc/wmake/common GENERAL_RULES="$rules" WM_LINK_LANGUAGE=c++ \
        LIB_SRC="$WM_PROJECT_DIR/src" --eval "show: ; @echo \$(CC) \$(c++FLAGS) \$(${1:-SPHERE_INC})" show
}

# wmake stops at a file that an update has moved, and make does not see a change of OpenFOAM or of the
# debugging flags. Such a build starts afresh.
forgetStaleBuild() {
    local objects="$1/Make/$WM_OPTIONS" present
    present=$(find src -name lnInclude -prune -o -name '*.[CH]' -print && echo "$WM_PROJECT_DIR ${SPHEREFOAM_DEBUG-}")
    if [ -f "$1/Makefile" ]; then present=${present##*$'\n'}; fi
    if [ ! -f "$objects/headers" ] || grep -qvxF -e "$present" "$objects/headers"; then
        rm -rf "$objects" "$1/lnInclude"
    fi
    mkdir -p "$objects"
    echo "$present" >"$objects/headers"
}

# The numerics need nothing of OpenFOAM but its compiler, and have a Makefile.
buildDirectory() {
    local command=(wmake "$1")
    forgetStaleBuild "$1"
    if [ -f "$1/Makefile" ]; then
        command=(make -s -C "$1" -j "$WM_NCOMPPROCS" COMPILE="$(compileCommand SPHERE_INC)"
            OBJECTS="Make/$WM_OPTIONS" LIBRARIES="$FOAM_USER_LIBBIN")
    elif grep -q '^LIB *=' "$1/Make/files"; then
        command=(wmake libso "$1")
    fi
    "${command[0]}" ${WM_CONTINUE_ON_ERROR:+-k} "${command[@]:1}" 2>&1 |
        sed -u -e '/^ *\(dep\|wmkdep\|ln\): /d' -e '/could not open file/d' && return
    echo "sphereFoam: the build of $1 failed; see above. After an update, try ./Allwclean first." >&2
    return 1
}

# Parsing OpenFOAM's headers is half of the build. GCC ignores the result wherever it does not fit.
precompileHeaders() {
    local header="$SPHEREFOAM_DIR/build/$WM_OPTIONS/OpenFOAM.H" command
    [[ $WM_COMPILER == Gcc* ]] || return 0
    read -ra command <<<"$(compileCommand SPHERE_FOAM_INC | sed 's/-ffile-prefix-map=[^ ]*//')"
    if [ ! -f "$header.gch" ] || [ "$(cat "$header.command")" != "${command[*]}" ]; then
        mkdir -p "${header%/*}"
        printf '#include "%s"\n' Time.H volFields.H surfaceFields.H >"$header"
        # Some OpenFOAMs have linker options among these flags, and then GCC links unless told not to.
        "${command[@]}" -c -x c++-header "$header" -o "$header.partial"
        echo "${command[*]}" >"$header.command"
        mv "$header.partial" "$header.gch"
    fi
    export SPHERE_PRECOMPILED="-include$header"
}

writeVersionHeader() {
    local header="build/include/sphereVersion.H" text
    text="#define SPHEREFOAM_VERSION \"$(<VERSION)\""
    mkdir -p "${header%/*}"
    [ -f "$header" ] && [ "$(<"$header")" = "$text" ] || echo "$text" >"$header"
}
