# Completion of orrery-cli for bash.
# shellcheck shell=bash

# Offers those of its arguments that begin with the word being typed.
_orrery_cli_offer() {
    local choice
    for choice in "$@"; do
        [[ $choice == "$word"* ]] && COMPREPLY+=("$choice")
    done
}

# Offers what the pattern $1 picks out of the help that the other arguments ask for.
_orrery_cli_offer_from_help() {
    local choices
    mapfile -t choices < <("${COMP_WORDS[0]/#\~\//$HOME/}" "${@:2}" --help 2>/dev/null |
        sed -En "s/^  $1 .*/\\1/p")
    _orrery_cli_offer "${choices[@]}"
}

_orrery_cli_offer_properties() {
    local file name
    word=${word#[\"\']} word=${word//\\/}
    for file in "${COMP_WORDS[@]:2}"; do
        file=${file//\\/} file=${file/#\~\//$HOME/}
        [[ $file == *.csm && -f $file ]] || continue
        while IFS= read -r name; do
            [[ $name == "$word"* ]] || continue
            # Within quotes the name stands as it is.
            [[ ${COMP_WORDS[COMP_CWORD]} == [\"\']* ]] || printf -v name %q "$name"
            COMPREPLY+=("$name")
        done < <(sed -n 's/.*<property [^>]*name="\([^"]*\)".*/\1/p' "$file")
    done
}

_orrery_cli() {
    local word=${COMP_WORDS[COMP_CWORD]} option=${COMP_WORDS[COMP_CWORD - 1]}
    COMPREPLY=()
    if ((COMP_CWORD == 1)); then
        _orrery_cli_offer_from_help '([a-z]+)'
        _orrery_cli_offer --help --version
        return
    fi
    # Bash splits "--flag=value" into three words.
    [[ $word == = ]] && word=
    [[ $option == = ]] && option=${COMP_WORDS[COMP_CWORD - 2]}

    case $option:$word in
    --semantics:*) _orrery_cli_offer qsctl ctl ;;
    --engine:*) _orrery_cli_offer auto explicit symbolic ;;
    --view:*) _orrery_cli_offer automata graph spheres path trace sequence waveform ;;
    --property:* | -p:*) _orrery_cli_offer_properties ;;
    --formula:* | -f:* | --max-*:* | --timeout:*) ;;
    *:-*) _orrery_cli_offer_from_help '.{4}(--[a-z-]+)' "${COMP_WORDS[1]}" ;;
    *)
        compopt -o filenames
        mapfile -t COMPREPLY < <(compgen -f -- "$word")
        ;;
    esac
}

complete -F _orrery_cli orrery-cli
