# Completion of orrery-cli for fish.

function __orrery_cli_properties
    for file in (commandline -opc | string match '*.csm')
        test -f $file; and string replace -rf '.*<property [^>]*name="([^"]*)".*' '$1' <$file
    end
end

set -l first complete -c orrery-cli -n __fish_use_subcommand -f
$first -a check -d 'Find the verdicts of properties and formulas'
$first -a explain -d 'Show why a verdict is so'
$first -a suggest -d 'Find small edits that mend a property'
$first -a stats -d 'Count the reachability graph'
$first -a validate -d 'List the problems of a file'
$first -a convert -d 'Write the system in another format'
$first -a render -d 'Draw the automata, the graph or the evidence'
$first -l version -d 'Show the version'
complete -c orrery-cli -s h -l help -d 'Show help'
complete -c orrery-cli -l set -x -d 'Give a constant another value'

set -l after complete -c orrery-cli -n
set -l any 'not __fish_use_subcommand'
set -l asking '__fish_seen_subcommand_from check explain suggest render'
set -l drawing '__fish_seen_subcommand_from render'
set -l searching '__fish_seen_subcommand_from check explain suggest stats validate render'
$after '__fish_seen_subcommand_from check explain suggest stats validate' -l json -d 'Write the result as JSON'
$after $any -l semantics -xa 'qsctl ctl' -d 'In place of the semantics of a property'
$after $asking -s p -l property -xa '(__orrery_cli_properties)' -d 'A property of the file'
$after $asking -s f -l formula -x -d 'A formula that is expected to be true'
$after $searching -l engine -xa 'auto explicit symbolic' -d 'How to search'
$after $searching -l max-states -x -d 'Give up on needing more states'
$after $searching -l max-memory -x -d 'Give up at so many MiB'
$after $searching -l timeout -x -d 'Give up after so many seconds'
$after '__fish_seen_subcommand_from explain' -l max-listed -x -d 'List at most so many states'
$after '__fish_seen_subcommand_from check explain' -l no-notes -d 'Do not look into what the verdicts assume'
$after '__fish_seen_subcommand_from explain' -l full -d 'Show every automaton, input and reason'
$after '__fish_seen_subcommand_from suggest' -l make-true -d 'Mend a property that is expected to fail'
$after '__fish_seen_subcommand_from suggest' -l apply -x -d 'Write the system with this suggestion'
$after '__fish_seen_subcommand_from validate' -l strict -d 'Treat warnings as errors'
$after '__fish_seen_subcommand_from suggest convert render' -s o -l output -r -d 'The file to write'
$after $drawing -l view -xa 'automata graph spheres path trace sequence waveform' -d 'What to draw'
$after $drawing -l width -x -d 'Rearrange to fit a width, such as 15cm'
$after $drawing -l automata -x -d 'Show only these automata'
$after $drawing -l rings -d 'Draw each sphere as a ring'
$after $drawing -l ears -d 'Draw the ears'
$after $drawing -l dark -d 'Draw on a dark background'
