#compdef orrery-cli

_orrery_cli_properties() {
    local file
    local -a names
    for file in ${(Q)words}; do
        [[ $file == *.csm && -f $file ]] &&
            names+=(${(f)"$(sed -n 's/.*<property [^>]*name="\([^"]*\)".*/\1/p' $file)"})
    done
    compadd "$@" -a names
}

local -a commands common questions search json output picture specs
commands=(
    'check:find the verdicts of properties and formulas'
    'explain:show why a verdict is so'
    'suggest:find small edits that mend a property'
    'stats:count the reachability graph'
    'validate:list the problems of a file'
    'convert:write the system in another format'
    'render:draw the automata, the graph or the evidence'
)
if ((CURRENT == 2)); then
    _describe command commands || compadd -- --help --version
    return
fi

common=(
    '1:file:_files -g "*.(csm|jff|jflap|dot|gv|kiss|kiss2|blif)(-.)"'
    '(- *)'{-h,--help}'[show help]'
    '--semantics=[in place of the semantics of a property]:semantics:(qsctl ctl ltl)'
    '*--set=[give a constant another value]:NAME=VALUE: '
)
questions=(
    '*'{-p+,--property=}'[a property of the file]:property:_orrery_cli_properties'
    '*'{-f+,--formula=}'[a formula that is expected to be true]:formula: '
)
search=(
    '--engine=[how to search]:engine:(auto explicit symbolic)'
    '--max-states=[give up on needing more states]:number: '
    '--max-memory=[give up at so much memory]:MiB: '
    '--timeout=[give up after so long]:seconds: '
)
json=('--json[write the result as JSON]')
picture=(
    '--view=[what to draw]:view:(automata graph spheres path trace sequence waveform)'
    '--width=[rearrange to fit a width]:length, such as 15cm:'
    '--automata=[show only these automata]:names, split by commas:'
    '--rings[draw each sphere as a ring]'
    '--ears[draw the ears]'
    '--dark[draw on a dark background]'
)
output=('(-o --output)'{-o+,--output=}'[the file to write]:file:_files')

local notes='--no-notes[do not look into what the verdicts assume]'

case $words[2] in
check) specs=($questions $search $json $notes) ;;
explain) specs=($questions $search $json $notes '--max-listed=[list at most so many states]:number: '
    '--full[show every automaton, input and reason]') ;;
suggest) specs=($questions $search $json $output '--apply=[write the system with this suggestion]:number: '
    '--make-true[mend a property that is expected to fail]') ;;
stats) specs=($search $json) ;;
validate) specs=($search $json '--strict[treat warnings as errors]') ;;
convert) specs=($output) ;;
render) specs=($questions $search $output $picture) ;;
esac
shift words
((CURRENT--))
_arguments -S $common $specs
