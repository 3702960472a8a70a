# SPDX-License-Identifier: GPL-3.0-or-later
# shellcheck shell=bash
# Installs Debian and Python packages: only those missing, and after saying so.

die() {
    printf 'sphereFoam: %s\n' "$*" >&2
    exit 1
}

installPackages() {
    local package missing=() asRoot=()
    if ! command -v dpkg-query >/dev/null; then
        echo "Not a Debian system: assuming that the equivalents of these are installed: $*"
        return
    fi
    for package; do
        dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null | grep -qx installed ||
            missing+=("$package")
    done
    [ ${#missing[@]} -gt 0 ] || return 0

    echo "Installing missing Debian packages: ${missing[*]}"
    if [ "$(id -u)" != 0 ]; then
        command -v sudo >/dev/null ||
            die "this needs root, and there is no sudo. As root, run: apt-get install ${missing[*]}"
        asRoot=(sudo)
    fi
    asRoot+=(env DEBIAN_FRONTEND=noninteractive)
    # Completes an installation that was interrupted; apt refuses to work until then.
    [ -z "$(dpkg --audit)" ] || "${asRoot[@]}" dpkg --configure -a || true
    "${asRoot[@]}" apt-get -qq update || echo "Could not refresh the package lists; trying the old ones."
    "${asRoot[@]}" apt-get -qq -y -o DPkg::Lock::Timeout=300 --no-install-recommends \
        --fix-broken install "${missing[@]}" >/dev/null ||
        die "could not install ${missing[*]}. See the messages above, then run this again."
}

# usePython NAME REQUIREMENTS: puts a cached virtual environment with those packages first on PATH.
usePython() {
    local environment
    environment="$SPHEREFOAM_CACHE/python-$1-$(cksum <"$2" | cut -d' ' -f1)"
    if [ ! -f "$environment/complete" ]; then
        installPackages python3 python3-venv
        echo "Installing Python packages into $environment: $(xargs <"$2")"
        /usr/bin/python3 -m venv --clear "$environment"
        "$environment/bin/pip" install --quiet --disable-pip-version-check -r "$2" ||
            die "could not install the Python packages of $2"
        touch "$environment/complete"
    fi
    export PATH="$environment/bin:$PATH"
}
