# shellcheck shell=bash
# What the other scripts share: installing packages, and setting up a build folder.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# install_packages JOB...: installs what build-aux/packages lists for those jobs and is missing.
install_packages() {
    local job package installed wanted=() missing=() elevate=()
    for job in "$@"; do
        mapfile -t -O "${#wanted[@]}" wanted < <(
            sed -n "s/^$job //p" "$root/build-aux/packages" | tr ' ' '\n'
        )
    done
    if ! command -v apt-get >/dev/null; then
        list_missing_elsewhere "${wanted[@]}"
        return
    fi
    # shellcheck disable=SC2016 # These are dpkg's variables.
    installed=$(dpkg-query --show --showformat '${db:Status-Status} ${Package}\n')
    for package in "${wanted[@]}"; do
        grep -qxF "installed $package" <<<"$installed" || missing+=("$package")
    done
    [ "${#missing[@]}" -gt 0 ] || return 0

    echo "Installing: ${missing[*]}" >&2
    if [ "$(id -u)" -ne 0 ]; then
        if ! command -v sudo >/dev/null; then
            echo "There is no sudo. As root, run: apt-get install ${missing[*]}" >&2
            return 1
        fi
        elevate=(sudo)
    fi
    "${elevate[@]}" apt-get update -qq >&2
    "${elevate[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}

# Other systems name their packages otherwise, so this looks for what the build itself asks for.
list_missing_elsewhere() {
    local name missing=()
    for name in cc meson ninja pkg-config msgfmt; do
        command -v "$name" >/dev/null || missing+=("$name")
    done
    for name in gtk4 libadwaita-1 gtksourceview-5 json-glib-1.0 libxml-2.0 libgvc md4c; do
        pkg-config --exists "$name" 2>/dev/null || missing+=("$name")
    done
    cc -E -include bdd.h - </dev/null >/dev/null 2>&1 || missing+=("BuDDy")
    [ "${#missing[@]}" -gt 0 ] || return 0
    echo "Please install what is missing: ${missing[*]}" >&2
    echo "On Debian, the packages are: $*" >&2
    return 1
}

# configure FOLDER [MESON OPTION]...: sets up a build folder, unless it is set up already.
configure() {
    local folder=$1
    shift
    [ -f "$folder/build.ninja" ] || meson setup "$folder" "$root" "$@" >&2
}
