# shellcheck shell=bash
# What the other scripts share: installing packages, setting up a build folder, running its tests.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# list_packages SYSTEM JOB...: prints what build-aux/packages lists, one name on each line.
list_packages() {
    local job
    for job in "${@:2}"; do
        sed -n "s/^$1 $job //p" "$root/build-aux/packages" | tr ' ' '\n'
    done
}

# list_missing JOB...: prints Debian's packages for those jobs that are yet to be installed.
list_missing() {
    local package installed
    # shellcheck disable=SC2016 # These are dpkg's variables.
    installed=$(dpkg-query --show --showformat '${db:Status-Status} ${Package}\n')
    while read -r package; do
        if grep -qxF "installed ${package#\?}" <<<"$installed"; then
            continue
        elif [[ $package != \?* || -n $(apt-cache madison "${package#\?}" 2>/dev/null) ]]; then
            echo "${package#\?}"
        fi
    done < <(list_packages debian "$@")
}

# install_packages JOB...: installs what build-aux/packages lists for those jobs and is missing.
install_packages() {
    local missing elevate=()
    if ! command -v apt-get >/dev/null; then
        list_missing_elsewhere "$@"
        return
    fi
    mapfile -t missing < <(list_missing "$@")
    [ "${#missing[@]}" -gt 0 ] || return 0

    echo "Installing: ${missing[*]}" >&2
    if [ "$(id -u)" -ne 0 ]; then
        if ! command -v sudo >/dev/null; then
            echo "There is no sudo. As root, run: apt-get install ${missing[*]}" >&2
            return 1
        fi
        elevate=(sudo)
    fi
    "${elevate[@]}" apt-get update -qq >&2 || return
    # Only now is it certain which packages this release has.
    mapfile -t missing < <(list_missing "$@")
    "${elevate[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}

# Other systems name their packages otherwise, so this looks for what the jobs themselves ask for.
list_missing_elsewhere() {
    local name programs=(cc meson ninja pkg-config msgfmt) missing=()
    [[ " $* " != *" test "* ]] || programs+=(Xvfb openbox xdotool xwininfo xclip dbus-daemon)
    for name in "${programs[@]}"; do
        command -v "$name" >/dev/null || missing+=("$name")
    done
    for name in gtk4 libadwaita-1 gtksourceview-5 json-glib-1.0 libxml-2.0 libgvc md4c; do
        pkg-config --exists "$name" 2>/dev/null || missing+=("$name")
    done
    [ -f "$(cc -print-file-name=libbdd.a 2>/dev/null)" ] || missing+=(libbdd.a)
    [ "${#missing[@]}" -gt 0 ] || return 0
    {
        echo "Please install what is missing: ${missing[*]}"
        echo "On Fedora: sudo dnf install $(list_packages fedora "$@" | paste -sd ' ')"
        echo "On Arch: sudo pacman -S --needed $(list_packages arch "$@" | paste -sd ' ')"
        echo "On Debian, the packages are: $(list_packages debian "$@" | tr -d '?' | paste -sd ' ')"
        echo "BuDDy must be a static library, libbdd.a; docs/installing.md says how to build one."
    } >&2
    return 1
}

# configure FOLDER [MESON OPTION]...: sets up a build folder, unless it is set up already.
configure() {
    local folder=$1
    shift
    [ -f "$folder/build.ninja" ] || meson setup "$folder" "$root" "$@" >&2
}

# run_tests FOLDER [MESON TEST OPTION]...: runs a build folder's tests, and prints their tally.
run_tests() {
    local log=$1/meson-logs/testlog.json status=0
    rm -f "$log"
    meson test -C "$1" --print-errorlogs "${@:2}" || status=$?
    [ ! -f "$log" ] || "$root/build-aux/count-tests" "$log" || status=1
    return "$status"
}
